"""The inputs that the civil-service workbook ships with: those of Kim and Yun (2024), as far as they print them."""

import pandas as pd

from xlpension.member.pay_table import YEARS_IN_GRADE
from xlpension.templates.civil_service.model import Inputs
from xlpension.templates.common.fund.valuation import BASELINE
from xlpension.templates.common.projection.calibration import fitted
from xlpension.templates.common.projection.study import shipped_inputs

LINKED = "linked_indexation"
HIGHER_RATE = "rate_20"
BOUNDS = {
    "income_level": (0.7, 1.3),
    "pension_level": (0.7, 1.4),
    "entry_age": (22.0, 34.0),
    "early_take_up": (0.1, 1.0),
    "first_headcount": (0.1, 0.8),
    "early_turnover": (0.0, 0.3),
    "early_entry_age": (22.0, 34.0),
    "turnover": (0.01, 0.3),
    "early_retirement": (0.0, 0.4),
    "survivor_claims": (0.3, 1.0),
}


def shipped() -> Inputs:
    scenarios = [
        {"scenario": BASELINE},
        {"scenario": HIGHER_RATE, "start_year": 2028, "contribution_rate": 0.2, "rate_step": 0.005},
        {"scenario": LINKED, "start_year": 2028, "indexation": "dependency_5y"},
    ]
    return Inputs(
        **shipped_inputs() | fitted("civil_service"),
        opening_reserve=0.0,
        last_year=2093,
        price_growth=0.02,
        pay_growth=0.025,
        fund_return=0.025,
        discount_rate=0.025,
        real_gdp_growth=0.01,
        retirement_age=60,
        # 605,802 of 1,261,421 members in 2021.
        women=0.48,
        take_up=0.95,
        mortality_scale=1.0,
        headcount_elasticity=1.0,
        scenarios=pd.DataFrame(scenarios),
        conventions="study",
        cohort_entry_age=28,
        cohort_exit_age=60,
        pension_age=65,
        death_age=85,
        military_months=26.0,
        first_step=3,
        assumed_from=2024,
        early_real_rate=0.03,
        early_gain=0.015,
        annuity_years=20,
        promotions=pd.DataFrame({"grade": list(YEARS_IN_GRADE), "years": list(YEARS_IN_GRADE.values())}),
    )
