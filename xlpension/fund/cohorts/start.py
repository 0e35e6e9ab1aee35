"""The base year by sex and age: reading it from a state, and making a state agree with given figures."""

import numpy as np
import pandas as pd

from xlpension.actuarial import Floats, ratio
from xlpension.actuarial.mortality import SEXES
from xlpension.actuarial.roots import bisect
from xlpension.fund.cohorts.engine import State
from xlpension.fund.cohorts.members import Members
from xlpension.fund.cohorts.pensions import RETIRED, SURVIVOR
from xlpension.fund.cohorts.scheme import FIRST_AGE, MEMBER_AGES, MEMBER_SLICE, SERVICE, Scheme
from xlpension.fund.population import AGES

# Each column has a value for each sex and age. Incomes and pensions are means, in won a month.
Snapshot = dict[str, Floats]
_PENSION_COLUMNS = {RETIRED: ("pensioners", "mean_pension"), SURVIVOR: ("survivors", "mean_survivor_pension")}
_FEASIBLE = MEMBER_AGES[:, np.newaxis] - FIRST_AGE >= SERVICE
_STEEPEST_TILT = 12.0


def snapshot(state: State, scheme: Scheme) -> Snapshot:
    def over_all_ages(values: Floats) -> Floats:
        return np.pad(values, ((0, 0), (MEMBER_SLICE.start, len(AGES) - MEMBER_SLICE.stop)))

    members = state.members
    pensions = state.pensions
    active = members.active.sum(axis=-1)
    found = {
        "active": over_all_ages(active),
        "mean_service": over_all_ages(ratio(members.active @ SERVICE, active)),
        "mean_income": over_all_ages(ratio((members.active * members.pay(scheme, state.year)).sum(axis=-1), active)),
        "inactive": over_all_ages(members.dormant.sum(axis=-1)) + pensions.waiting,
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


def adjust(state: State, scheme: Scheme, given: Snapshot) -> None:
    """Make the state agree with whatever is given, keeping its own detail within each sex and age."""
    own = snapshot(state, scheme)

    def wanted(name: str) -> Floats:
        return np.where(np.isnan(given[name]), own[name], given[name]) if name in given else own[name]

    members = state.members
    pensions = state.pensions
    shape = _service_shape(members, given["mean_service"][:, MEMBER_SLICE] if "mean_service" in given else None)
    members.active = wanted("active")[:, MEMBER_SLICE, np.newaxis] * shape
    if "mean_income" in given:
        factor = np.nan_to_num(ratio(given["mean_income"], snapshot(state, scheme)["mean_income"]), nan=1.0)[
            :, MEMBER_SLICE, np.newaxis
        ]
        members.relative_pay = members.relative_pay * factor
        members.rights[scheme.money_fields] *= factor
    factor = np.nan_to_num(ratio(wanted("inactive"), own["inactive"]))
    members.dormant = members.dormant * factor[:, MEMBER_SLICE, np.newaxis]
    pensions.deferred = {year: pool * factor for year, pool in pensions.deferred.items()}
    for status, (count, mean) in _PENSION_COLUMNS.items():
        amounts = pensions.amounts[:, status, 0]
        total = amounts.sum(axis=0)
        people = wanted(count)
        overall_mean = np.nan_to_num(ratio(total.sum(), own[count].sum()))
        shares = np.where(total > 0, ratio(amounts, total), (np.arange(len(amounts)) == 0)[:, np.newaxis, np.newaxis])
        amounts[:] = shares * people * np.where(np.isnan(wanted(mean)), overall_mean, wanted(mean))
        pensions.people[status] = people


def _service_shape(members: Members, mean_service: Floats | None) -> Floats:
    """Each sex and age's spread over service, tilted where a mean is given until it has that mean."""
    total = members.active.sum(axis=-1, keepdims=True)
    even = _FEASIBLE / _FEASIBLE.sum(axis=-1, keepdims=True)
    shape = np.where(total > 0, ratio(members.active, total), even)
    if mean_service is None or np.isnan(mean_service).all():
        return shape

    def tilted(slope: Floats) -> Floats:
        weights = (shape + 1e-9 * even) * np.exp(slope[..., np.newaxis] * SERVICE)
        return np.asarray(weights / weights.sum(axis=-1, keepdims=True))

    edge = np.full(mean_service.shape, _STEEPEST_TILT)
    slope = bisect(lambda slope: tilted(slope) @ SERVICE - np.nan_to_num(mean_service), -edge, edge)
    return np.where(np.isnan(mean_service)[..., np.newaxis], shape, tilted(np.nan_to_num(slope, nan=_STEEPEST_TILT)))
