"""Pensions that have been awarded: deferred, in payment, and passed on to survivors."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from xlpension.actuarial import Floats, Ints, ratio
from xlpension.actuarial.mortality import LifeTable
from xlpension.fund.cohorts.membership import older
from xlpension.fund.population import AGES, BOTH_SEXES

RETIRED = 0
SURVIVOR = 1
_NEWEST = -1
# Assumptions: a wife is this much younger than her husband, and spouses are counted as alive until this age.
SPOUSE_AGE_GAP = 3
SPOUSES_ALIVE_AT = 55


def to_spouses(by_sex_and_age: Floats) -> Floats:
    """Move amounts from the dead to their spouses' sex and age."""
    moved = np.zeros_like(by_sex_and_age)
    moved[..., 1, :-SPOUSE_AGE_GAP] = by_sex_and_age[..., 0, SPOUSE_AGE_GAP:]
    moved[..., 0, SPOUSE_AGE_GAP:] = by_sex_and_age[..., 1, :-SPOUSE_AGE_GAP]
    return moved


def leaving_a_survivor(life_table: LifeTable, year: int, claims: float) -> Floats:
    """By the sex and age of the dead: the chance of a claim, times the chance that the spouse is alive."""
    living = np.where(AGES < SPOUSES_ALIVE_AT, 1.0, 1 - life_table.death_chance(BOTH_SEXES, year, AGES))
    return np.asarray(claims * to_spouses(np.cumprod(living, axis=1, dtype=np.float64)))


@dataclass
class Pool:
    """Pensions that have been awarded and wait for the same starting year."""

    # (sex, age)
    people: Floats
    # (group, sex, age)
    amounts: Floats

    def times(self, factor: Floats) -> "Pool":
        return Pool(self.people * factor, self.amounts * factor)

    def a_year_older(self) -> "Pool":
        return Pool(older(self.people, -1), older(self.amounts, -1))


class Bereavement(NamedTuple):
    """What a year's deaths among pensioners, deferred ones included, came to."""

    deaths: float
    new_survivors: float
    # (group, sex, age) of the spouse. These pensions start now, so they belong to the newest cohort.
    left_by_deferred: Floats


@dataclass
class Pensions:
    """Amounts are totals in won a month, at the prices of the award, or for the first cohort, of the base year."""

    # (status, sex, age)
    people: Floats
    # (group, status, cohort, sex, age)
    amounts: Floats
    # By the year of starting.
    deferred: dict[int, Pool] = field(default_factory=dict)

    @classmethod
    def none(cls, groups: int) -> "Pensions":
        return cls(np.zeros((2, 2, len(AGES))), np.zeros((groups, 2, 1, 2, len(AGES))))

    def _empty_pool(self) -> Pool:
        return Pool(np.zeros((2, len(AGES))), np.zeros((len(self.amounts), 2, len(AGES))))

    @property
    def waiting(self) -> Pool:
        """All deferred pensions together."""
        total = self._empty_pool()
        for pool in self.deferred.values():
            total.people += pool.people
            total.amounts += pool.amounts
        return total

    def award(self, start_year: int, group: int, people: Floats, amounts: Floats, ages: slice) -> None:
        pool = self.deferred.setdefault(start_year, self._empty_pool())
        pool.people[:, ages] += people
        pool.amounts[group, :, ages] += amounts

    def open_cohort(self) -> None:
        self.amounts = np.concatenate([self.amounts, np.zeros_like(self.amounts[:, :, :1])], axis=2)

    def start(self, year: int, to_cohort_prices: float) -> None:
        if (pool := self.deferred.pop(year, None)) is not None:
            self.people[RETIRED] += pool.people
            self.amounts[:, RETIRED, _NEWEST] += pool.amounts * to_cohort_prices

    def add_survivors(self, people: Floats, amounts_by_group: Floats) -> None:
        self.people[SURVIVOR] += people
        self.amounts[:, SURVIVOR, _NEWEST] += amounts_by_group

    def mean_age_of_newest(self) -> float:
        by_age = self.amounts[:, RETIRED, _NEWEST].sum(axis=(0, 1))
        return float(np.nan_to_num(ratio(by_age @ AGES, by_age.sum())))

    def pass_year(self, dying: Floats, widowing: Floats, survivor_share: float) -> Bereavement:
        """Age everyone by a year. `dying` and `widowing` are chances by (sex, age); survivors leave no survivors."""
        waiting = self.waiting
        deaths = float(((self.people.sum(axis=0) + waiting.people) * dying).sum())
        bequeathing = dying * widowing
        widowed = to_spouses((self.people[RETIRED] + waiting.people) * bequeathing)
        inherited = to_spouses(self.amounts[:, RETIRED] * (bequeathing * survivor_share))
        left_by_deferred = to_spouses(waiting.amounts * (bequeathing * survivor_share))

        self.people = self.people * (1 - dying)
        self.amounts = self.amounts * (1 - dying)
        self.people[SURVIVOR] += widowed
        self.amounts[:, SURVIVOR] += inherited

        # Those just widowed at the last age cannot grow older.
        deaths += float(self.people[..., -1].sum())
        self.people = older(self.people, -1)
        self.amounts = older(self.amounts, -1)
        self.deferred = {year: pool.times(1 - dying).a_year_older() for year, pool in self.deferred.items()}
        return Bereavement(deaths, float(widowed.sum()), left_by_deferred)


def scope_group(cutoffs: tuple[int, ...], leaving_year: Ints | int) -> Ints:
    """Groups are bounded by the years before which a rule's pensioners must have retired."""
    return np.asarray(np.searchsorted(np.array(cutoffs, dtype=np.int64), leaving_year, side="right"))
