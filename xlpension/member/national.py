"""Careers in the National Pension."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from xlpension.actuarial import Floats, Ints, ratio
from xlpension.law import contributions, months
from xlpension.law.contributions import Scheme
from xlpension.law.economy import Economy, at
from xlpension.law.national import benefits as rules
from xlpension.law.national.benefits import Benefits, Record
from xlpension.member.careers import Careers
from xlpension.member.entitlement import Entitlement, Payments


@dataclass(frozen=True)
class Credits:
    """Months already worked out under the statute. Military and unemployment months count in the year of entry."""

    military_months: Floats | float = 0.0
    birth_months: Floats | float = 0.0
    unemployment_months: Floats | float = 0.0
    unemployment_income: Floats | float = 0.0


@dataclass(frozen=True)
class NationalMembers:
    careers: Careers
    scheme: Scheme
    economy: Economy
    credits: Credits = Credits()

    @cached_property
    def _contributing(self) -> Careers:
        """Contributions end in the month of the sixtieth birthday."""
        last_age = int(self.economy.law["pension_terms"].latest("last_age"))
        return replace(
            self.careers, last_month=np.minimum(self.careers.last_month, self.careers.birth_month + 12 * last_age)
        )

    @cached_property
    def _periods(self) -> tuple[Ints, Floats, Floats]:
        """Spans over which no limit or rate changes: their first months, the months served, and pensionable income."""
        careers = self._contributing
        law = self.economy.law
        first = months.january(careers.years[0])
        end = months.january(careers.years[-1] + 1)
        changes = [
            np.arange(first, end, 6),
            law["income_limits"].starts,
            contributions.table_of(law, self.scheme).starts,
        ]
        starts = np.unique(np.concatenate(changes))
        starts = starts[(starts >= first) & (starts < end)]
        pay = {year: careers.pay(year) for year in careers.years}
        served = [
            careers.months_between(one, following - 1)
            for one, following in zip(starts, [*starts[1:], end], strict=True)
        ]
        return (
            starts,
            np.array(served),
            np.array([rules.pensionable_income(self.economy, one, pay[one // 12]) for one in starts]),
        )

    @cached_property
    def normal_start(self) -> Ints:
        birth = self.careers.birth_month
        return np.asarray(birth + 12 * rules.normal_age(self.economy.law, birth // 12) + 1, dtype=np.int64)

    def benefits(self, start_year: Ints) -> tuple[Benefits, Floats]:
        """The benefits as of a year, and the last month's income revalued to it."""
        economy = self.economy
        law = self.economy.law
        credits = self.credits
        a_value = at(economy.a_value, start_year)
        record = Record.empty(len(start_year))
        recent = np.zeros(len(start_year))
        final = np.zeros(len(start_year))
        for month, served, income in reversed(list(zip(*self._periods, strict=True))):
            revalued = income * rules.revaluation_factor(economy, month // 12, start_year)
            recent += np.clip(rules.RECENT_MONTHS - record.months, 0, served) * revalued
            np.copyto(final, revalued, where=record.months == 0)
            record.add(law, month, served, revalued / a_value)
        recent = np.nan_to_num(ratio(recent, np.minimum(record.months, rules.RECENT_MONTHS)))
        entry = self.careers.first_month
        record.add(law, entry, credits.military_months, law["military_credit"].latest("share_of_a"))
        record.add(law, months.january(start_year), credits.birth_months, 1.0)
        deemed = credits.unemployment_income / at(economy.revaluation_base, self._contributing.last_month // 12)
        record.add(law, self._contributing.last_month, credits.unemployment_months, deemed)
        return Benefits(record, law, a_value, recent), final

    def entitlement(self, months_later: Ints | int = 0, deferred_share: float = 1.0) -> Entitlement:
        """An early pension cannot start while contributing. A deferred one is fixed at the normal age, then indexed."""
        economy = self.economy
        most = int(self.economy.law["pension_terms"].latest("months"))
        shift = np.clip(months_later, np.maximum(self._contributing.last_month + 1 - self.normal_start, -most), most)
        start = self.normal_start + shift
        fixed_in = (self.normal_start + np.minimum(shift, 0)) // 12
        benefits, final = self.benefits(fixed_in)
        prices = np.cumprod(1 + economy.lagged_price_rise)
        indexed = at(prices, start // 12) / at(prices, fixed_in)
        periods, served, income = self._periods
        payments = Payments(self.scheme, economy, periods, served * income)
        # The refund is due at the age at which the pension would have been.
        refund_month = self.normal_start - 1
        refund = payments.total(1 / at(economy.interest_index, periods // 12)).total * at(
            economy.interest_index, refund_month // 12
        )
        return Entitlement(
            birth_month=self.careers.birth_month,
            service_years=benefits.record.months / 12,
            vested=benefits.vested,
            start_month=start,
            pension=benefits.pension(rules.timing_factor(economy.law, shift, deferred_share) * indexed),
            lump_month=refund_month,
            lump_sum=np.where(benefits.vested, 0.0, refund),
            allowance=np.zeros(len(start)),
            average_income=benefits.average_income * indexed,
            final_income=final * indexed,
            payments=payments,
            rises=economy.lagged_price_rise,
        )


def estimate(economy: Economy, as_of: int, income: Floats, years: Floats, entry_year: Ints) -> Floats:
    """The pension at one month's prices and A, for unbroken membership from a January at a constant relative income."""
    a_value = float(at(economy.a_value, as_of // 12))
    relative = rules.pensionable_income(economy, as_of, income) / a_value
    elapsed = np.arange(math.ceil(years.max()))
    counts = 12 * np.minimum(np.maximum(years[..., None] - elapsed, 0), 1)
    record = Record.over(economy.law, months.january(entry_year[..., None] + elapsed), counts, relative)
    return Benefits(record, economy.law, a_value).pension()
