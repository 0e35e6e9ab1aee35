"""When members serve and what they are paid. Every formula, statement, roster and projection calls `assemble`."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from xlpension.actuarial import Floats, Ints
from xlpension.law import months
from xlpension.law.economy import Economy
from xlpension.law.schemes import Scheme

# Gives a value for each member in a calendar year.
ByYear = Callable[[int], Floats]
_BATCH = 8192


@dataclass(frozen=True)
class Dates:
    """For each member: the month of birth, and the first and last months served."""

    birth_month: Ints
    first_month: Ints
    last_month: Ints

    @classmethod
    def in_whole_years(cls, birth_year: Ints, first_year: Ints, last_year: Ints) -> "Dates":
        """Born in a January, and serving from a January to a December."""
        return cls(months.january(birth_year), months.january(first_year), months.december(last_year))

    @property
    def years(self) -> range:
        return range(int(self.first_month.min()) // 12, int(self.last_month.max()) // 12 + 1)

    def of_rows(self, rows: Ints) -> "Dates":
        return Dates(self.birth_month[rows], self.first_month[rows], self.last_month[rows])

    def span_between(self, first: int, last: int) -> Floats:
        """How many of these months lie within each career."""
        overlap = np.minimum(self.last_month, last) - np.maximum(self.first_month, first) + 1
        return np.asarray(np.maximum(overlap, 0), dtype=np.float64)


@dataclass(frozen=True)
class Careers(Dates):
    """`pay` is monthly, as the scheme records it. `density` is the share of a year's months that are paid for."""

    scheme: Scheme
    economy: Economy
    pay: ByYear
    density: ByYear | None

    def months_between(self, first: int, last: int) -> Floats:
        """Months paid for, from one month to another of the same year."""
        served = self.span_between(first, last)
        return served if self.density is None else served * self.density(first // 12)

    def months_in(self, year: int) -> Floats:
        return self.months_between(months.january(year), months.december(year))


class PaySource(ABC):
    """What is known about members' pay. `member.pay` and `member.pay_table` have the kinds."""

    @abstractmethod
    def recorded_pay(self, scheme: Scheme, economy: Economy, dates: Dates) -> ByYear: ...

    def density(self, dates: Dates) -> ByYear | None:
        """None if every month is paid for."""
        return None


def assemble(scheme: Scheme, economy: Economy, dates: Dates, source: PaySource) -> Careers:
    pay = source.recorded_pay(scheme, economy, dates)
    return Careers(dates.birth_month, dates.first_month, dates.last_month, scheme, economy, pay, source.density(dates))


def batches(dates: Dates) -> list[Ints]:
    """Members' positions, in groups that span few years and are small enough to stay in the processor's cache."""
    order = np.argsort(dates.first_month // 12 * 100_000 + dates.last_month)
    return [order[start : start + _BATCH] for start in range(0, len(order), _BATCH)]
