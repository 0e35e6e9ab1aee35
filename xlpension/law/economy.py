"""Prices, pay and interest in every year: what happened, then what is assumed, and the figures indexed to them."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from xlpension import data
from xlpension.actuarial import Floats, Ints
from xlpension.law import months
from xlpension.law.parameters import Law, Table, current_law

FIRST_YEAR = 1940
LAST_YEAR = 2260
YEARS: Ints = np.arange(FIRST_YEAR, LAST_YEAR + 1)
# No record was found of civil-service pay raises before 1998 or of CD rates before 1991.
PAY_RECORDS_FROM = 1998
INTEREST_RECORDS_FROM = 1991


def at(series: Floats, year: Ints | int) -> Floats:
    return series[year - FIRST_YEAR]


def index_of(rises: Floats) -> Floats:
    return np.cumprod(1 + rises)


@dataclass(frozen=True, eq=False)
class Economy:
    """Each assumption is one rate or one for each of `YEARS`. It applies where the record ends, or from `assumed_from`.

    `early_real_rate` is what pay and interest are taken to have earned over prices before their records begin.
    """

    prices: Floats | float = 0.02
    wages: Floats | float = 0.03
    interest: Floats | float = 0.03
    assumed_from: int = LAST_YEAR
    early_real_rate: float = 0.03
    law: Law = field(default_factory=current_law)

    def _merged(self, years: Ints, actual: Floats, before: Floats | float, assumed: Floats | float) -> Floats:
        series = np.where(years[-1] >= YEARS, before, assumed)
        series[years - FIRST_YEAR] = actual
        return np.where(self.assumed_from <= YEARS, assumed, series)

    def _recorded(self, column: str, before: Floats | float, assumed: Floats | float) -> Floats:
        rows = [row for row in data.records("economy") if row[column]]
        years = np.array([int(row["year"]) for row in rows])
        actual = np.array([float(row[column]) for row in rows])
        return self._merged(years, actual, before, assumed)

    def _announced(self, table: Table, amounts: Floats, index: Floats) -> Floats:
        """Announced yearly amounts, carried back and forward with an index."""
        last = min(table.years[-1], max(self.assumed_from, table.years[0]))
        nearest = np.clip(YEARS, table.years[0], last)
        return np.asarray(amounts[nearest - table.years[0]] * index / at(index, nearest))

    @cached_property
    def price_rise(self) -> Floats:
        return self._recorded("prices", 0.0, self.prices)

    @cached_property
    def price_index(self) -> Floats:
        return index_of(self.price_rise)

    @cached_property
    def interest_rate(self) -> Floats:
        return self._recorded("interest", self.price_rise + self.early_real_rate, self.interest)

    @cached_property
    def interest_index(self) -> Floats:
        """A year's rate applies from that year to the next."""
        return index_of(np.append(0.0, self.interest_rate[:-1]))

    @cached_property
    def wage_rise(self) -> Floats:
        return self._recorded("wages", self.price_rise + self.early_real_rate, self.wages)

    @cached_property
    def pay_raise(self) -> Floats:
        table = self.law["pay_raise"]
        return self._merged(table.years, table.column("rate"), self.price_rise + self.early_real_rate, self.wages)

    @cached_property
    def pay_index(self) -> Floats:
        return index_of(self.pay_raise)

    @cached_property
    def all_member_average(self) -> Floats:
        table = self.law["all_member_average"]
        return self._announced(table, table.column("won"), self.pay_index)

    @cached_property
    def lagged_price_rise(self) -> Floats:
        """What pensions follow each January: last year's price rise, to a tenth of a point once it is published."""
        published = int(data.records("economy")[-1]["year"])
        rises = np.where(
            np.minimum(published, self.assumed_from - 1) >= YEARS, self.price_rise.round(3), self.price_rise
        )
        return np.append(0.0, rises[:-1])

    @cached_property
    def occupational_rise(self) -> Floats:
        return self.lagged_price_rise * self.law["indexation"].at(months.january(YEARS), "share")

    @cached_property
    def a_value(self) -> Floats:
        """The National Pension's A. Past its notices it follows the three-year mean of wages, as the statute does."""
        real = index_of(self.wage_rise) / self.price_index
        mean = np.convolve(np.pad(real, (3, 0), mode="edge"), np.ones(3) / 3, "valid")[:-1]
        table = self.law["a_value"]
        return self._announced(table, table.column("won"), mean * np.append(1.0, self.price_index[:-1]))

    @cached_property
    def revaluation_base(self) -> Floats:
        """By year of income, the A that it is measured against: the next year's, or what the notice implies for it."""
        base = np.append(self.a_value[1:], self.a_value[-1])
        table = self.law["revaluation"]
        known = table.years < self.assumed_from
        notices_a = self.law["a_value"].at(months.january(int(table.years[-1]) + 1), "won")
        base[table.years[known] - FIRST_YEAR] = (notices_a / table.column("factor"))[known]
        return base

    def income_limits(self, month: int) -> tuple[float, float]:
        """The National Pension's floor and ceiling. Past the last notice they move each July with A."""
        table = self.law["income_limits"]
        assert table.ends is not None
        known = min(month, table.ends, max(months.january(self.assumed_from) + 17, int(table.starts[0])))
        growth = at(self.a_value, (month - 6) // 12) / at(self.a_value, (known - 6) // 12)
        floor = float(np.round(table.at(known, "floor") * growth, -4))
        ceiling = float(np.round(table.at(known, "ceiling") * growth, -4))
        return floor, ceiling
