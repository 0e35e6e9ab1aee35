"""What a career pays in and what it is owed, in the same terms for every scheme."""

from dataclasses import dataclass

import numpy as np

from xlpension.actuarial import Flags, Floats, Ints, ratio
from xlpension.law import contributions
from xlpension.law.contributions import Scheme, Shares
from xlpension.law.economy import Economy


@dataclass(frozen=True)
class Payments:
    """The income on which contributions were due: a row for each period, named by its first month."""

    scheme: Scheme
    economy: Economy
    periods: Ints
    bases: Floats

    def total(self, weights: Floats | float = 1.0) -> Shares:
        """Each payer's contributions over the career, with a weight for each period."""
        return Shares(
            *(
                (rate * weights) @ self.bases
                for rate in contributions.rates(self.economy.law, self.scheme, self.periods)
            )
        )

    def by_year(self, years: Ints) -> Floats:
        """All payers' contributions: a row for each member, a column for each year."""
        rates = contributions.rates(self.economy.law, self.scheme, self.periods).total
        paid = np.zeros((len(years), self.bases.shape[1]))
        for year, rate, base in zip(self.periods // 12, rates, self.bases, strict=True):
            paid[year - years[0]] += rate * base
        return paid.T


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
