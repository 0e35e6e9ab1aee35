"""Careers in the National Pension. Articles are those of the National Pension Act."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from xlpension.actuarial import Floats, Ints, ratio
from xlpension.law import months
from xlpension.law.economy import INTEREST_RECORDS_FROM, Economy, at, index_of
from xlpension.law.national import benefits as rules
from xlpension.law.national.benefits import Benefits, Record
from xlpension.member.careers import Careers
from xlpension.member.entitlement import EARLY_RATES_ESTIMATED, Caveat, Entitlement, Payments
from xlpension.text import Text

_LIMITS_UNVERIFIED = Text("Some early income limits are unverified.", "초기의 일부 소득 상·하한은 미확인 수치입니다.")
_REFUND_ESTIMATED = Text(
    "The refund's interest is estimated from CD rates.", "반환일시금의 이자는 CD 금리로 추정했습니다."
)


@dataclass(frozen=True)
class Credits:
    """Months already worked out under the statute, and the incomes at which they count."""

    military_months: Floats | float = 0.0
    military_share_of_a: Floats | float = 0.0
    birth_months: Floats | float = 0.0
    unemployment_months: Floats | float = 0.0
    unemployment_income: Floats | float = 0.0


class Periods(NamedTuple):
    """Spans over which no limit or rate changes: a row for each, a column for each member."""

    first_months: Ints
    months_paid: Floats
    pensionable_income: Floats


def while_liable(careers: Careers) -> Careers:
    """Art. 6: contributions end at an age limit, however long the work goes on."""
    last_liable = careers.scheme.last_liable_month(careers.economy.law, careers.birth_month)
    assert last_liable is not None
    return replace(careers, last_month=np.minimum(careers.last_month, last_liable))


@dataclass(frozen=True)
class NationalMembers:
    careers: Careers
    credits: Credits = Credits()

    @cached_property
    def _contributing(self) -> Careers:
        return while_liable(self.careers)

    @cached_property
    def _periods(self) -> Periods:
        careers = self._contributing
        law = careers.economy.law
        first = months.january(careers.years[0])
        end = months.january(careers.years[-1] + 1)
        half_years = np.arange(first, end, 6)
        changes = np.concatenate(
            [half_years, law["income_limits"].starts, law[careers.scheme.contribution_table].starts]
        )
        starts = np.unique(changes[(changes >= first) & (changes < end)])

        pay = {year: careers.pay(year) for year in careers.years}
        months_paid = [careers.months_between(start, following - 1) for start, following in pairwise([*starts, end])]
        income = [rules.pensionable_income(careers.economy, start, pay[start // 12]) for start in starts]
        return Periods(starts, np.array(months_paid), np.array(income))

    @cached_property
    def normal_start(self) -> Ints:
        """The month after that of the birthday on which the normal age is reached."""
        birth_month = self.careers.birth_month
        age = rules.normal_age(self.careers.economy.law, birth_month // 12)
        return np.asarray(birth_month + 12 * age + 1, dtype=np.int64)

    def benefits(self, month: Ints) -> tuple[Benefits, Floats]:
        """The benefits as fixed in a month, and the last month's income revalued to it."""
        economy = self.careers.economy
        year = month // 12
        a_value = at(economy.a_value, year)
        record = Record.empty(len(year))
        recent_total = np.zeros(len(year))
        final_income = np.zeros(len(year))
        # Latest first, so that the record's months so far tell which are among the last five years.
        for period, months_paid, income in reversed(list(zip(*self._periods, strict=True))):
            revalued = income * rules.revaluation_factor(economy, period // 12, year)
            recent_total += np.clip(rules.RECENT_MONTHS - record.months, 0, months_paid) * revalued
            np.copyto(final_income, revalued, where=record.months == 0)
            record.add(economy.law, period, months_paid, revalued / a_value)
        recent_income = np.nan_to_num(ratio(recent_total, np.minimum(record.months, rules.RECENT_MONTHS)))
        self._add_credits(record, year)
        return Benefits(record, economy.law, month, a_value, recent_income), final_income

    def _add_credits(self, record: Record, start_year: Ints) -> None:
        """Art. 51(1)2 and art. 19-2 give the incomes. Which year's constant each credit earns is an assumption:

        that of entry for military service, of the pension's start for births, and of the last month for unemployment.
        """
        economy = self.careers.economy
        credits = self.credits
        last_month = self._contributing.last_month
        record.add(economy.law, self.careers.first_month, credits.military_months, credits.military_share_of_a)
        record.add(economy.law, months.january(start_year), credits.birth_months, 1.0)
        # Like any income, that of the starting year is not revalued.
        income_year = np.minimum(last_month // 12, start_year - 1)
        deemed_over_a = credits.unemployment_income / at(economy.revaluation_base, income_year)
        record.add(economy.law, last_month, credits.unemployment_months, deemed_over_a)

    def _months_shifted(self, wanted: Ints | int) -> Ints:
        """Arts. 61(2) and 62(1) limit both ways. An early pension cannot start while contributing."""
        shift = np.maximum(wanted, self._contributing.last_month + 1 - self.normal_start)
        while True:
            # Starting later may bring the pension under a later limit.
            fixed_in = self.normal_start + np.minimum(shift, 0)
            limit = self.careers.economy.law["pension_terms"].at(fixed_in, "months").astype(np.int64)
            if np.all(np.abs(shift) <= limit):
                return np.asarray(shift)
            shift = np.clip(shift, -limit, limit)

    def entitlement(self, months_later: Ints | int = 0) -> Entitlement:
        """A deferred pension is fixed at the normal age, and indexed until it starts (art. 62)."""
        economy = self.careers.economy
        scheme = self.careers.scheme
        shift = self._months_shifted(months_later)
        start_month = self.normal_start + shift
        fixed_in = np.minimum(start_month, self.normal_start)
        benefits, final_income = self.benefits(fixed_in)
        rises = scheme.pension_rises(economy)
        indexed = at(index_of(rises), start_month // 12) / at(index_of(rises), fixed_in // 12)

        periods = self._periods
        payments = Payments(scheme, economy, periods.first_months, periods.months_paid * periods.pensionable_income)
        refund_month = self.normal_start - 1
        return Entitlement(
            birth_month=self.careers.birth_month,
            service_years=benefits.record.months / 12,
            vested=benefits.vested,
            start_month=start_month,
            pension=benefits.pension(rules.timing_factor(economy.law, start_month, shift) * indexed),
            lump_month=refund_month,
            lump_sum=np.where(benefits.vested, 0.0, _refund(payments, refund_month)),
            allowance=np.zeros(len(start_month)),
            average_income=benefits.average_income * indexed,
            final_income=final_income * indexed,
            payments=payments,
            rises=rises,
        )

    def caveats(self, entitlement: Entitlement) -> Iterator[Caveat]:
        careers = self.careers
        limits = careers.economy.law["income_limits"]
        yield Caveat(limits.is_unverified(careers.first_month, careers.last_month), _LIMITS_UNVERIFIED)
        yield Caveat(careers.first_month // 12 < INTEREST_RECORDS_FROM, EARLY_RATES_ESTIMATED)
        yield Caveat(~entitlement.vested, _REFUND_ESTIMATED)


def _refund(payments: Payments, month: Ints) -> Floats:
    """반환일시금, art. 77: every payer's contributions, with interest to the month."""
    interest_index = payments.economy.interest_index
    discounted = payments.total(1 / at(interest_index, payments.periods // 12)).total
    return discounted * at(interest_index, month // 12)


def estimate(economy: Economy, as_of: int, income: Floats, years: Floats, entry_year: Ints) -> Floats:
    """The pension at one month's prices and A, for unbroken membership from a January at a constant relative income."""
    a_value = float(at(economy.a_value, as_of // 12))
    income_over_a = rules.pensionable_income(economy, as_of, income) / a_value
    elapsed = np.arange(math.ceil(years.max()))
    months_paid = 12 * np.minimum(np.maximum(years[..., None] - elapsed, 0), 1)
    record = Record.over(economy.law, months.january(entry_year[..., None] + elapsed), months_paid, income_over_a)
    # The pension cannot start before membership ends, so that is the earliest law that can apply to it.
    ended = months.january(entry_year) + np.ceil(12 * years).astype(np.int64)
    return Benefits(record, economy.law, np.maximum(ended, as_of), a_value).pension()
