"""Pensions that have been awarded: deferred, in payment, and passed on to survivors."""

from dataclasses import dataclass, field

import numpy as np

from xlpension.actuarial import Floats, Ints, ratio
from xlpension.actuarial.mortality import LifeTable
from xlpension.fund.cohorts.members import older
from xlpension.fund.population import AGES, BOTH_SEXES

RETIRED = 0
SURVIVOR = 1
PEOPLE = 0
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
class Pensions:
    """Sex and age are the last two axes throughout.

    `people` is by status. `amounts` is by scope group, status and award cohort, in won a month at the prices of the
    award, or of the base year for the first cohort, which holds all earlier ones. `deferred` is by the year of
    starting, and holds people and then each group's amounts.
    """

    people: Floats
    amounts: Floats
    deferred: dict[int, Floats] = field(default_factory=dict)

    @classmethod
    def none(cls, groups: int) -> "Pensions":
        return cls(np.zeros((2, 2, len(AGES))), np.zeros((groups, 2, 1, 2, len(AGES))))

    @property
    def waiting(self) -> Floats:
        return sum((pool[PEOPLE] for pool in self.deferred.values()), np.zeros((2, len(AGES))))

    def award(self, start_year: int, group: int, people: Floats, amounts: Floats, ages: slice) -> None:
        pool = self.deferred.setdefault(start_year, np.zeros((1 + len(self.amounts), 2, len(AGES))))
        pool[PEOPLE, :, ages] += people
        pool[1 + group, :, ages] += amounts

    def open_cohort(self) -> None:
        self.amounts = np.concatenate([self.amounts, np.zeros_like(self.amounts[:, :, :1])], axis=2)

    def start(self, year: int, to_cohort_prices: float) -> None:
        if (pool := self.deferred.pop(year, None)) is not None:
            self.people[RETIRED] += pool[PEOPLE]
            self.amounts[:, RETIRED, -1] += pool[1:] * to_cohort_prices

    def add_survivors(self, people: Floats, amounts_by_group: Floats) -> None:
        self.people[SURVIVOR] += people
        self.amounts[:, SURVIVOR, -1] += amounts_by_group

    def mean_age_of_newest(self) -> float:
        weights = self.amounts[:, RETIRED, -1].sum(axis=(0, 1))
        return float(np.nan_to_num(ratio(weights @ AGES, weights.sum())))

    def pass_year(self, dying: Floats, widowing: Floats, survivor_share: float) -> tuple[float, float, Floats]:
        """Age everyone by a year. Give the deaths, the new survivors, and the amounts that deferred members left."""
        waiting = sum(self.deferred.values(), np.zeros((1 + len(self.amounts), 2, len(AGES))))
        deaths = float(((self.people.sum(axis=0) + waiting[PEOPLE]) * dying).sum())
        widowed = to_spouses((self.people[RETIRED] + waiting[PEOPLE]) * (dying * widowing))
        inherited = to_spouses(self.amounts[:, RETIRED] * (dying * widowing * survivor_share))
        self.people = self.people * (1 - dying)
        self.amounts = self.amounts * (1 - dying)
        self.people[SURVIVOR] += widowed
        self.amounts[:, SURVIVOR] += inherited
        deaths += float(self.people[..., -1].sum())
        self.people = older(self.people, -1)
        self.amounts = older(self.amounts, -1)
        self.deferred = {year: older(pool * (1 - dying), -1) for year, pool in self.deferred.items()}
        return deaths, float(widowed.sum()), to_spouses(waiting[1:] * (dying * widowing * survivor_share))


def scope_group(cutoffs: tuple[int, ...], leaving_year: Ints | int) -> Ints:
    """Groups are bounded by the years before which a rule's pensioners must have retired."""
    return np.asarray(np.searchsorted(np.array(cutoffs, dtype=np.int64), leaving_year, side="right"))
