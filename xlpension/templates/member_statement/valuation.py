"""The figures and caveats that the statement and the roster both report."""

import numpy as np

from xlpension.actuarial import Flags, Floats, Ints
from xlpension.law.economy import at
from xlpension.member.entitlement import Caveat, Entitlement
from xlpension.member.lifetime import Lifetime
from xlpension.member.members import Members
from xlpension.templates.member_statement.inputs import Inputs
from xlpension.text import Text

TOO_SHORT = Text(
    "Service is too short for a pension, so a lump sum is paid.",
    "가입 기간이 연금 수급 요건에 못 미쳐 일시금을 받습니다.",
)
OUTSIDE_THE_TABLE = Text(
    "The life table does not cover the age at which the pension starts. Add that age.",
    "생명표에 연금 개시 나이가 없습니다. 그 나이를 추가하세요.",
)


def in_todays_prices(inputs: Inputs, amount: Floats, year: Ints) -> Floats:
    return np.asarray(amount * at(inputs.economy.price_index, inputs.price_year) / at(inputs.economy.price_index, year))


def lifetime(inputs: Inputs, entitlement: Entitlement, sex: Ints | int) -> Lifetime:
    return Lifetime(entitlement, inputs.price_year, inputs.mortality, sex, inputs.death_age)


def outside_the_table(inputs: Inputs, entitlement: Entitlement) -> Flags:
    if inputs.life_table.empty or inputs.death_age is not None:
        return np.zeros(len(entitlement.pension), dtype=bool)
    # The first year's chance of dying is that of the age on its 1 January.
    age = entitlement.start_year - (entitlement.birth_month + 5) // 12
    return np.asarray(
        entitlement.vested & ((age < inputs.life_table["age"].min()) | (age > inputs.life_table["age"].max()))
    )


def figures(inputs: Inputs, life: Lifetime) -> dict[str, Floats]:
    entitlement = life.entitlement

    def if_vested(values: Floats) -> Floats:
        return np.where(entitlement.vested, values, np.nan)

    return {
        "service_years": entitlement.service_years,
        "start_age": if_vested(entitlement.start_age),
        "start_year": if_vested(entitlement.start_year.astype(np.float64)),
        "pension_monthly": entitlement.pension,
        "pension_today": in_todays_prices(inputs, entitlement.pension, entitlement.start_year),
        "lump_sum": entitlement.lump_sum,
        "retirement_allowance": entitlement.allowance,
        "replacement_average": if_vested(entitlement.replacement_average),
        "replacement_final": if_vested(entitlement.replacement_final),
        "benefit_ratio": life.benefit_ratio,
        "member_benefit_ratio": life.member_benefit_ratio,
        "internal_rate": life.internal_rate,
        "net_wealth": life.net_wealth,
        "break_even_age": if_vested(life.break_even_age),
    }


def caveats(members: Members, entitlement: Entitlement) -> list[Caveat]:
    return [Caveat(~entitlement.vested, TOO_SHORT), *members.caveats(entitlement)]
