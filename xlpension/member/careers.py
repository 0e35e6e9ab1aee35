"""When members serve and what they are paid: from a history, or from one year's pay and its growth."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from xlpension.actuarial import Floats, Ints
from xlpension.law import months
from xlpension.law.economy import at
from xlpension.law.occupational.record import NEW_PAY_BASE
from xlpension.law.parameters import Law

ByYear = Callable[[int], Floats]
_BATCH = 8192


@dataclass(frozen=True)
class Careers:
    """One entry for each member. `pay` is monthly; `density` is the share of a year's months that are paid for."""

    birth_month: Ints
    first_month: Ints
    last_month: Ints
    pay: ByYear
    density: ByYear | None = None

    @property
    def years(self) -> range:
        return range(int(self.first_month.min()) // 12, int(self.last_month.max()) // 12 + 1)

    def months_between(self, first: int, last: int) -> Floats:
        """Months served from one month to another of the same year."""
        served = np.maximum(np.minimum(self.last_month, last) - np.maximum(self.first_month, first) + 1, 0)
        return np.asarray(served.astype(np.float64) if self.density is None else served * self.density(first // 12))

    def months_in(self, year: int) -> Floats:
        return self.months_between(months.january(year), months.december(year))

    def as_remuneration(self, law: Law) -> "Careers":
        """Before 2010 the occupational schemes counted only part of pay."""
        share = law["remuneration"].latest("share")
        whole = self.pay
        return replace(self, pay=lambda year: whole(year) * share if year < NEW_PAY_BASE else whole(year))


def batches(first_month: Ints, last_month: Ints) -> list[Ints]:
    """Members' positions, in groups that span few years and are small enough to stay in the processor's cache."""
    order = np.argsort(first_month // 12 * 100_000 + last_month)
    return [order[start : start + _BATCH] for start in range(0, len(order), _BATCH)]


def growing(income: Floats, income_year: Ints, growth: Floats) -> ByYear:
    """Pay that is `income` in one year and grows at a constant rate before and after."""
    force = np.log1p(growth)
    at_zero = -force * income_year
    return lambda year: income * np.exp(at_zero + force * year)


def from_history(years: Ints, incomes: Floats, index: Floats, growth: float, early_share: float = 1.0) -> ByYear:
    """One member's pay. Other years follow a pay index from those given, and after the last, `growth`.

    Amounts before 2010 are taken to be `early_share` of pay, as the occupational schemes recorded them.
    """

    def share(year: Ints | int) -> Floats:
        return np.where(year < NEW_PAY_BASE, early_share, 1.0)

    relative = incomes / share(years) / at(index, years)
    last = int(years[-1])

    def pay(year: int) -> Floats:
        level = at(index, min(year, last)) * (1 + growth) ** max(year - last, 0)
        return np.atleast_1d(np.interp(year, years, relative) * level * share(year))

    return pay
