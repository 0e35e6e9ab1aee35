"""The yearly step, from a scheme's first year through its base year to the horizon."""

import copy
import math
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from xlpension.actuarial import Floats, Ints
from xlpension.fund.cohorts.dynamics import MEMBER_SLICE, Dynamics, Settlement
from xlpension.fund.cohorts.membership import Membership, older
from xlpension.fund.cohorts.pensions import RETIRED, SURVIVOR, Pensions, leaving_a_survivor, scope_group, to_spouses
from xlpension.fund.population import AGES, BOTH_SEXES
from xlpension.law.economy import at


@dataclass(frozen=True)
class Cohorts:
    """A projection's people and money, before any indexation from the base year on."""

    base_year: int
    cutoffs: tuple[int, ...]
    # A row for every year since the scheme began.
    yearly: pd.DataFrame
    # (group, cohort, year): a year's pensions, at each cohort's first prices.
    payable: Floats
    # (cohort): the mean age at which its pensions start.
    start_ages: Floats

    @property
    def years(self) -> Ints:
        return self.base_year + np.arange(self.payable.shape[-1])

    def pensions_paid(self, rises: Floats) -> Floats:
        """(group, year): Σ over cohorts of payable × Π (1 + rise) since the award. `rises` is by (cohort, year)."""
        started = self.years > self.years[:, np.newaxis]
        index = np.cumprod(np.where(started, 1 + rises, 1.0), axis=-1)
        return np.asarray((self.payable * index).sum(axis=1))


@dataclass
class State:
    """A scheme on 1 January of `year`, once that day's entrants and new pensioners are in."""

    year: int
    base_year: int
    cutoffs: tuple[int, ...]
    members: Membership
    pensions: Pensions
    rows: list[dict[str, float]] = field(default_factory=list)
    entrants: float = 0.0

    @property
    def people(self) -> float:
        return self.members.count + float(self.pensions.people.sum() + self.pensions.waiting.people.sum())

    def copy(self) -> "State":
        return copy.deepcopy(self)


def run_in(dynamics: Dynamics, base_year: int, cutoffs: tuple[int, ...]) -> State:
    """Synthesise the base year by running the scheme from its first year under the law of each time."""
    state = State(dynamics.first_year, base_year, cutoffs, Membership.none(dynamics), Pensions.none(len(cutoffs) + 1))
    _open_year(state, dynamics)
    while state.year < base_year:
        _pass_year(state, dynamics)
    return state


def project(dynamics: Dynamics, start: State, last_year: int) -> Cohorts:
    state = start.copy()
    count = last_year - start.year + 1
    payable = np.zeros((len(state.cutoffs) + 1, count, count))
    start_ages = np.zeros(count)
    for t in range(count):
        start_ages[t] = state.pensions.mean_age_of_newest()
        payable[:, : t + 1, t] = _pass_year(state, dynamics)
    return Cohorts(start.year, start.cutoffs, pd.DataFrame(state.rows).set_index("year"), payable, start_ages)


def _to_cohort_prices(state: State, dynamics: Dynamics) -> float:
    """Before the base year, pensions are kept at the level that indexation will have given them by then."""
    return float(np.prod(1 + at(dynamics.rises, np.arange(state.year + 1, state.base_year + 1))))


def _open_year(state: State, dynamics: Dynamics) -> None:
    members = state.members
    moves = dynamics.moves(state.year, members.active.sum(axis=-1), members.dormant.sum(axis=-1))
    members.move(moves)
    state.entrants = float(moves.entrants.sum())
    state.pensions.start(state.year, _to_cohort_prices(state, dynamics))


def _pass_year(state: State, dynamics: Dynamics) -> Floats:
    """Live through a year and open the next. Give the pensions payable in it, by (group, cohort)."""
    year = state.year
    members = state.members
    people_at_opening = state.people
    # (sex, age): the chance of dying in the year, and that a death leaves a survivor's pension.
    dying = dynamics.life_table.death_chance(BOTH_SEXES, year, AGES)
    widowing = leaving_a_survivor(dynamics.life_table, year, dynamics.survivor_claims)

    # During the year: pensions are paid, and members earn.
    payable, row = _pay_pensions(state, dynamics, dying)
    row["active"] = members.active.sum()
    row["dormant"] = members.dormant.sum()
    row["payroll"] = members.work(dynamics, year)

    # At its end: some members have died, and some of the others leave. These are all on the grid.
    settlement = dynamics.settle(year, members.rights)
    member_dying = dying[:, MEMBER_SLICE, np.newaxis]
    leaving = dynamics.leaving(year)
    everyone = members.active + members.dormant
    dead = everyone * member_dying
    leavers = everyone * (1 - member_dying) * leaving
    retiring = leavers * settlement.pension_share
    paid_off = leavers * (1 - settlement.pension_share)
    dead_without_pension = dead * (settlement.survivor_pension == 0)
    row["lump_sums"] = ((paid_off + dead_without_pension) * settlement.lump_sum).sum()
    row["allowances"] = ((leavers + dead) * settlement.allowance).sum()

    # On 1 January: everyone is a year older, and new pensions and members come in.
    members.keep((1 - member_dying) * (1 - leaving))
    bereavement = state.pensions.pass_year(dying, widowing, dynamics.survivor_share(year))
    state.year += 1
    if state.year > state.base_year:
        state.pensions.open_cohort()
    claims = dead * widowing[:, MEMBER_SLICE, np.newaxis]
    members_survivors = _add_survivors(state, dynamics, claims, settlement, bereavement.left_by_deferred)
    _award(state, retiring, settlement)
    _open_year(state, dynamics)

    came = state.entrants + bereavement.new_survivors + members_survivors
    went = bereavement.deaths + dead.sum() + paid_off.sum()
    row["imbalance"] = (people_at_opening + came - went - state.people) / max(people_at_opening, 1)
    state.rows.append(row)
    return payable


def _pay_pensions(state: State, dynamics: Dynamics, dying: Floats) -> tuple[Floats, dict[str, float]]:
    """The year's pensions by (group, cohort), and the figures about pensioners for its row."""
    pensions = state.pensions
    # Deaths fall in mid-year on average.
    alive = 1 - dying / 2
    with_own_pension, kept_beside_it = dynamics.own_pensions(state.year, pensions.people[RETIRED])
    survivors_paid = alive * (1 - with_own_pension + with_own_pension * kept_beside_it)
    # (status, sex, age)
    share_paid = np.array([alive, survivors_paid])
    # g: group, k: status, c: cohort, s: sex, a: age.
    payable: Floats = 12 * np.einsum("gkcsa,ksa->gc", pensions.amounts, share_paid)
    return payable, {
        "year": state.year,
        "deferred": pensions.waiting.people.sum(),
        "pensioners": (pensions.people[RETIRED] * alive).sum(),
        "survivors": (pensions.people[SURVIVOR] * alive * (1 - with_own_pension)).sum(),
        "first_prices_pensions": payable.sum() / _to_cohort_prices(state, dynamics),
    }


def _add_survivors(
    state: State, dynamics: Dynamics, claims: Floats, settlement: Settlement, left_by_deferred: Floats
) -> float:
    """Survivors of those who died in service or while deferred join the newest cohort. Give the number of the first."""

    def to_survivors(on_grid: Floats) -> Floats:
        by_sex_and_age = np.zeros((2, len(AGES)))
        by_sex_and_age[:, MEMBER_SLICE] = on_grid.sum(axis=-1)
        return older(to_spouses(by_sex_and_age), -1)

    people = to_survivors(claims * (settlement.survivor_pension > 0))
    amounts = older(left_by_deferred, -1)
    amounts[scope_group(state.cutoffs, state.year - 1)] += to_survivors(claims * settlement.survivor_pension)
    state.pensions.add_survivors(people, amounts * _to_cohort_prices(state, dynamics))
    return float(people.sum())


def _award(state: State, retiring: Floats, settlement: Settlement) -> None:
    """Each pension waits for its starting year. The state has moved on to 1 January, so that may be its own year."""
    occupied = np.nonzero(retiring)
    sex, age, _ = occupied
    start_year = np.broadcast_to(settlement.start_year, retiring.shape)[occupied]
    years_waiting = np.maximum(start_year - state.year, 0)

    # Group by (years waiting, sex, member age) and add up over service. `bincount` does it fastest.
    shape = (int(years_waiting.max(initial=0)) + 1, *retiring.shape[:2])
    cells = np.ravel_multi_index((years_waiting, sex, age), shape)

    def added_up(values: Floats) -> Floats:
        return np.bincount(cells, values, math.prod(shape)).astype(np.float64).reshape(shape)

    people = added_up(retiring[occupied])
    amounts = added_up(retiring[occupied] * settlement.pension[occupied])
    group = int(scope_group(state.cutoffs, state.year - 1))
    ages_now = slice(MEMBER_SLICE.start + 1, MEMBER_SLICE.stop + 1)
    for wait in np.unique(years_waiting).tolist():
        state.pensions.award(state.year + wait, group, people[wait], amounts[wait], ages_now)
