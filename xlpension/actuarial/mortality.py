"""Life tables: a Lee–Carter model of Statistics Korea's, or a user's own."""

from dataclasses import dataclass
from functools import cache
from typing import Literal

import numpy as np

from xlpension import data
from xlpension.actuarial import Floats, Ints

Sex = Literal["male", "female"]
Basis = Literal["period", "cohort"]
SEXES: tuple[Sex, ...] = ("male", "female")
LAST_AGE = 110
FIRST_YEAR = 1970
LAST_YEAR = 2260


@dataclass(frozen=True, eq=False)
class LifeTable:
    """Chances of dying within a year, by sex, year and age. Earlier and later years are like the first and last."""

    deaths: Floats
    first_year: int = FIRST_YEAR

    @classmethod
    def fixed(cls, ages: Ints, by_sex: Floats) -> "LifeTable":
        """One table for every year. Nobody outlives its last age; below its first, it says nothing."""
        deaths = np.full((len(by_sex), 1, LAST_AGE + 1), np.nan)
        deaths[:, 0, ages] = by_sex
        deaths[:, 0, ages.max() :] = 1.0
        return cls(deaths)

    def death_chance(self, sex: Ints | int, year: Ints | int, age: Ints | int) -> Floats:
        position = np.clip(year - self.first_year, 0, self.deaths.shape[1] - 1)
        return np.asarray(self.deaths[sex, position, np.minimum(age, LAST_AGE)])

    def survival(self, sex: Ints | int, year: Ints | int, age: Ints | int, basis: Basis = "cohort") -> Floats:
        """The chance of living 0, 1, 2... more years, along a new last axis."""
        later = np.arange(LAST_AGE + 1 - np.min(age))
        sexes, years, ages = (np.asarray(one)[..., np.newaxis] for one in np.broadcast_arrays(sex, year, age))
        return survival_curve(self.death_chance(sexes, years + later * (basis == "cohort"), ages + later))

    def scaled(self, hazard: float, from_year: int) -> "LifeTable":
        later = (self.first_year + np.arange(self.deaths.shape[1]) >= from_year)[:, np.newaxis]
        return LifeTable(np.where(later, 1 - (1 - self.deaths) ** hazard, self.deaths), self.first_year)


def survival_curve(deaths: Floats) -> Floats:
    return np.concatenate([np.ones((*deaths.shape[:-1], 1)), np.cumprod(1 - deaths, axis=-1)], axis=-1)


def expectancy(survival: Floats) -> Floats:
    """Complete life expectancy, with deaths spread evenly over each year."""
    return np.asarray(survival.sum(axis=-1) - 0.5)


def death_chances(level: Floats, sensitivity: Floats, trend: Floats) -> Floats:
    """By year and age: the force of mortality is exp(level + sensitivity × trend)."""
    deaths = -np.expm1(-np.exp(level + np.multiply.outer(trend, sensitivity)))
    deaths[..., -1] = 1.0
    return np.asarray(deaths)


def projected_trend(pace: float, persistence: float, years: int) -> Floats:
    """The trend in the years after the last observed one, where it is zero: a yearly fall that dies away."""
    return np.cumsum(pace * persistence ** np.arange(years))


@cache
def korean_life_table() -> LifeTable:
    def column(name: str, heading: str) -> Floats:
        return np.array([float(row[heading]) for row in data.records(name)])

    tables = []
    for index, sex in enumerate(SEXES):
        observed = column("mortality_trend", sex)
        pace = column("mortality_projection", "pace")[index]
        persistence = column("mortality_projection", "persistence")[index]
        trend = np.append(observed, projected_trend(pace, persistence, LAST_YEAR - FIRST_YEAR + 1 - len(observed)))
        tables.append(
            death_chances(
                column("mortality_ages", f"{sex}_level"), column("mortality_ages", f"{sex}_sensitivity"), trend
            )
        )
    return LifeTable(np.array(tables))
