"""Pensions that have been awarded: deferred, in payment, and passed on to survivors."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from xlpension.actuarial import Floats, Ints
from xlpension.fund.cohorts.members import older
from xlpension.fund.population import AGES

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


def leaving_a_survivor(dying: Floats, claims: Floats | float) -> Floats:
    """By the sex and age of the dead: the chance of a claim, times the chance that the spouse is alive."""
    living = np.where(AGES < SPOUSES_ALIVE_AT, 1.0, 1 - dying)
    return np.asarray(claims * to_spouses(np.cumprod(living, axis=1, dtype=np.float64)))


@dataclass
class Deferred:
    """Pensions that have been awarded and have not started. Amounts are held over the index of revaluation."""

    # (wait, sex, age)
    people: Floats
    # (wait, group, sex, age)
    amounts: Floats

    @classmethod
    def none(cls, groups: int) -> "Deferred":
        return cls(np.zeros((0, 2, len(AGES))), np.zeros((0, groups, 2, len(AGES))))

    def times(self, factor: Floats) -> "Deferred":
        return Deferred(self.people * factor, self.amounts * factor)

    def a_year_older(self) -> "Deferred":
        return Deferred(older(self.people, -1), older(self.amounts, -1))

    def add(self, group: int, people: Floats, amounts: Floats, ages: slice) -> None:
        """Both are by (wait, sex, those ages)."""
        longer = len(people) - len(self.people)
        if longer > 0:
            self.people = np.concatenate([self.people, np.zeros((longer, *self.people.shape[1:]))])
            self.amounts = np.concatenate([self.amounts, np.zeros((longer, *self.amounts.shape[1:]))])
        self.people[: len(people), :, ages] += people
        self.amounts[: len(people), group, :, ages] += amounts

    def take_those_due(self) -> tuple[Floats, Floats]:
        """The people and amounts that start now. The others have a year less to wait."""
        due = self.people[:1].sum(axis=0), self.amounts[:1].sum(axis=0)
        self.people = self.people[1:]
        self.amounts = self.amounts[1:]
        return due


class Bereavement(NamedTuple):
    """What a year's deaths among pensioners, deferred ones included, came to."""

    deaths: float
    new_survivors: float
    # (group, sex, age) of the spouse. These pensions start now, in the newest cohort, and are not yet revalued.
    left_by_deferred: Floats


@dataclass
class Pensions:
    """Amounts are totals in won a month, at the prices of the award, or for the first cohort, of the base year."""

    # (status, sex, age)
    people: Floats
    # (group, status, cohort, sex, age)
    amounts: Floats
    deferred: Deferred
    # (sex, age): those among the retired who started early.
    early: Floats

    @classmethod
    def none(cls, groups: int) -> "Pensions":
        by_sex_and_age = (2, len(AGES))
        amounts = np.zeros((groups, 2, 1, *by_sex_and_age))
        return cls(np.zeros((2, *by_sex_and_age)), amounts, Deferred.none(groups), np.zeros(by_sex_and_age))

    def open_cohort(self) -> None:
        self.amounts = np.concatenate([self.amounts, np.zeros_like(self.amounts[:, :, :1])], axis=2)

    def start(self, to_won: float) -> float:
        """Give the number of pensions that start."""
        people, amounts = self.deferred.take_those_due()
        self.people[RETIRED] += people
        self.amounts[:, RETIRED, _NEWEST] += amounts * to_won
        return float(people.sum())

    def add_survivors(self, people: Floats, amounts_by_group: Floats) -> None:
        self.people[SURVIVOR] += people
        self.amounts[:, SURVIVOR, _NEWEST] += amounts_by_group

    def mean_age_of_newest(self) -> float:
        by_age = self.amounts[:, RETIRED, _NEWEST].sum(axis=(0, 1))
        return float(by_age @ AGES / by_age.sum()) if by_age.any() else 0.0

    def pass_year(self, dying: Floats, widowing: Floats, survivor_share: float) -> Bereavement:
        """Age everyone by a year. `dying` and `widowing` are chances by (sex, age); survivors leave no survivors."""
        waiting = self.deferred.people.sum(axis=0)
        deaths = float(((self.people.sum(axis=0) + waiting) * dying).sum())
        bequeathing = dying * widowing
        widowed = to_spouses((self.people[RETIRED] + waiting) * bequeathing)
        inherited = to_spouses(self.amounts[:, RETIRED] * (bequeathing * survivor_share))
        left_by_deferred = to_spouses(self.deferred.amounts.sum(axis=0) * (bequeathing * survivor_share))

        self.people = self.people * (1 - dying)
        self.amounts *= 1 - dying
        self.people[SURVIVOR] += widowed
        self.amounts[:, SURVIVOR] += inherited

        # Those just widowed at the last age cannot grow older.
        deaths += float(self.people[..., -1].sum())
        self.people = older(self.people, -1)
        self.amounts = older(self.amounts, -1)
        self.deferred = self.deferred.times(1 - dying).a_year_older()
        self.early = older(self.early * (1 - dying), -1)
        return Bereavement(deaths, float(widowed.sum()), left_by_deferred)


def scope_group(cutoffs: tuple[int, ...], leaving_year: Ints | int) -> Ints:
    """Groups are bounded by the years before which a rule's pensioners must have retired."""
    return np.asarray(np.searchsorted(np.array(cutoffs, dtype=np.int64), leaving_year, side="right"))
