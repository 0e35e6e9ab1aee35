"""The inputs that the National Pension's workbook ships with."""

import pandas as pd

from xlpension import data
from xlpension.templates.common.fund.valuation import BASELINE
from xlpension.templates.common.projection.calibration import fitted
from xlpension.templates.common.projection.study import shipped_inputs
from xlpension.templates.national_pension.model import VALUATION_BASIS, Inputs

BEFORE_REFORM = "before_2025_reform"
REFORM = "reform_2025"
AUTOMATIC = "automatic_adjustment"
BOUNDS = {
    "insured_level": (0.9, 1.2),
    "early_coverage": (0.0, 0.8),
    "coverage_pace": (0.3, 3.0),
    "persistence": (0.5, 0.99),
    "transient_share": (0.0, 0.25),
    "top_up_years": (0.0, 8.0),
    "income_level": (0.95, 1.1),
    "pension_level": (0.5, 1.3),
    "survivor_claims": (0.1, 1.0),
    "other_outgo": (0.01, 0.1),
}


def shipped() -> Inputs:
    latest = data.table("nps_history").iloc[-1]
    scenarios = [
        {"scenario": BASELINE, "basis": "latest", "law": "current"},
        {"scenario": BEFORE_REFORM, "basis": VALUATION_BASIS, "law": "before_2025"},
        {"scenario": REFORM, "basis": VALUATION_BASIS, "law": "current"},
        # The year in which the proposal would begin is an assumption.
        {"scenario": AUTOMATIC, "basis": "latest", "law": "current", "start_year": 2036, "indexation": "korea_2024"},
    ]
    values = shipped_inputs() | fitted("national_pension")
    return Inputs(
        **values,
        opening_year=int(latest["year"]) + 1,
        opening_reserve=float(latest["reserve"]),
        last_year=2093,
        wage_shift=0.0,
        discount_rate=0.037,
        career_years=30,
        economy=data.table("nps_valuation5_economy"),
        coverage=data.table("nps_valuation5_coverage"),
        scenarios=pd.DataFrame(scenarios),
    )
