"""The yearly step, from a scheme's first year through its base year to the horizon."""

import copy
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from xlpension.actuarial import Floats, Ints
from xlpension.fund.cohorts.members import Members, older
from xlpension.fund.cohorts.pensions import RETIRED, SURVIVOR, Pensions, leaving_a_survivor, scope_group, to_spouses
from xlpension.fund.cohorts.scheme import MEMBER_SLICE, Scheme, Settlement
from xlpension.fund.population import AGES, BOTH_SEXES
from xlpension.law.economy import at


@dataclass(frozen=True)
class Cohorts:
    """A projection's people and money, before any indexation from the base year on.

    `yearly` has a row for every year since the scheme began. `payable` is a year's pensions by scope group, award
    cohort and year, both counted from the base year, at each cohort's first prices.
    """

    base_year: int
    cutoffs: tuple[int, ...]
    yearly: pd.DataFrame
    payable: Floats
    start_ages: Floats

    @property
    def years(self) -> Ints:
        return self.base_year + np.arange(self.payable.shape[-1])

    def pensions_paid(self, rises: Floats) -> Floats:
        """By scope group and year, given each cohort's rise in each year."""
        started = self.years > self.years[:, np.newaxis]
        return np.asarray((self.payable * np.cumprod(np.where(started, 1 + rises, 1.0), axis=-1)).sum(axis=1))


@dataclass
class State:
    """A scheme on 1 January of `year`, once that day's entrants and new pensioners are in."""

    year: int
    base_year: int
    cutoffs: tuple[int, ...]
    members: Members
    pensions: Pensions
    rows: list[dict[str, float]] = field(default_factory=list)
    entrants: float = 0.0

    @property
    def people(self) -> float:
        return self.members.count + float(self.pensions.people.sum() + self.pensions.waiting.sum())

    def copy(self) -> "State":
        return copy.deepcopy(self)


def run_in(scheme: Scheme, base_year: int, cutoffs: tuple[int, ...]) -> State:
    """Synthesise the base year by running the scheme from its first year under the law of each time."""
    state = State(scheme.first_year, base_year, cutoffs, Members.none(scheme), Pensions.none(len(cutoffs) + 1))
    _open_year(state, scheme)
    while state.year < base_year:
        _pass_year(state, scheme)
    return state


def project(scheme: Scheme, start: State, last_year: int) -> Cohorts:
    state = start.copy()
    count = last_year - start.year + 1
    payable = np.zeros((len(state.cutoffs) + 1, count, count))
    start_ages = np.zeros(count)
    for t in range(count):
        start_ages[t] = state.pensions.mean_age_of_newest()
        payable[:, : t + 1, t] = _pass_year(state, scheme)
    return Cohorts(start.year, start.cutoffs, pd.DataFrame(state.rows).set_index("year"), payable, start_ages)


def _to_cohort_prices(state: State, scheme: Scheme) -> float:
    """Before the base year, pensions are kept at the level that indexation will have given them by then."""
    return float(np.prod(1 + at(scheme.rises, np.arange(state.year + 1, state.base_year + 1))))


def _open_year(state: State, scheme: Scheme) -> None:
    members = state.members
    moves = scheme.moves(state.year, members.active.sum(axis=-1), members.dormant.sum(axis=-1))
    members.move(moves)
    state.entrants = float(moves.entrants.sum())
    state.pensions.start(state.year, _to_cohort_prices(state, scheme))


def _pass_year(state: State, scheme: Scheme) -> Floats:
    """Live through a year and open the next. Give the pensions payable, by scope group and award cohort."""
    year = state.year
    members = state.members
    pensions = state.pensions
    opening = state.people
    dying = scheme.life_table.death_chance(BOTH_SEXES, year, AGES)
    widowing = leaving_a_survivor(scheme.life_table, year, scheme.survivor_claims)
    alive = 1 - dying / 2
    own, kept = scheme.own_pensions(year, pensions.people[RETIRED])
    payable: Floats = 12 * np.einsum(
        "gkcsa,ksa->gc", pensions.amounts, np.array([alive, alive * (1 - own + own * kept)])
    )
    row = {
        "year": year,
        "active": members.active.sum(),
        "dormant": members.dormant.sum(),
        "deferred": pensions.waiting.sum(),
        "pensioners": (pensions.people[RETIRED] * alive).sum(),
        "survivors": (pensions.people[SURVIVOR] * alive * (1 - own)).sum(),
        "first_prices_pensions": payable.sum() / _to_cohort_prices(state, scheme),
        "payroll": members.work(scheme, year),
    }
    settlement = scheme.settle(year, members.rights)
    everyone = members.active + members.dormant
    member_dying = dying[:, MEMBER_SLICE, np.newaxis]
    leaving = scheme.leaving(year)
    dead = everyone * member_dying
    leavers = everyone * (1 - member_dying) * leaving
    members.keep((1 - member_dying) * (1 - leaving))
    deaths, widowed, left_by_deferred = pensions.pass_year(dying, widowing, scheme.survivor_share(year))
    state.year += 1
    if state.year > state.base_year:
        pensions.open_cohort()
    widowed += _add_survivors(state, scheme, dead * widowing[:, MEMBER_SLICE, np.newaxis], settlement, left_by_deferred)
    _award(state, leavers * settlement.pension_share, settlement)
    _open_year(state, scheme)
    paid_off = leavers * (1 - settlement.pension_share)
    state.rows.append(
        {
            **row,
            "lump_sums": ((paid_off + dead * (settlement.survivor_pension == 0)) * settlement.lump_sum).sum(),
            "allowances": ((leavers + dead) * settlement.allowance).sum(),
            "imbalance": (opening + state.entrants + widowed - deaths - dead.sum() - paid_off.sum() - state.people)
            / max(opening, 1),
        }
    )
    return payable


def _add_survivors(
    state: State, scheme: Scheme, claims: Floats, settlement: Settlement, left_by_deferred: Floats
) -> float:
    """Survivors of those who died in service or while deferred join the newest award cohort."""
    in_service = np.zeros((2, 2, len(AGES)))
    in_service[0, :, MEMBER_SLICE] = (claims * (settlement.survivor_pension > 0)).sum(axis=-1)
    in_service[1, :, MEMBER_SLICE] = (claims * settlement.survivor_pension).sum(axis=-1)
    people, amounts = older(to_spouses(in_service), -1)
    by_group = older(left_by_deferred, -1)
    by_group[scope_group(state.cutoffs, state.year - 1)] += amounts
    state.pensions.add_survivors(people, by_group * _to_cohort_prices(state, scheme))
    return float(people.sum())


def _award(state: State, retiring: Floats, settlement: Settlement) -> None:
    """Each pension waits for its starting year, which may be the one now opening."""
    sex, age, service = np.nonzero(retiring)
    waits = np.maximum(np.broadcast_to(settlement.start_year, retiring.shape)[sex, age, service] - state.year, 0)
    people = retiring[sex, age, service]
    shape = (int(waits.max(initial=0)) + 1, *retiring.shape[:2])
    cells = np.ravel_multi_index((waits, sex, age), shape)
    counts = np.bincount(cells, people, int(np.prod(shape))).astype(np.float64).reshape(shape)
    amounts = (
        np.bincount(cells, people * settlement.pension[sex, age, service], int(np.prod(shape)))
        .astype(np.float64)
        .reshape(shape)
    )
    group = int(scope_group(state.cutoffs, state.year - 1))
    ages = slice(MEMBER_SLICE.start + 1, MEMBER_SLICE.stop + 1)
    for wait in np.unique(waits).tolist():
        state.pensions.award(state.year + wait, group, counts[wait], amounts[wait], ages)
