"""Each step of one person's calculation, with the article behind it."""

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
from xlpension.templates.member_statement.valuation import in_todays_prices
from xlpension.text import Text

# A name that stays the same for programs, the label, the value, its unit, and the article.
Step = tuple[str, Text, Floats | float, str, Text]

_NO_MEAN_PENSION = Text(
    "The earnings test needs it. Type it, or set other income to 0.",
    "소득심사에 필요합니다. 입력하거나 다른 소득을 0으로 하세요.",
)


def _act(article: str) -> Text:
    number, _, paragraph = article.removesuffix(")").partition("(")
    main, _, branch = number.partition("-")
    return Text(
        f"Act art. {article}",
        f"법 제{main}조" + (f"의{branch}" if branch else "") + (f" 제{paragraph}항" if paragraph else ""),
    )


def _addendum(act: int, article: int) -> Text:
    return Text(f"Act {act} addendum art. {article}", f"법률 제{act}호 부칙 제{article}조")


def _occupational(person: Person, members: OccupationalMembers) -> Iterator[Step]:
    own = person.inputs
    owed = person.life.entitlement
    benefits = members.benefits
    record = benefits.record
    law = own.economy.law
    leaving_year = members.careers.last_month // 12
    first, second, third = benefits.parts()
    yield "service_years", Text("Service that counts", "인정 재직기간"), benefits.years, "years", _act("25")
    yield (
        "years_needed",
        Text("Service needed for a pension", "연금 수급 최소 재직기간"),
        benefits.years_needed,
        "years",
        _act("43(1)"),
    )
    if owed.vested[0] and record.months_1[0]:
        yield (
            "years_1",
            Text("Period 1, to 2009", "1기간 (2009년까지)"),
            record.months_1 / 12,
            "years",
            _addendum(15523, 15),
        )
        yield (
            "early_pay",
            Text("W: its last three years' pay, revalued", "W: 평균보수월액 (현재가치)"),
            benefits.early_pay,
            "won",
            _addendum(15523, 15),
        )
        yield (
            "part_1",
            Text("Part 1: W × 2.5% a year, 2% after 20", "1기간 연금: W × 연 2.5% (20년 초과 2%)"),
            first,
            "won",
            _addendum(15523, 15),
        )
    if owed.vested[0] and record.income_months[0]:
        decree = Text("Decree 29181 addendum art. 10", "대통령령 제29181호 부칙 제10조")
        yield (
            "average_income",
            Text("B: mean income from 2010, revalued", "B: 평균기준소득월액 (현재가치)"),
            benefits.average_income,
            "won",
            _act("3(1)"),
        )
        yield "transition_ratio", Text("k: transition ratio", "k: 이행률"), benefits.transition_ratio, "rate", decree
    if owed.vested[0] and record.months_2[0]:
        yield (
            "years_2",
            Text("Period 2, 2010–2015", "2기간 (2010~2015년)"),
            record.months_2 / 12,
            "years",
            _addendum(15523, 15),
        )
        yield (
            "part_2",
            Text("Part 2: B × k × 1.9% a year", "2기간 연금: B × k × 연 1.9%"),
            second,
            "won",
            _addendum(15523, 15),
        )
    if owed.vested[0] and record.months_3[0]:
        source = _addendum(15523, 13)
        rate = benefits.rate_3(record)
        yield "years_3", Text("Period 3, from 2016", "3기간 (2016년부터)"), record.months_3 / 12, "years", source
        yield (
            "all_member_average",
            Text("A: all members' mean income", "A: 전체 공무원 평균소득"),
            benefits.all_member_average,
            "won",
            _act("30(2)"),
        )
        yield (
            "redistribution_factor",
            Text("Redistribution factor at B / A", "B / A에 따른 소득재분배 적용비율"),
            benefits.redistribution_factor,
            "rate",
            source,
        )
        yield "rate_3", Text("Accrual with redistribution", "소득재분배 반영 지급률 합계"), rate, "rate", source
        if (ceiling := benefits.ceiling_3(record)) < rate:
            yield (
                "ceiling_3",
                Text("Held to the earlier law's accrual", "종전 규정에 따른 상한 적용"),
                ceiling,
                "rate",
                source,
            )
        yield "part_3", Text("Part 3: B × k × that accrual", "3기간 연금: B × k × 지급률"), third, "won", source
    if owed.vested[0]:
        revalued = at(own.economy.pay_index, owed.start_year) / at(own.economy.pay_index, leaving_year)
        yield "start_age", Text("Age at which it starts", "연금 개시 나이"), owed.start_age, "age", _addendum(15523, 11)
        yield (
            "revaluation",
            Text("Pay raises until then", "개시 때까지의 보수 인상 반영"),
            revalued,
            "ratio",
            Text("Decree art. 10", "시행령 제10조"),
        )
        yield "pension", Text("Monthly pension", "퇴직연금 월액"), owed.pension, "won", _act("43(4)")
        survivor = owed.pension * start.survivor_share(law, members.careers.first_month, owed.start_month)
        yield "survivor_pension", Text("Survivor's pension", "유족연금 월액"), survivor, "won", _act("55(1)")
        if own.other_income:
            held = _withheld(person, "earnings_test", own.other_income - _mean_pension(person))
            yield "withheld", Text("Withheld for other income", "소득에 따른 지급정지액"), held, "won", _act("50(3)")
    instead = (
        Text("Lump sum instead", "퇴직연금일시금 (연금 대신)") if owed.vested[0] else Text("Lump sum", "퇴직일시금")
    )
    yield "lump_sum", instead, owed.lump_sum, "won", _act("43(5)" if owed.vested[0] else "51")
    yield (
        "retirement_allowance",
        Text("Retirement allowance, besides", "퇴직수당 (별도)"),
        owed.allowance,
        "won",
        _act("62"),
    )


def _mean_pension(person: Person) -> float:
    if person.inputs.mean_pension is None:
        refuse("mean_pension", _NO_MEAN_PENSION)
    return person.inputs.mean_pension


def _withheld(person: Person, table: str, excess_today: float) -> Floats:
    """The test is made in today's money, so that its bands keep their worth."""
    own = person.inputs
    owed = person.life.entitlement
    today = in_todays_prices(own, np.ones(1), owed.start_year)
    return (
        earnings_test.withheld(
            own.economy.law[table], int(owed.start_month[0]), owed.pension * today, np.array(excess_today)
        )
        / today
    )


def _national(person: Person, members: NationalMembers) -> Iterator[Step]:
    own = person.inputs
    owed = person.life.entitlement
    law = person.inputs.economy.law
    benefits = members.benefits(owed.start_year)[0]
    credits = members.credits
    record = benefits.record
    for name, label, article in (
        ("military_months", Text("Military credit, months", "군복무 크레딧 (개월)"), "18"),
        ("birth_months", Text("Birth credit, months", "출산 크레딧 (개월)"), "19"),
        ("unemployment_months", Text("Unemployment credit, months", "실업 크레딧 (개월)"), "19-2"),
    ):
        if np.any(count := getattr(credits, name)):
            yield name, label, count, "count", _act(article)
    yield (
        "service_years",
        Text("Membership up to age 60, with credits", "가입기간 (60세까지, 크레딧 포함)"),
        owed.service_years,
        "years",
        _act("17"),
    )
    yield (
        "years_needed",
        Text("Membership needed for a pension", "연금 수급 최소 가입기간"),
        benefits.years_needed,
        "years",
        _act("61"),
    )
    if not owed.vested[0]:
        yield "lump_sum", Text("Refund with interest", "반환일시금"), owed.lump_sum, "won", _act("77")
        return
    yield (
        "a_value",
        Text("A: all members' mean income", "A값: 전체 가입자 평균소득월액"),
        benefits.a_value,
        "won",
        _act("51(1)"),
    )
    yield (
        "average_income",
        Text("B: own mean income, revalued", "B값: 본인 평균소득월액 (재평가)"),
        benefits.average_income,
        "won",
        _act("51(1)"),
    )
    yield (
        "constant",
        Text("Constant, averaged over membership", "비례상수 (가입기간 평균)"),
        record.constants / record.months,
        "ratio",
        _addendum(8541, 20),
    )
    yield "basic_amount", Text("Basic amount, a month", "기본연금액 (월)"), benefits.basic_amount, "won", _act("51(1)")
    yield (
        "share",
        Text("Share of it for these years", "가입기간별 지급률"),
        benefits.uncapped / benefits.basic_amount,
        "rate",
        _act("63(1)"),
    )
    if benefits.cap < benefits.uncapped:
        yield "cap", Text("Held to own income", "본인 소득 한도 적용"), benefits.cap, "won", _act("53")
    yield "start_age", Text("Age at which it starts", "연금 개시 나이"), owed.start_age, "age", _addendum(8541, 8)
    yield "pension", Text("Monthly pension", "노령연금 월액"), owed.pension, "won", _act("63(1)")
    if own.dependent_spouses or own.other_dependants:
        supplement = national.dependants_supplement(
            own.economy, owed.start_year, np.array(own.dependent_spouses), np.array(own.other_dependants)
        )
        yield (
            "dependants",
            Text("Dependants' supplement, besides", "부양가족연금 (별도)"),
            supplement,
            "won",
            _act("52"),
        )
    survivor = national.survivor_pension(law, benefits.basic_amount, owed.service_years)
    yield "survivor_pension", Text("Survivor's pension", "유족연금 월액"), survivor, "won", _act("74")
    if own.other_income:
        threshold = float(in_todays_prices(own, np.asarray(benefits.a_value), owed.start_year)[0])
        held = _withheld(person, "national_earnings_test", own.other_income - threshold)
        yield (
            "withheld",
            Text("Withheld for other income, for five years", "소득활동에 따른 감액 (5년간)"),
            held,
            "won",
            _act("63-2"),
        )


def steps_table(person: Person) -> pd.DataFrame:
    members = person.members
    steps = _national(person, members) if isinstance(members, NationalMembers) else _occupational(person, members)
    rows = [(name, label, np.asarray(value).item(), unit, article) for name, label, value, unit, article in steps]
    return pd.DataFrame(rows, columns=["step", "description", "value", "unit", "article"])
