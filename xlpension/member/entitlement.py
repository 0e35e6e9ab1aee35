"""What a career pays in and what it is owed, in the same terms for every scheme."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from xlpension.actuarial import Flags, Floats, Ints, ratio
from xlpension.law.economy import Economy
from xlpension.law.schemes import Scheme, Shares
from xlpension.text import Text


@dataclass(frozen=True)
class Payments:
    """The income on which contributions were due: a row of `bases` for each period, a column for each member.

    A period is named by its first month.
    """

    scheme: Scheme
    economy: Economy
    periods: Ints
    bases: Floats

    def total(self, weights: Floats | float = 1.0) -> Shares:
        """Each payer's contributions over the career, with a weight for each period."""
        return Shares(*((rate * weights) @ self.bases for rate in self._rates))

    def by_year(self, years: Ints) -> Floats:
        """All payers' contributions: a row for each member, a column for each year."""
        paid = np.zeros((len(years), self.bases.shape[1]))
        for year, rate, base in zip(self.periods // 12, self._rates.total, self.bases, strict=True):
            paid[year - years[0]] += rate * base
        return paid.T

    @cached_property
    def _rates(self) -> Shares:
        return self.scheme.contribution_rates(self.economy.law, self.periods)


@dataclass(frozen=True)
class Entitlement:
    """Won at the prices of when each is paid. Both incomes are revalued to the pension's first year.

    `lump_sum` is what is paid in `lump_month` instead of a pension. `rises` is each year's indexation.
    """

    birth_month: Ints
    service_years: Floats
    vested: Flags
    start_month: Ints
    pension: Floats
    lump_month: Ints
    lump_sum: Floats
    allowance: Floats
    average_income: Floats
    final_income: Floats
    payments: Payments
    rises: Floats

    @property
    def start_year(self) -> Ints:
        return self.start_month // 12

    @property
    def start_age(self) -> Floats:
        """The age that the pension's first month follows."""
        return np.asarray(np.maximum(self.start_month - 1 - self.birth_month, 0) / 12)

    @property
    def replacement_average(self) -> Floats:
        return ratio(self.pension, self.average_income)

    @property
    def replacement_final(self) -> Floats:
        return ratio(self.pension, self.final_income)


class Caveat(NamedTuple):
    """Something to say beside a result, and which members it concerns."""

    concerned: Flags
    text: Text


EARLY_RATES_ESTIMATED = Text(
    "Early interest rates or pay raises are estimated.", "초기의 이자율 또는 보수 인상률은 추정치입니다."
)
