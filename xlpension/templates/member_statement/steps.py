"""The figure of each step in one person's calculation. `step_words` has their labels and articles."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from xlpension.actuarial import Floats
from xlpension.errors import refuse
from xlpension.law import earnings_test
from xlpension.law.economy import at
from xlpension.law.national import benefits as national
from xlpension.law.occupational import start
from xlpension.member.national import NationalMembers
from xlpension.member.occupational import OccupationalMembers
from xlpension.templates.member_statement.person import Person
from xlpension.templates.member_statement.step_words import (
    NATIONAL_STEPS,
    OCCUPATIONAL_STEPS,
    OCCUPATIONAL_STEPS_UNVESTED,
)
from xlpension.templates.member_statement.valuation import in_todays_prices
from xlpension.text import Text

_NO_MEAN_PENSION = Text(
    "The earnings test needs it. Type it, or set other income to 0.",
    "소득심사에 필요합니다. 입력하거나 다른 소득을 0으로 하세요.",
)

Figures = Iterator[tuple[str, Floats | float]]


def steps_table(person: Person) -> pd.DataFrame:
    members = person.members
    if isinstance(members, NationalMembers):
        figures = _national(person, members)
        words = NATIONAL_STEPS
    else:
        figures = _occupational(person, members)
        words = OCCUPATIONAL_STEPS if members.benefits.vested[0] else OCCUPATIONAL_STEPS_UNVESTED
    return pd.DataFrame(
        {"step": name, "value": np.asarray(value).item(), **words[name]._asdict()} for name, value in figures
    )


def _occupational(person: Person, members: OccupationalMembers) -> Figures:
    entitlement = person.life.entitlement
    yield "service_years", members.benefits.years
    yield "years_needed", members.benefits.years_needed
    if entitlement.vested[0]:
        yield from _three_periods(members)
        yield from _in_payment(person, members)
    yield "lump_sum", entitlement.lump_sum
    yield "retirement_allowance", entitlement.allowance


def _three_periods(members: OccupationalMembers) -> Figures:
    benefits = members.benefits
    record = benefits.record
    part_1, part_2, part_3 = benefits.parts()
    if record.months_1[0]:
        yield "years_1", record.months_1 / 12
        yield "early_pay", benefits.early_pay
        yield "part_1", part_1
    if record.income_months[0]:
        yield "average_income", benefits.average_income
        yield "transition_ratio", benefits.transition_ratio
    if record.months_2[0]:
        yield "years_2", record.months_2 / 12
        yield "part_2", part_2
    if record.months_3[0]:
        yield "years_3", record.months_3 / 12
        yield "all_member_average", benefits.all_member_average
        yield "redistribution_factor", benefits.redistribution_factor
        yield "rate_3", benefits.rate_3(record)
        if benefits.ceiling_3(record) < benefits.rate_3(record):
            yield "ceiling_3", benefits.ceiling_3(record)
        yield "part_3", part_3


def _in_payment(person: Person, members: OccupationalMembers) -> Figures:
    inputs = person.inputs
    entitlement = person.life.entitlement
    careers = members.careers
    pay_index = inputs.economy.pay_index
    yield "start_age", entitlement.start_age
    yield "revaluation", at(pay_index, entitlement.start_year) / at(pay_index, careers.last_month // 12)
    yield "pension", entitlement.pension
    survivor_share = start.survivor_share(inputs.economy.law, careers.first_month, entitlement.start_month)
    yield "survivor_pension", entitlement.pension * survivor_share
    if inputs.other_income:
        if inputs.mean_pension is None:
            refuse("mean_pension", _NO_MEAN_PENSION)
        yield "withheld", _withheld(person, "earnings_test", inputs.other_income - inputs.mean_pension)


def _national(person: Person, members: NationalMembers) -> Figures:
    inputs = person.inputs
    entitlement = person.life.entitlement
    benefits, _ = members.benefits(entitlement.start_month)
    for credit in ("military_months", "birth_months", "unemployment_months"):
        if np.any(credited := getattr(members.credits, credit)):
            yield credit, credited
    yield "service_years", entitlement.service_years
    yield "years_needed", benefits.years_needed
    if not entitlement.vested[0]:
        yield "lump_sum", entitlement.lump_sum
        return

    yield "a_value", benefits.a_value
    yield "average_income", benefits.average_income
    yield "constant", benefits.record.constants / benefits.record.months
    yield "basic_amount", benefits.basic_amount
    yield "share", benefits.uncapped / benefits.basic_amount
    if benefits.cap < benefits.uncapped:
        yield "cap", benefits.cap
    yield "start_age", entitlement.start_age
    yield "pension", entitlement.pension

    if inputs.dependent_spouses or inputs.other_dependants:
        spouses = np.array(inputs.dependent_spouses)
        others = np.array(inputs.other_dependants)
        yield "dependants", national.dependants_supplement(inputs.economy, entitlement.start_year, spouses, others)
    survivor_pension = national.survivor_pension(
        inputs.economy.law, entitlement.start_month, benefits.basic_amount, entitlement.service_years
    )
    yield "survivor_pension", survivor_pension
    if inputs.other_income:
        a_today = float(in_todays_prices(inputs, np.asarray(benefits.a_value), entitlement.start_year)[0])
        yield "withheld", _withheld(person, "national_earnings_test", inputs.other_income - a_today)


def _withheld(person: Person, table_name: str, excess_today: float) -> Floats:
    """The earnings test is made in today's money, so that its bands keep their worth."""
    entitlement = person.life.entitlement
    to_today = in_todays_prices(person.inputs, np.ones(1), entitlement.start_year)
    bands = person.inputs.economy.law[table_name]
    withheld_today = earnings_test.withheld(
        bands, entitlement.start_month, entitlement.pension * to_today, np.array(excess_today)
    )
    return withheld_today / to_today
