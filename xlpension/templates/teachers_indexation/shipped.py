"""The inputs that the teachers' workbook ships with: those of the study, as far as it prints them."""

from typing import Any

import pandas as pd

from xlpension import data
from xlpension.templates.common.fund.valuation import BASELINE
from xlpension.templates.common.projection.calibration import fitted
from xlpension.templates.common.projection.study import shipped_inputs
from xlpension.templates.teachers_indexation.model import RETIRED_BEFORE, Inputs, TeachersModel

ALPHAS = (1.0, 0.75, 0.5)
BOUNDS = {
    "pay_growth": (0.02, 0.05),
    "early_turnover": (0.0, 0.4),
    "income_level": (0.6, 1.3),
    "entry_age": (24.0, 40.0),
    "turnover": (0.0, 0.5),
    "early_retirement": (0.0, 0.4),
    "early_entry_age": (22.0, 38.0),
    "mortality_scale": (0.4, 1.3),
    "first_headcount": (0.02, 0.6),
    "headcount_elasticity": (0.0, 2.5),
}


def shipped() -> Inputs:
    path = data.table("teachers_study_path")
    rules = [
        {"indexation": rule, "parameter": alpha} for rule in ("dependency_1y", "dependency_5y") for alpha in ALPHAS
    ]
    scenarios = [
        {"scenario": f"s{number}{suffix}", "start_year": TeachersModel.first_year, **rule, "retired_before": cutoff}
        for suffix, cutoff in (("", None), ("_retired", RETIRED_BEFORE))
        for number, rule in enumerate(rules, 1)
    ]
    own: dict[str, Any] = {
        "chart_scenario": "s4",
        "series_source": "given",
        "given_series": path[["year", "dependency_growth_1y", "dependency_growth_5y"]],
    }
    return Inputs(
        **shipped_inputs() | fitted("teachers_indexation") | own,
        opening_reserve=round(float(path["reserve"][0] - path["balance"][0]), 4),
        last_year=2080,
        price_growth=0.02,
        discount_rate=0.035,
        real_gdp_growth=0.01,
        retirement_age=62,
        women=0.5,
        take_up=0.95,
        # The study prints no return. This is the long-run mean of the National Pension's valuation.
        fund_return=0.045,
        early_take_up=0.5,
        survivor_claims=0.8,
        grid_entry_age=30,
        scenarios=pd.DataFrame([{"scenario": BASELINE}, *scenarios]),
    )
