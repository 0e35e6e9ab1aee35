"""The figures and caveats that the statement and the roster both report."""

from collections.abc import Iterator

import numpy as np

from xlpension.actuarial import Flags, Floats, Ints
from xlpension.law import contributions
from xlpension.law.contributions import NATIONAL, Scheme
from xlpension.law.economy import INTEREST_RECORDS_FROM, PAY_RECORDS_FROM, at
from xlpension.law.national import credits
from xlpension.law.occupational.record import NEW_PAY_BASE, Rules
from xlpension.member.careers import Careers
from xlpension.member.entitlement import Entitlement
from xlpension.member.lifetime import Lifetime
from xlpension.member.national import Credits, NationalMembers
from xlpension.member.occupational import OccupationalMembers
from xlpension.templates.member_statement.inputs import Inputs
from xlpension.text import Text

Members = NationalMembers | OccupationalMembers
# An assumption: military service ends at this age.
MILITARY_END_AGE = 22
TOO_SHORT = Text(
    "Service is too short for a pension, so a lump sum is paid.",
    "가입 기간이 연금 수급 요건에 못 미쳐 일시금을 받습니다.",
)
OUTSIDE_THE_TABLE = Text(
    "The life table does not cover the age at which the pension starts. Add that age.",
    "생명표에 연금 개시 나이가 없습니다. 그 나이를 추가하세요.",
)


def members_of(inputs: Inputs, scheme: Scheme, careers: Careers, military_months: Floats) -> Members:
    if scheme not in NATIONAL:
        return OccupationalMembers(careers, Rules(scheme, inputs.economy, inputs.readings), military_months)
    ended = careers.birth_month + 12 * MILITARY_END_AGE
    return NationalMembers(
        careers, scheme, inputs.economy, Credits(credits.military_months(inputs.economy.law, military_months, ended))
    )


def in_todays_prices(inputs: Inputs, amount: Floats, year: Ints) -> Floats:
    return np.asarray(amount * at(inputs.economy.price_index, inputs.price_year) / at(inputs.economy.price_index, year))


def lifetime(inputs: Inputs, owed: Entitlement, sex: Ints | int) -> Lifetime:
    return Lifetime(owed, inputs.price_year, inputs.mortality, sex, inputs.death_age)


def outside_the_table(inputs: Inputs, owed: Entitlement) -> Flags:
    if inputs.life_table.empty or inputs.death_age is not None:
        return np.zeros(len(owed.pension), dtype=bool)
    # The first year's chance of dying is that of the age on its 1 January.
    age = owed.start_year - (owed.birth_month + 5) // 12
    return np.asarray(owed.vested & ((age < inputs.life_table["age"].min()) | (age > inputs.life_table["age"].max())))


def figures(inputs: Inputs, life: Lifetime) -> dict[str, Floats]:
    owed = life.entitlement

    def if_vested(values: Floats) -> Floats:
        return np.where(owed.vested, values, np.nan)

    return {
        "service_years": owed.service_years,
        "start_age": if_vested(owed.start_age),
        "start_year": if_vested(owed.start_year.astype(np.float64)),
        "pension_monthly": owed.pension,
        "pension_today": in_todays_prices(inputs, owed.pension, owed.start_year),
        "lump_sum": owed.lump_sum,
        "retirement_allowance": owed.allowance,
        "replacement_average": if_vested(owed.replacement_average),
        "replacement_final": if_vested(owed.replacement_final),
        "benefit_ratio": life.benefit_ratio,
        "member_benefit_ratio": life.member_benefit_ratio,
        "internal_rate": life.internal_rate,
        "net_wealth": life.net_wealth,
        "break_even_age": if_vested(life.break_even_age),
    }


def caveats(inputs: Inputs, scheme: Scheme, careers: Careers, owed: Entitlement) -> Iterator[tuple[Flags, Text]]:
    """Which members each caveat concerns."""
    law = inputs.economy.law
    first = careers.first_month
    last = careers.last_month
    national = scheme in NATIONAL
    yield ~owed.vested, TOO_SHORT
    yield (
        law["income_limits"].is_unverified(first, last)
        if national
        else contributions.table_of(law, scheme).is_unverified(first, last),
        Text("Some early income limits are unverified.", "초기의 일부 소득 상·하한은 미확인 수치입니다.")
        if national
        else Text("Some early contribution rates are unverified.", "초기의 일부 기여율은 미확인 수치입니다."),
    )
    yield (
        first // 12 < (INTEREST_RECORDS_FROM if national else PAY_RECORDS_FROM),
        Text("Early interest rates or pay raises are estimated.", "초기의 이자율 또는 보수 인상률은 추정치입니다."),
    )
    if national:
        yield (
            ~owed.vested,
            Text("The refund's interest is estimated from CD rates.", "반환일시금의 이자는 CD 금리로 추정했습니다."),
        )
        return
    yield (
        ~owed.vested,
        Text(
            "The 5% interest in the least lump sum is unverified.", "일시금 최저 보장의 이자율 5%는 미확인 수치입니다."
        ),
    )
    yield (
        first // 12 < NEW_PAY_BASE,
        Text(
            "Banding pre-2010 lump sums by total service is unverified.",
            "2009년 이전분 일시금·수당의 구간 적용 방식은 미확인입니다.",
        ),
    )
    if scheme != "civil_service":
        yield (
            np.ones(len(first), dtype=bool),
            Text(
                "This scheme's ceiling and lump-sum cap are unverified.",
                "사학연금의 연금 상한과 일시금 소득 상한은 미확인입니다.",
            ),
        )
