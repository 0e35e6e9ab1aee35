"""The base year by sex and age: reading it from a state, and making a state agree with given figures."""

import numpy as np
import pandas as pd

from xlpension.actuarial import Floats, ratio
from xlpension.actuarial.mortality import SEXES
from xlpension.actuarial.roots import bisect
from xlpension.fund.cohorts.dynamics import FIRST_AGE, MEMBER_AGES, MEMBER_SLICE, SERVICE, Dynamics
from xlpension.fund.cohorts.engine import State
from xlpension.fund.cohorts.membership import Membership
from xlpension.fund.cohorts.pensions import RETIRED, SURVIVOR, Pensions
from xlpension.fund.population import AGES

# Each column has a value for each sex and age. Incomes and pensions are means, in won a month.
Snapshot = dict[str, Floats]
_PENSION_COLUMNS = {RETIRED: ("pensioners", "mean_pension"), SURVIVOR: ("survivors", "mean_survivor_pension")}
_FEASIBLE = MEMBER_AGES[:, np.newaxis] - FIRST_AGE >= SERVICE
_STEEPEST_TILT = 12.0


def snapshot(state: State, dynamics: Dynamics) -> Snapshot:
    def over_all_ages(values: Floats) -> Floats:
        return np.pad(values, ((0, 0), (MEMBER_SLICE.start, len(AGES) - MEMBER_SLICE.stop)))

    members = state.members
    pensions = state.pensions
    active = members.active.sum(axis=-1)
    found = {
        "active": over_all_ages(active),
        "mean_service": over_all_ages(ratio(members.active @ SERVICE, active)),
        "mean_income": over_all_ages(ratio((members.active * members.pay(dynamics, state.year)).sum(axis=-1), active)),
        "inactive": over_all_ages(members.dormant.sum(axis=-1)) + pensions.waiting.people,
    }
    for status, (count, mean) in _PENSION_COLUMNS.items():
        found[count] = pensions.people[status].copy()
        found[mean] = ratio(pensions.amounts[:, status].sum(axis=(0, 1)), pensions.people[status])
    return found


def as_table(found: Snapshot) -> pd.DataFrame:
    columns = {name: values[:, FIRST_AGE:].ravel() for name, values in found.items()}
    ages = AGES[FIRST_AGE:]
    table = pd.DataFrame({"sex": np.repeat(SEXES, len(ages)), "age": np.tile(ages, 2), **columns})
    table.loc[table["active"] == 0, ["mean_service", "mean_income"]] = np.nan
    return table


def from_table(table: pd.DataFrame) -> Snapshot:
    """NaN where the table says nothing."""
    sexes = table["sex"].map(SEXES.index).to_numpy(np.int64)
    ages = table["age"].to_numpy(np.int64)
    given = {str(name): np.full((2, len(AGES)), np.nan) for name in table.columns if name not in ("sex", "age")}
    for name, values in given.items():
        values[sexes, ages] = table[name]
    return given


def adjust(state: State, dynamics: Dynamics, given: Snapshot) -> None:
    """Make the state agree with whatever is given, keeping its own detail within each sex and age."""
    before = snapshot(state, dynamics)
    not_given = np.full((2, len(AGES)), np.nan)
    given = {name: given.get(name, not_given) for name in before}
    wanted = {name: np.where(np.isnan(given[name]), before[name], given[name]) for name in before}
    members = state.members

    over_service = _service_shape(members, given["mean_service"][:, MEMBER_SLICE])
    members.active = wanted["active"][:, MEMBER_SLICE, np.newaxis] * over_service

    # Moving members between lengths of service has changed their mean pay, so it is measured again.
    pay_factor = np.nan_to_num(ratio(given["mean_income"], snapshot(state, dynamics)["mean_income"]), nan=1.0)
    members.relative_pay = members.relative_pay * pay_factor[:, MEMBER_SLICE, np.newaxis]
    members.rights[dynamics.money_fields] *= pay_factor[:, MEMBER_SLICE, np.newaxis]

    inactive_factor = np.nan_to_num(ratio(wanted["inactive"], before["inactive"]))
    members.dormant = members.dormant * inactive_factor[:, MEMBER_SLICE, np.newaxis]
    state.pensions.deferred = {year: pool.times(inactive_factor) for year, pool in state.pensions.deferred.items()}

    for status, (count, mean) in _PENSION_COLUMNS.items():
        _set_pensions(state.pensions, status, wanted[count], wanted[mean])


def _set_pensions(pensions: Pensions, status: int, people: Floats, mean_pension: Floats) -> None:
    """An age that had no pensioners takes the overall mean, and is counted among the earliest leavers."""
    # (group, sex, age). In the base year there is one cohort.
    amounts = pensions.amounts[:, status, 0]
    total = amounts.sum(axis=0)
    overall_mean = np.nan_to_num(ratio(total.sum(), pensions.people[status].sum()))
    first_group = (np.arange(len(amounts)) == 0)[:, np.newaxis, np.newaxis]
    group_shares = np.where(total > 0, ratio(amounts, total), first_group)
    amounts[:] = group_shares * people * np.where(np.isnan(mean_pension), overall_mean, mean_pension)
    pensions.people[status] = people


def _service_shape(members: Membership, mean_service: Floats) -> Floats:
    """Each sex and age's spread over service, tilted where a mean is given until it has that mean."""
    total = members.active.sum(axis=-1, keepdims=True)
    even = _FEASIBLE / _FEASIBLE.sum(axis=-1, keepdims=True)
    shape = np.where(total > 0, ratio(members.active, total), even)
    if np.isnan(mean_service).all():
        return shape

    def tilted(slope: Floats) -> Floats:
        weights = (shape + 1e-9 * even) * np.exp(slope[..., np.newaxis] * SERVICE)
        return np.asarray(weights / weights.sum(axis=-1, keepdims=True))

    edge = np.full(mean_service.shape, _STEEPEST_TILT)
    slope = bisect(lambda slope: tilted(slope) @ SERVICE - np.nan_to_num(mean_service), -edge, edge)
    return np.where(np.isnan(mean_service)[..., np.newaxis], shape, tilted(np.nan_to_num(slope, nan=_STEEPEST_TILT)))
