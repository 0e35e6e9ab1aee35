"""The yearly step, from a scheme's first year through its base year to the horizon."""

import copy
import math
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from xlpension.actuarial import Floats, Ints
from xlpension.fund.cohorts.dynamics import MEMBER_AGES, MEMBER_SLICE, SERVICE, Dynamics, Settlement
from xlpension.fund.cohorts.members import Members, older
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
    # (year, member age): the contribution base.
    payroll: Floats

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
    members: Members
    pensions: Pensions
    rows: list[dict[str, float]] = field(default_factory=list)
    entrants: float = 0.0
    started: float = 0.0

    @property
    def people(self) -> float:
        return self.members.count + float(self.pensions.people.sum() + self.pensions.deferred.people.sum())

    def copy(self) -> "State":
        """A year's row is never changed once it is written, so the copy shares them."""
        rows = list(self.rows)
        return replace(self, members=copy.deepcopy(self.members), pensions=copy.deepcopy(self.pensions), rows=rows)


def run_in(dynamics: Dynamics, base_year: int, cutoffs: tuple[int, ...]) -> State:
    """Synthesise the base year by running the scheme from its first year under the law of each time."""
    state = State(dynamics.first_year, base_year, cutoffs, Members.none(dynamics), Pensions.none(len(cutoffs) + 1))
    _open_year(state, dynamics)
    while state.year < base_year:
        _pass_year(state, dynamics)
    return state


def project(dynamics: Dynamics, start: State, last_year: int) -> Cohorts:
    state = start.copy()
    count = last_year - start.year + 1
    payable = np.zeros((len(state.cutoffs) + 1, count, count))
    start_ages = np.zeros(count)
    payroll = np.zeros((count, len(MEMBER_AGES)))
    for t in range(count):
        start_ages[t] = state.pensions.mean_age_of_newest()
        payable[:, : t + 1, t], payroll[t] = _pass_year(state, dynamics)
    yearly = pd.DataFrame(state.rows).set_index("year")
    return Cohorts(start.year, start.cutoffs, yearly, payable, start_ages, payroll)


def _to_cohort_prices(state: State, dynamics: Dynamics) -> float:
    """Before the base year, pensions are kept at the level that indexation will have given them by then."""
    return float(np.prod(1 + at(dynamics.rises, np.arange(state.year + 1, state.base_year + 1))))


def _to_won(state: State, dynamics: Dynamics) -> float:
    """For a pension that starts now, and was held over the index of revaluation."""
    return float(at(dynamics.revaluation, state.year)) * _to_cohort_prices(state, dynamics)


def _open_year(state: State, dynamics: Dynamics) -> None:
    members = state.members
    moves = dynamics.moves(state.year, members.active.sum(axis=-1), members.dormant.sum(axis=-1))
    members.move(moves)
    state.entrants = float(moves.entrants.sum())
    state.started = state.pensions.start(_to_won(state, dynamics))


def _pass_year(state: State, dynamics: Dynamics) -> tuple[Floats, Floats]:
    """Live through a year and open the next. Give its pensions by (group, cohort), and its payroll by member age."""
    year = state.year
    members = state.members
    people_at_opening = state.people
    # (sex, age): the chance of dying in the year, and that a death leaves a survivor's pension.
    dying = dynamics.life_table.death_chance(BOTH_SEXES, year, AGES)
    widowing = leaving_a_survivor(dying, dynamics.survivor_claims(year))

    # During the year: pensions are paid, and members earn.
    payable, row = _pay_pensions(state, dynamics, dying)
    row["active"] = members.active.sum()
    row["dormant"] = members.dormant.sum()
    recorded_before = members.recorded_base(dynamics, year)
    payroll = members.work(dynamics, year)
    recorded = members.recorded_base(dynamics, year) - recorded_before
    transient_payroll, transient_refunds = dynamics.refunded_at_once(year, float(payroll.sum()))
    payroll = payroll * (1 + transient_payroll / (payroll.sum() or 1))

    # At its end: some members have died, and some of the others leave. These are all on the grid.
    settlement = dynamics.settle(year, members.rights)
    member_dying = dying[:, MEMBER_SLICE, np.newaxis]
    leaving = dynamics.leaving(year)
    everyone = members.active + members.dormant
    dead = everyone * member_dying
    leavers = (everyone - dead) * leaving
    retiring = leavers * settlement.pension_share
    paid_off = leavers - retiring
    bequeathing = dead * ((settlement.survivor_pension > 0) * settlement.survivors_take_pension)
    with_lump_sum = paid_off + dead - bequeathing
    top_ups = (retiring * settlement.top_up).sum(axis=(0, -1))
    payroll = payroll + top_ups
    row["payroll"] = payroll.sum()
    row["payroll_accounted_for"] = recorded + top_ups.sum() + transient_payroll
    row["transient_refunds"] = transient_refunds
    row["lump_sums"] = (with_lump_sum * settlement.lump_sum).sum() + transient_refunds
    row["allowances"] = ((leavers + dead) * settlement.allowance).sum()
    row["leavers"] = leavers.sum() + dead.sum()
    row["lump_sum_takers"] = with_lump_sum.sum()
    row["awarded_service"] = (retiring * (SERVICE + settlement.top_up_years)).sum() / (retiring.sum() or 1)

    # On 1 January: everyone is a year older, and new pensions and members come in.
    members.keep((1 - member_dying) * (1 - leaving))
    bereavement = state.pensions.pass_year(dying, widowing, dynamics.survivor_share(year))
    state.year += 1
    if state.year > state.base_year:
        state.pensions.open_cohort()
    claims = bequeathing * widowing[:, MEMBER_SLICE, np.newaxis]
    members_survivors = _add_survivors(state, dynamics, claims, settlement, bereavement.left_by_deferred)
    _award(state, retiring, settlement)
    _open_year(state, dynamics)

    came = state.entrants + bereavement.new_survivors + members_survivors
    went = bereavement.deaths + dead.sum() + paid_off.sum()
    row["imbalance"] = (people_at_opening + came - went - state.people) / max(people_at_opening, 1)
    state.rows.append(row)
    return payable, payroll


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
        "deferred": pensions.deferred.people.sum(),
        "pensioners": (pensions.people[RETIRED] * alive).sum(),
        "early_pensioners": (pensions.early * alive).sum(),
        "awards": state.started,
        "entrants": state.entrants,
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

    people = to_survivors(claims)
    amounts = older(left_by_deferred, -1)
    amounts[scope_group(state.cutoffs, state.year - 1)] += to_survivors(claims * settlement.survivor_pension)
    state.pensions.add_survivors(people, amounts * _to_won(state, dynamics))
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
    amounts = added_up((retiring * settlement.pension)[occupied])
    group = int(scope_group(state.cutoffs, state.year - 1))
    ages_now = slice(MEMBER_SLICE.start + 1, MEMBER_SLICE.stop + 1)
    state.pensions.deferred.add(group, people, amounts, ages_now)
    state.pensions.early[:, ages_now] += (retiring * settlement.is_early).sum(axis=-1)
