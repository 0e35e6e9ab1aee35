"""One person: their career, their choices, and their three pillars."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from xlpension.actuarial import Floats, Ints
from xlpension.actuarial.mortality import SEXES
from xlpension.errors import InputError, Problem, refuse
from xlpension.law import months
from xlpension.law.contributions import NATIONAL
from xlpension.law.economy import at, index_of
from xlpension.law.national import credits
from xlpension.law.occupational.record import NEW_PAY_BASE
from xlpension.member import pay_table, validity
from xlpension.member.careers import Careers, from_history, growing
from xlpension.member.entitlement import Entitlement
from xlpension.member.lifetime import Lifetime
from xlpension.member.measures import years_to_reach
from xlpension.member.national import NationalMembers
from xlpension.member.occupational import OccupationalMembers
from xlpension.member.plans.lump_sums import monthly_payout
from xlpension.templates.member_statement import valuation
from xlpension.templates.member_statement.inputs import Inputs
from xlpension.text import Text

_SHIFTS = range(-5, 6)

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

    @property
    def is_national(self) -> bool:
        return self.inputs.scheme in NATIONAL

    @cached_property
    def careers(self) -> Careers:
        own = self.inputs
        economy = self.inputs.economy
        birth = np.array([months.of_date(own.birth_date)])
        first = np.array([months.of_date(own.entry_date)])
        last = np.array([months.last_served(own.exit_date)])
        validity.require_possible(own.scheme, birth, first, last)
        if own.pay_source == "history":
            return self._from_history(birth, first, last)
        if own.pay_source == "growth":
            careers = Careers(
                birth,
                first,
                last,
                growing(np.array([own.monthly_income]), np.array([own.income_year]), np.array([own.income_growth])),
            )
            return careers if self.is_national else careers.as_remuneration(economy.law)
        if self.is_national:
            refuse("pay_source", _NO_PAY_TABLE)
        promotions = dict(zip(own.promotions["grade"], own.promotions["years"], strict=True))
        grade = pay_table.TEACHER if own.scheme == "teacher" else own.entry_grade
        scale = pay_table.PayScale(own.first_step, promotions, other_pay=own.other_pay)
        return Careers(birth, first, last, pay_table.on_the_table(economy, np.array([grade]), first // 12, scale))

    def _from_history(self, birth: Ints, first: Ints, last: Ints) -> Careers:
        own = self.inputs
        economy = self.inputs.economy
        outside = np.flatnonzero(~own.history["year"].between(first[0] // 12, last[0] // 12))
        cure = Text(
            "This year is outside the dates of entry and leaving. Correct one of them.",
            "가입일~퇴직일 밖의 연도입니다. 연도나 날짜를 고치세요.",
        )
        if len(outside):
            raise InputError(*(Problem(cure, "history", int(row), "year") for row in outside))
        earned = own.history[own.history["monthly_income"] > 0].sort_values("year")
        if earned.empty:
            refuse("history", _NO_INCOME)
        index = index_of(economy.wage_rise) if self.is_national else economy.pay_index
        early_share = 1.0 if self.is_national else economy.law["remuneration"].latest("share")
        pay = from_history(
            earned["year"].to_numpy(), earned["monthly_income"].to_numpy(), index, own.income_growth, early_share
        )
        unbroken = Careers(birth, first, last, pay)
        paid = (
            own.history.assign(months=own.history["months"].where(own.history["monthly_income"] > 0, 0))
            .set_index("year")["months"]
            .dropna()
        )
        shares = {
            year: np.minimum(count / unbroken.months_in(int(year)), 1)
            for year, count in zip(paid.index, paid, strict=True)
        }
        careers = replace(unbroken, density=lambda year: shares.get(year, np.ones(1)))
        if not sum(careers.months_in(year) for year in careers.years):
            refuse("history", _NO_MONTHS)
        return careers

    @cached_property
    def members(self) -> valuation.Members:
        own = self.inputs
        law = self.inputs.economy.law
        members = valuation.members_of(own, own.scheme, self.careers, np.array([own.military_months]))
        if isinstance(members, OccupationalMembers):
            return replace(members, leave_months=own.leave_months, forced_exit=own.forced_exit == "yes")
        children = [
            np.array(float(count))
            for count in (own.children_before_2008, own.children_2008_2025, own.children_from_2026)
        ]
        unemployed = credits.unemployment_months(law, np.array(own.unemployment_months))
        if unemployed and not own.unemployment_income:
            refuse("unemployment_income", _NO_DEEMED_INCOME)
        more = {"birth_months": credits.birth_months(law, children), "unemployment_months": unemployed}
        return replace(members, credits=replace(members.credits, **more, unemployment_income=own.unemployment_income))

    @cached_property
    def life(self) -> Lifetime:
        life = self._life_of(self.members.entitlement())
        death_age = self.inputs.death_age
        if death_age is not None and life.entitlement.vested[0] and death_age <= life.entitlement.start_age[0]:
            refuse("death_age", _DEATH_BEFORE_START)
        return life

    def _life_of(self, owed: Entitlement) -> Lifetime:
        if valuation.outside_the_table(self.inputs, owed)[0]:
            raise InputError(Problem(valuation.OUTSIDE_THE_TABLE, "life_table"))
        return valuation.lifetime(self.inputs, owed, SEXES.index(self.inputs.sex))

    def _value_today(self, amount: Floats, month: Ints) -> float:
        index = self.inputs.economy.interest_index
        return float((amount * at(index, self.inputs.price_year) / at(index, month // 12))[0])

    def options_table(self) -> pd.DataFrame:
        """Each choice's value, and the age from which the later or larger stream has paid more than the earlier."""
        normal = self.life
        owed = self.life.entitlement
        rows = []
        starts = {
            int(one.start_month[0]): one
            for one in (self.members.entitlement(12 * shift) for shift in _SHIFTS)
            if one.vested[0]
        }
        for month, option in sorted(starts.items()):
            life = self._life_of(option)
            late = month - int(owed.start_month[0])
            earlier, later = (life, normal) if late < 0 else (normal, life)
            choice = "normal" if late == 0 else "early" if late < 0 else "deferred"
            rows.append(self._row(choice, life, 0.0, _overtaking_age(earlier, later) if late else np.nan))
        if owed.lump_sum[0] > 0:
            worth = self._value_today(owed.lump_sum, owed.lump_month)
            age = normal.age_when_worth(np.array([worth]))[0] if owed.vested[0] else np.nan
            paid_at = (owed.lump_month[0] - owed.birth_month[0]) / 12
            rows.append(
                {
                    "option": "lump_sum",
                    "start_age": paid_at,
                    "lump_sum": owed.lump_sum[0],
                    "value": worth,
                    "break_even_age": age,
                }
            )
        if self.inputs.commuted_years and isinstance(self.members, OccupationalMembers):
            rows.append(self._partly_commuted(self.members))
        return pd.DataFrame(
            rows,
            columns=["option", "start_age", "pension_monthly", "pension_today", "lump_sum", "value", "break_even_age"],
        )

    def _row(self, option: str, life: Lifetime, lump_sum: float, break_even_age: float) -> dict[str, object]:
        owed = life.entitlement
        # Every pension is valued for someone alive at the earliest start, or the later ones would look too good.
        alive = replace(life, alive_at=self.members.entitlement(12 * _SHIFTS[0]).start_month)
        return {
            "option": option,
            "start_age": owed.start_age[0],
            "pension_monthly": owed.pension[0],
            "pension_today": valuation.in_todays_prices(self.inputs, owed.pension, owed.start_year)[0],
            "lump_sum": lump_sum or np.nan,
            "value": alive.benefit_value[0] + self._value_today(np.array([lump_sum]), owed.lump_month),
            "break_even_age": break_even_age,
        }

    def _partly_commuted(self, members: OccupationalMembers) -> dict[str, object]:
        benefits = members.benefits
        owed = self.life.entitlement
        kept = members.without_latest(self.inputs.commuted_years)
        reduced = self._life_of(replace(owed, pension=benefits.pension(owed.start_year, kept)))
        lump_sum = benefits.partial_lump_sum(kept)
        given_up = self._life_of(replace(owed, pension=owed.pension - reduced.entitlement.pension))
        age = given_up.age_when_worth(np.array([self._value_today(lump_sum, owed.lump_month)]))[0]
        return self._row("partial", reduced, float(lump_sum[0]), age)

    def flows_table(self) -> pd.DataFrame:
        life = self.life
        owed = self.life.entitlement
        kept = (life.contributions[0] > 0) | (life.benefits[0] > 0.5)
        in_payment = np.where(owed.vested[0] & (life.years >= owed.start_year[0]), life.monthly_pension[0], np.nan)
        columns = {
            "contributions": life.contributions[0],
            "pension_monthly": in_payment,
            "expected_benefits": life.benefits[0],
        }
        table = pd.DataFrame({"year": life.years, "age": life.years - owed.birth_month[0] // 12, **columns})
        return table.iloc[: np.flatnonzero(kept).max() + 1]

    def pillars_table(self) -> pd.DataFrame:
        """Each pillar's first monthly amount, and its share of final pay revalued to the pension's start."""
        own = self.inputs
        careers = self.careers
        owed = self.life.entitlement
        years = np.array(careers.years)
        start = int(owed.start_year[0])
        # Private plans count all pay, also where the public scheme counted only remuneration.
        whole = np.where(
            (years < NEW_PAY_BASE) & (not self.is_national), own.economy.law["remuneration"].latest("share"), 1.0
        )
        pay = np.concatenate([careers.pay(year) for year in careers.years])
        served = np.concatenate([careers.months_in(year) for year in careers.years])
        pay = pay / whole
        grown = (1 + own.private_return) ** np.maximum(start - 1 - years, 0)
        a_month_a_year = float((pay * served / 12) @ grown)
        by_plan = {"db": served.sum() / 12 * pay[-1] * grown[-1], "dc": a_month_a_year, "none": 0.0}
        workplace = (
            by_plan[own.workplace_plan] if isinstance(self.members, NationalMembers) else owed.allowance[0] * grown[-1]
        )
        sums = np.array([workplace, 12 * own.personal_saving * a_month_a_year])
        monthly = np.append(
            owed.pension, monthly_payout(sums, np.array(own.private_return), np.array(own.payout_years))
        )
        monthly = np.append(monthly, monthly.sum())
        index = index_of(own.economy.wage_rise) if self.is_national else own.economy.pay_index
        return pd.DataFrame(
            {
                "pillar": ["public", "workplace", "personal", "total"],
                "monthly": monthly,
                "monthly_today": valuation.in_todays_prices(own, monthly, owed.start_year),
                "replacement_rate": monthly / (pay[-1] * at(index, start) / at(index, years[-1])),
            }
        )


def _overtaking_age(earlier: Lifetime, later: Lifetime) -> float:
    """When a later start has made up for the payments that it missed, for someone who lives that long."""
    lead = earlier.values_if_alive[0] - later.values_if_alive[0]
    years = float(years_to_reach(np.maximum(lead, 0).sum(), np.maximum(-lead, 0)))
    return years + float(later.years[0] - later.entitlement.birth_month[0] / 12)
