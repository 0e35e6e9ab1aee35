"""The ways in which one person can take their benefits, and what each is worth."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from xlpension.law.economy import at
from xlpension.member.lifetime import Lifetime
from xlpension.member.measures import years_to_reach
from xlpension.member.occupational import OccupationalMembers
from xlpension.templates.member_statement.person import Person
from xlpension.templates.member_statement.valuation import in_todays_prices

_YEARS_LATER = range(-5, 6)
_COLUMNS = ["option", "start_age", "pension_monthly", "pension_today", "lump_sum", "value", "break_even_age"]


def options_table(person: Person) -> pd.DataFrame:
    """Each choice's value, and the age from which the later or larger stream has paid more than the earlier."""
    rows = list(_starting_ages(person))
    if person.life.entitlement.lump_sum[0] > 0:
        rows.append(_lump_sum(person))
    if person.inputs.commuted_years and isinstance(person.members, OccupationalMembers):
        rows.append(_partly_commuted(person, person.members))
    return pd.DataFrame(rows, columns=_COLUMNS)


def _starting_ages(person: Person) -> Iterator[dict[str, object]]:
    normal = person.life
    normal_start = int(normal.entitlement.start_month[0])
    # Where the statute does not allow a shift, several of these start in the same month.
    shifted = (person.members.entitlement(12 * years) for years in _YEARS_LATER)
    by_start = {int(entitlement.start_month[0]): entitlement for entitlement in shifted if entitlement.vested[0]}
    for start_month, entitlement in sorted(by_start.items()):
        life = person.life_of(entitlement)
        if start_month < normal_start:
            yield _pension_row(person, "early", life, _overtaking_age(life, normal))
        elif start_month > normal_start:
            yield _pension_row(person, "deferred", life, _overtaking_age(normal, life))
        else:
            yield _pension_row(person, "normal", life, np.nan)


def _lump_sum(person: Person) -> dict[str, object]:
    entitlement = person.life.entitlement
    value = _value_today(person, entitlement.lump_sum[0])
    return {
        "option": "lump_sum",
        "start_age": (entitlement.lump_month[0] - entitlement.birth_month[0]) / 12,
        "lump_sum": entitlement.lump_sum[0],
        "value": value,
        "break_even_age": person.life.age_when_worth(np.array([value]))[0] if entitlement.vested[0] else np.nan,
    }


def _partly_commuted(person: Person, members: OccupationalMembers) -> dict[str, object]:
    whole = person.life.entitlement
    kept = members.without_latest(person.inputs.commuted_years)
    pension = members.benefits.pension(whole.start_year, kept)
    lump_sum = float(members.benefits.partial_lump_sum(kept)[0])
    given_up = person.life_of(replace(whole, pension=whole.pension - pension))
    break_even_age = given_up.age_when_worth(np.array([_value_today(person, lump_sum)]))[0]
    return _pension_row(person, "partial", person.life_of(replace(whole, pension=pension)), break_even_age, lump_sum)


def _pension_row(
    person: Person, option: str, life: Lifetime, break_even_age: float, lump_sum: float = 0.0
) -> dict[str, object]:
    entitlement = life.entitlement
    # Every pension is valued for someone alive at the earliest start, or the later ones would look too good.
    earliest_start = person.members.entitlement(12 * _YEARS_LATER[0]).start_month
    pension_value = replace(life, alive_at=earliest_start).benefit_value[0]
    return {
        "option": option,
        "start_age": entitlement.start_age[0],
        "pension_monthly": entitlement.pension[0],
        "pension_today": in_todays_prices(person.inputs, entitlement.pension, entitlement.start_year)[0],
        "lump_sum": lump_sum or np.nan,
        "value": pension_value + _value_today(person, lump_sum),
        "break_even_age": break_even_age,
    }


def _value_today(person: Person, lump_sum: float) -> float:
    index = person.inputs.economy.interest_index
    paid_in = int(person.life.entitlement.lump_month[0]) // 12
    return float(lump_sum * at(index, person.inputs.price_year) / at(index, paid_in))


def _overtaking_age(earlier: Lifetime, later: Lifetime) -> float:
    """When a later start has made up for the payments that it missed, for someone who lives that long."""
    lead = earlier.values_if_alive[0] - later.values_if_alive[0]
    years = float(years_to_reach(np.maximum(lead, 0).sum(), np.maximum(-lead, 0)))
    return years + float(later.years[0] - later.entitlement.birth_month[0] / 12)
