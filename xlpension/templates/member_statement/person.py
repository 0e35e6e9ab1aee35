"""One person: their career, and their benefits over a lifetime."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from xlpension.actuarial.mortality import SEXES
from xlpension.errors import InputError, Problem, refuse
from xlpension.law import months
from xlpension.law.schemes import SCHEMES, Scheme
from xlpension.member import validity
from xlpension.member.careers import Careers, Dates, PaySource, assemble
from xlpension.member.entitlement import Entitlement
from xlpension.member.lifetime import Lifetime
from xlpension.member.members import Members, Particulars, members_of
from xlpension.member.national import NationalMembers
from xlpension.member.pay import SomeYears, growing
from xlpension.member.pay_table import OnPayTable, PayScale
from xlpension.templates.common.people import promotion_years
from xlpension.templates.member_statement import valuation
from xlpension.templates.member_statement.inputs import Inputs
from xlpension.text import Text

_OUTSIDE_THE_CAREER = Text(
    "This year is outside the dates of entry and leaving. Correct one of them.",
    "가입일~퇴직일 밖의 연도입니다. 연도나 날짜를 고치세요.",
)
_NO_PAY_TABLE = Text(
    "The pay table is for civil servants and teachers. Choose another source.",
    "봉급표는 공무원과 교직원용입니다. 다른 방식을 고르세요.",
)
_NO_INCOME = Text(
    "There is no income here. Fill in a year, or choose another source of pay.",
    "소득이 없습니다. 한 해 이상 입력하거나 다른 소득 입력 방식을 고르세요.",
)
_NO_MONTHS = Text("No month is paid for. Correct the months.", "납부한 달이 없습니다. 납부 월수를 고치세요.")
_NO_DEEMED_INCOME = Text("Credited months need their deemed income. Type it.", "실업크레딧의 인정소득을 입력하세요.")
_DEATH_BEFORE_START = Text(
    "The pension would not have started. Type a higher age.", "연금 개시 전입니다. 더 높은 나이를 입력하세요."
)


@dataclass(frozen=True)
class Person:
    inputs: Inputs

    @cached_property
    def careers(self) -> Careers:
        inputs = self.inputs
        scheme = SCHEMES[inputs.scheme]
        dates = Dates(
            birth_month=np.array([months.of_date(inputs.birth_date)]),
            first_month=np.array([months.of_date(inputs.entry_date)]),
            last_month=np.array([months.last_served(inputs.exit_date)]),
        )
        validity.require_possible(scheme, dates)
        unlikely = validity.unlikely_entry(dates, max(inputs.income_year, inputs.price_year))
        if unlikely.broken.any():
            refuse(unlikely.name, unlikely.cure)
        careers = assemble(scheme, inputs.economy, dates, self._pay(scheme, dates))
        if not sum(careers.months_in(year) for year in careers.years):
            refuse("history", _NO_MONTHS)
        return careers

    def _pay(self, scheme: Scheme, dates: Dates) -> PaySource:
        inputs = self.inputs
        if inputs.pay_source == "history":
            return self._history(dates)
        if inputs.pay_source == "growth":
            return growing(
                np.array([inputs.monthly_income]), np.array([inputs.income_year]), np.array([inputs.income_growth])
            )
        if scheme.pay_scale is None:
            refuse("pay_source", _NO_PAY_TABLE)
        scale = PayScale(inputs.first_step, promotion_years(inputs.promotions), other_pay=inputs.other_pay)
        return OnPayTable(np.array([inputs.entry_grade]), scale)

    def _history(self, dates: Dates) -> SomeYears:
        history = self.inputs.history
        outside = np.flatnonzero(~history["year"].isin(dates.years))
        if len(outside):
            raise InputError(*(Problem(_OUTSIDE_THE_CAREER, "history", int(row), "year") for row in outside))
        if not (history["monthly_income"] > 0).any():
            refuse("history", _NO_INCOME)
        history = history.sort_values("year")
        return SomeYears(
            years=history["year"].to_numpy(),
            incomes=history["monthly_income"].to_numpy(),
            months_paid=history["months"].to_numpy(),
            growth=self.inputs.income_growth,
        )

    @cached_property
    def members(self) -> Members:
        inputs = self.inputs
        particulars = Particulars(
            military_months=np.array([inputs.military_months]),
            leave_months=inputs.leave_months,
            forced_exit=inputs.forced_exit == "yes",
            children_by_era=(
                inputs.children_before_2008,
                inputs.children_2008_2025,
                inputs.children_from_2026,
                inputs.children_from_2027,
            ),
            unemployment_months=inputs.unemployment_months,
            unemployment_income=inputs.unemployment_income,
            readings=inputs.readings,
        )
        members = members_of(self.careers, particulars)
        if isinstance(members, NationalMembers) and inputs.unemployment_months and not inputs.unemployment_income:
            refuse("unemployment_income", _NO_DEEMED_INCOME)
        return members

    @cached_property
    def life(self) -> Lifetime:
        life = self.life_of(self.members.entitlement())
        death_age = self.inputs.death_age
        if death_age is not None and life.entitlement.vested[0] and death_age <= life.entitlement.start_age[0]:
            refuse("death_age", _DEATH_BEFORE_START)
        return life

    def life_of(self, entitlement: Entitlement) -> Lifetime:
        if valuation.outside_the_table(self.inputs, entitlement)[0]:
            raise InputError(Problem(valuation.OUTSIDE_THE_TABLE, "life_table"))
        return valuation.lifetime(self.inputs, entitlement, SEXES.index(self.inputs.sex))

    def flows_table(self) -> pd.DataFrame:
        life = self.life
        entitlement = self.life.entitlement
        kept = (life.contributions[0] > 0) | (life.benefits[0] > 0.5)
        in_payment = np.where(
            entitlement.vested[0] & (life.years >= entitlement.start_year[0]), life.monthly_pension[0], np.nan
        )
        columns = {
            "contributions": life.contributions[0],
            "pension_monthly": in_payment,
            "expected_benefits": life.benefits[0],
        }
        table = pd.DataFrame({"year": life.years, "age": life.years - entitlement.birth_month[0] // 12, **columns})
        return table.iloc[: np.flatnonzero(kept).max() + 1]
