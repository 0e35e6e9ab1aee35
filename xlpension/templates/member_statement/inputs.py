"""What a statement needs, and the assumptions that the person and the roster share."""

import datetime as dt
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Literal

import pandas as pd

from xlpension.actuarial.mortality import LifeTable, Sex
from xlpension.law.contributions import Scheme
from xlpension.law.economy import Economy
from xlpension.law.occupational.record import Readings
from xlpension.templates.common.projection.assumptions import life_table_of


@dataclass(frozen=True)
class Inputs:
    member_name: str
    scheme: Scheme
    sex: Sex
    birth_date: dt.date
    entry_date: dt.date
    exit_date: dt.date
    pay_source: Literal["growth", "history", "pay_table"]
    monthly_income: float
    income_year: int
    income_growth: float
    entry_grade: int
    first_step: int
    other_pay: float
    military_months: float
    leave_months: float
    forced_exit: Literal["yes", "no"]
    commuted_years: float
    children_before_2008: int
    children_2008_2025: int
    children_from_2026: int
    unemployment_months: float
    unemployment_income: float
    dependent_spouses: int
    other_dependants: int
    other_income: float
    mean_pension: float | None
    workplace_plan: Literal["db", "dc", "none"]
    personal_saving: float
    private_return: float
    payout_years: int
    price_year: int
    price_growth: float
    wage_growth: float
    discount_rate: float
    early_real_rate: float
    death_age: float | None
    redistribution_limit: Literal["total", "from_2016", "none"]
    allowance_bands: Literal["total", "each_part"]
    teachers_ceiling: Literal["yes", "no"]
    teachers_bands: Literal["as_printed", "as_civil_service"]
    average_2008_2009: float | None
    history: pd.DataFrame
    promotions: pd.DataFrame
    life_table: pd.DataFrame
    roster: pd.DataFrame

    @cached_property
    def economy(self) -> Economy:
        return Economy(self.price_growth, self.wage_growth, self.discount_rate, early_real_rate=self.early_real_rate)

    @cached_property
    def mortality(self) -> LifeTable:
        return life_table_of(self.life_table)

    @property
    def readings(self) -> Readings:
        given = {one.name: getattr(self, one.name) for one in fields(Readings) if hasattr(self, one.name)}
        given["teachers_ceiling"] = self.teachers_ceiling == "yes"
        return Readings(**given)
