"""A contribution history by period, as the National Pension Service prints it, turned into one by year or by spell."""

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from xlpension import parsing
from xlpension.errors import InputError, refuse
from xlpension.law import months
from xlpension.schema.columns import Column, OtherForm
from xlpension.schema.kinds import Date, Kind, Number
from xlpension.text import Text

_THROUGH = re.compile(r"\s*[~∼〜–]\s*|\s+(?:-|to)\s+|(?<=\.[0-9]{2})-")
_UNPAID = re.compile(r"(?i)미납|체납|예외|면제|반환|unpaid|exempt|^(?:n|no|x|아니[오요])$")
_BY_YEAR = Text(
    "Periods were turned into years, each at the mean income of its paid months. Months in no period count as unpaid, "
    "to the end of the last period's year.",
    "기간별 내역을 연도별로 바꾸고, 납부한 달의 평균 소득을 그 해의 소득으로 했습니다. "
    "마지막 기간이 속한 해까지, 어느 기간에도 없는 달은 납부하지 않은 것으로 봅니다.",
)
_AS_SPELLS = Text(
    "Each period runs from the first day of its first month to the end of its last. One marked unpaid has no income.",
    "각 기간을 첫 달의 1일부터 마지막 달의 말일까지로 보았습니다. 미납으로 표시된 기간의 소득은 0입니다.",
)
_NOT_A_PERIOD = Text(
    '"{text}" is not a period. Type it like 2023.01 ~ 2023.06.',
    '"{text}"은(는) 기간이 아닙니다. 2023.01 ~ 2023.06처럼 입력하세요.',
)
_BACKWARDS = Text("This period ends before it starts. Check both months.", "끝나는 달이 시작하는 달보다 앞섭니다.")
_OVERLAP = Text(
    "{month} is in an earlier period too. Give each month once.",
    "{month}이(가) 다른 기간과 겹칩니다. 한 번만 입력하세요.",
)
_WHICH_MONTHS = Text(
    "The period has {count} months. Give that many, or split it into one row for each calendar year.",
    "이 기간은 {count}개월입니다. 그 수를 입력하거나, 연도마다 한 행으로 나누세요.",
)


@dataclass(frozen=True, kw_only=True)
class Period(Date):
    """One month or a span of them, read as its first and last."""

    def parse(self, cell: object, date1904: bool) -> Any:
        ends: Sequence[object] = _THROUGH.split(parsing.tidy(cell)) if isinstance(cell, str) else [cell]
        if isinstance(cell, float) and cell.is_integer() and cell < parsing.LATEST_SERIAL:
            ends = [parsing.date(cell, date1904)]
        try:
            found = [months.january(year) + number - 1 for year, number in map(parsing.month, ends)]
        except InputError:
            found = []
        if len(found) not in (1, 2):
            refuse("", _NOT_A_PERIOD.format(text=str(cell)[:40]))
        return found[0], found[-1]


_PERIOD = Column(
    "period",
    Text("Period", "기간"),
    Period(),
    aliases=("가입기간", "납부기간", "적용기간", "납부연월", "연월", "년월", "month"),
)
_STATUS = Column(
    "status", Text("Status", "납부 구분"), Kind(), blank="", aliases=("납부 여부", "납부 상태", "수납 구분")
)


def forms(income: Column, months_paid: Column) -> tuple[OtherForm, ...]:
    months_paid = replace(months_paid, kind=Number(0, 600))
    first = Column(
        "period",
        Text("From", "시작"),
        Period(),
        aliases=("시작월", "시작연월", "시작년월", "시작일", "취득월", "start"),
    )
    last = Column("last", Text("To", "종료"), Period(), aliases=("종료월", "종료연월", "종료년월", "종료일", "end"))
    return (
        OtherForm((first, last, income, months_paid, _STATUS), by_year, _BY_YEAR),
        OtherForm((_PERIOD, income, months_paid, _STATUS), by_year, _BY_YEAR),
    )


def spells_form(scheme: Column, income: Column, months_paid: Column) -> OtherForm:
    return OtherForm((scheme, _PERIOD, income, months_paid, _STATUS), as_spells, _AS_SPELLS)


def as_spells(periods: pd.DataFrame) -> pd.DataFrame:
    is_unpaid = [bool(_UNPAID.search(status or "")) for status in periods["status"]]
    return pd.DataFrame(
        {
            "scheme": periods["scheme"],
            "start_date": [months.first_day(first) for first, _ in periods["period"]],
            "end_date": [months.first_day(last + 1) for _, last in periods["period"]],
            "monthly_income": periods["monthly_income"].mask(np.array(is_unpaid, dtype=bool), 0.0),
            "income_year": math.nan,
            "income_growth": math.nan,
            "months": periods["months"],
        }
    )


def by_year(periods: pd.DataFrame) -> pd.DataFrame:
    paid: dict[int, float] = defaultdict(float)
    earned: dict[int, float] = defaultdict(float)
    source: dict[int, int] = {}
    seen: set[int] = set()
    for row, period in enumerate(periods.to_dict("records")):
        span = range(period["period"][0], period.get("last", period["period"])[1] + 1)
        if not span:
            refuse("", _BACKWARDS, row=row, column="period")
        if twice := seen.intersection(span):
            refuse("", _OVERLAP.format(month=months.label(min(twice))), row=row, column="period")
        seen.update(span)
        count = len(span) if math.isnan(period["months"]) else period["months"]
        # With some months unpaid over several years, there is no telling which year lost them.
        if count > len(span) or (0 < count < len(span) and span[0] // 12 != span[-1] // 12):
            refuse("", _WHICH_MONTHS.format(count=len(span)), row=row, column="months")
        share_paid = count / len(span) if period["monthly_income"] and not _UNPAID.search(period["status"] or "") else 0
        for month in span:
            paid[month // 12] += share_paid
            earned[month // 12] += share_paid * period["monthly_income"]
            source.setdefault(month // 12, row)
    years = range(min(source), max(source) + 1) if source else range(0)
    return pd.DataFrame(
        {
            "year": list(years),
            "monthly_income": [earned[year] / paid[year] if paid[year] else 0.0 for year in years],
            "months": [float(round(paid[year], 9)) for year in years],
        },
        index=[source.get(year, 0) for year in years],
    )
