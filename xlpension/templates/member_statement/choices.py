"""The choices that one person still has, each against their present course."""

import numpy as np
import pandas as pd

from xlpension.law import months
from xlpension.member.choices import Course
from xlpension.member.comparison import Comparison
from xlpension.member.totals import Totals
from xlpension.templates.member_statement.person import Person
from xlpension.templates.member_statement.results import CHOICE_COLUMNS
from xlpension.text import NOTHING, Text

_REMARKS = {
    "voluntary": Text("For those outside compulsory cover.", "의무가입 대상이 아닐 때만 가능합니다."),
    "pay_on": Text("Apply before claiming a refund or pension.", "반환일시금이나 연금을 받기 전에 신청해야 합니다."),
    "back_payment": Text("For exempt months, not arrears.", "납부예외·적용제외 기간만 가능하고 체납 기간은 안 됩니다."),
    "repay_refund": Text("Interest is estimated from CD rates.", "이자는 CD 금리로 추정했습니다."),
    "early": Text("Only without significant earnings.", "소득이 있는 업무에 종사하지 않을 때만 가능합니다."),
}
_PAID = Text("{amount:,.0f} won, paid {when}.", "{when}에 {amount:,.0f}원 납부.")


def choices_table(person: Person) -> pd.DataFrame:
    rows = [_row(person, course) for course in person.choices.courses()]
    return pd.DataFrame(rows, columns=[column.name for column in CHOICE_COLUMNS])


def _row(person: Person, course: Course) -> dict[str, object]:
    year = person.inputs.price_year
    timeline = person.timeline
    comparison = Comparison(timeline, timeline.flows(course.entitlements) - timeline.flows(person.entitlements))
    totals = Totals(course.entitlements)
    paid = sum(float(one.payments.total().total[0]) for one in course.added)
    return {
        "choice": course.name,
        "months_added": sum(float(one.months.sum()) for one in course.added) or np.nan,
        "contributions": paid or np.nan,
        "cost": comparison.cost,
        "start_age": totals.start_age[0] if totals.vested[0] else np.nan,
        "pension_wage_level": totals.at_wage_level_of(year)[0],
        "gain": (totals.at_wage_level_of(year) - person.totals.at_wage_level_of(year))[0],
        "pension_today": totals.at_prices_of(year)[0],
        "pension_monthly": totals.pension[0],
        "start_year": totals.start_year[0] if totals.vested[0] else np.nan,
        "break_even_age": comparison.break_even_age,
        "expected_gain": comparison.expected_gain,
        "note": (_PAID.format(amount=paid, when=_when_paid(course)) if paid else NOTHING)
        + _REMARKS.get(course.name, NOTHING),
    }


def _when_paid(course: Course) -> Text:
    first = min(max(int(one.first_month[0]), int(one.payments.periods[0])) for one in course.added)
    last = max(first, *(int(one.last_month[0]) for one in course.added))
    if first == last:
        return Text(f"in {months.label(first)}", months.label(first))
    return Text(f"from {months.label(first)} to {months.label(last)}", f"{months.label(first)}~{months.label(last)}")
