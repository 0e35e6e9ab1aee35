"""What a member has earned, and the pensions that it gives."""

from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from xlpension.actuarial import Flags, Floats, Ints, ratio
from xlpension.law import months
from xlpension.law.economy import Economy, at
from xlpension.law.parameters import Law

RECENT_MONTHS = 60
FULL_MONTHS = 240
_NEARLY = 1e-6


def rounded_down(won: Floats, unit: int) -> Floats:
    return np.asarray(np.floor(won / unit + _NEARLY / unit) * unit)


def pensionable_income(economy: Economy, month: int, income: Floats) -> Floats:
    low, high = economy.income_limits(month)
    return np.minimum(np.maximum(rounded_down(income, 1000), low), high)


def revaluation_factor(economy: Economy, income_year: Ints | int, start_year: Ints | int) -> Floats:
    """A(start) / A(the year after the income), to three decimals; 1 for the last two years."""
    factor = np.round(at(economy.a_value, start_year) / at(economy.revaluation_base, income_year), 3)
    return np.where(income_year >= start_year - 1, 1.0, factor)


def _constants(law: Law, month: Ints | int, count: Floats | float) -> tuple[Floats, Floats]:
    constants = count * law["benefit_constant"].at(month, "constant")
    return constants, constants * law["benefit_constant"].at(month, "weight")


@dataclass
class Record:
    """Sums over months of membership, so that the records of several members add up. Income is in units of A."""

    months: Floats
    constants: Floats
    weighted_constants: Floats
    income: Floats

    @classmethod
    def empty(cls, shape: int | tuple[int, ...]) -> "Record":
        return cls(*(np.zeros(shape) for _ in fields(cls)))

    @classmethod
    def over(cls, law: Law, month: Ints, count: Floats, income_over_a: Floats) -> "Record":
        """For periods along the last axis, at one relative income."""
        constants, weighted = _constants(law, month, count)
        return cls(count.sum(-1), constants.sum(-1), weighted.sum(-1), count.sum(-1) * income_over_a)

    def add(self, law: Law, month: Ints | int, count: Floats | float, income_over_a: Floats | float) -> None:
        constants, weighted = _constants(law, month, count)
        self.months += count
        self.constants += constants
        self.weighted_constants += weighted
        self.income += count * income_over_a


@dataclass(frozen=True)
class Benefits:
    """Monthly amounts in the year whose A is given. `recent_income` is the revalued mean of the last five years."""

    record: Record
    law: Law
    a_value: Floats | float
    recent_income: Floats | float = 0.0

    @property
    def years_needed(self) -> float:
        return self.law["pension_terms"].latest("vesting")

    @property
    def vested(self) -> Flags:
        return self.record.months + _NEARLY >= 12 * self.years_needed

    @cached_property
    def average_income(self) -> Floats:
        """B."""
        return np.asarray(self.record.income / (self.record.months + (self.record.months == 0)) * self.a_value)

    @cached_property
    def uncapped(self) -> Floats:
        """Half the basic amount at ten years and 5% more for each further year, which is proportional to months."""
        yearly = self.record.constants * self.a_value + self.record.weighted_constants * self.average_income
        return np.asarray(yearly / FULL_MONTHS / 12)

    @property
    def basic_amount(self) -> Floats:
        """As for at least twenty years."""
        return np.asarray(
            self.uncapped * np.nan_to_num(ratio(np.maximum(self.record.months, FULL_MONTHS), self.record.months))
        )

    @property
    def cap(self) -> Floats:
        return np.maximum(self.average_income, self.recent_income)

    def pension(self, factor: Floats | float = 1.0) -> Floats:
        return np.asarray(self.vested * rounded_down(np.minimum(self.uncapped, self.cap) * factor, 10))


def normal_age(law: Law, birth_year: Ints) -> Floats:
    return law["normal_age"].at(months.january(birth_year), "age")


def timing_factor(law: Law, months_later: Ints | Floats, deferred_share: Floats | float = 1.0) -> Floats:
    """For starting early (negative months) or deferring all or part of the pension."""
    terms = law["pension_terms"]
    return np.asarray(
        1 + months_later * np.where(months_later < 0, terms.latest("early"), terms.latest("deferred") * deferred_share)
    )


def survivor_pension(law: Law, basic_amount: Floats, years: Floats, has_own_pension: Flags | bool = False) -> Floats:
    table = law["national_survivor"]
    share = table.banded(int(table.starts[-1]), years + _NEARLY, "share")
    return np.asarray(basic_amount * share * np.where(has_own_pension, table.latest("with_own_pension"), 1))


def dependants_supplement(economy: Economy, year: Ints | int, spouses: Floats, others: Floats) -> Floats:
    """Won a month, indexed from the latest notice like a pension."""
    table = economy.law["dependants"]
    index = np.cumprod(1 + economy.lagged_price_rise)
    yearly = spouses * table.latest("spouse") + others * table.latest("other")
    return np.asarray(yearly / 12 * at(index, year) / at(index, int(table.years[-1])))
