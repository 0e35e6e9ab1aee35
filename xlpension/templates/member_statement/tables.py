"""The input tables of a statement, and the example that it ships with."""

import datetime as dt
import math
from dataclasses import replace
from typing import Any

import pandas as pd

from xlpension.member.pay_table import YEARS_IN_GRADE
from xlpension.schema.kinds import Number
from xlpension.templates.common import people as people_common
from xlpension.templates.common.columns import YEAR_COLUMN
from xlpension.templates.common.people import SEX, WON_AMOUNT
from xlpension.templates.member_statement.columns import (
    BIRTH,
    ENTRY,
    EXIT,
    GROWTH,
    INCOME,
    INCOME_YEAR,
    MILITARY,
    NAME,
    SCHEME,
)
from xlpension.text import Language, Text
from xlpension.workbook.spec import Column, InputTable

MOST_ROSTER_ROWS = 200_000
ROSTER = InputTable(
    "roster",
    Text("Roster", "명부"),
    Text(
        "Optional: one row for each person; a bad row is reported in its result row and stops no other. "
        "A blank year or growth is that of the Inputs sheet. The shipped people are SYNTHETIC.",
        "선택 사항: 한 사람에 한 행. 잘못된 행은 결과의 그 행에 표시되고 나머지는 계산됩니다. "
        "기준연도와 증가율을 비우면 입력 시트의 값을 씁니다. 기본으로 들어 있는 사람은 가상 인물입니다.",
    ),
    (
        NAME,
        SCHEME,
        SEX,
        BIRTH,
        ENTRY,
        EXIT,
        INCOME,
        replace(INCOME_YEAR, blank=math.nan),
        replace(GROWTH, blank=math.nan),
        replace(MILITARY, blank=0.0),
    ),
    keys=(),
    most_rows=MOST_ROSTER_ROWS,
    may_be_empty=True,
    row_by_row=True,
)
TABLES = (
    ROSTER,
    InputTable(
        "history",
        Text("Earnings history", "소득 이력"),
        Text(
            "Used if the Inputs sheet says so. Give the income that the scheme recorded: for civil servants and "
            "teachers before 2010, remuneration. Years left out are ESTIMATED from general pay raises, "
            "and later ones grow as on the Inputs sheet.",
            "입력 시트에서 선택했을 때 씁니다. 제도에 기록된 소득을 입력하세요 (공무원·사학연금의 2009년까지는 "
            "보수월액). 빠진 해는 전체 임금 상승률로 추정하고, 마지막 해 이후는 입력 시트의 증가율을 씁니다.",
        ),
        (
            YEAR_COLUMN,
            replace(
                INCOME,
                kind=replace(WON_AMOUNT, high=1e9),
                note=Text("0 for a year with no contributions.", "납부하지 않은 해는 0."),
            ),
            Column(
                "months",
                Text("Months paid", "납부 월수"),
                Number("0", 10, 0, 12),
                note=Text("Blank: every month served.", "비우면 재직한 모든 달."),
                blank=math.nan,
            ),
        ),
        keys=("year",),
        spare_rows=45,
        may_be_empty=True,
        background=True,
    ),
    people_common.PROMOTIONS,
    people_common.LIFE_TABLE,
)


def shipped(language: Language) -> dict[str, Any]:
    day = dt.date.fromisoformat
    example = Text("Example", "예시").of(language)
    people = (
        ("civil_service", "female", "1972-04-10", "1995-03-01", "2032-07-01", 6_900_000, 0),
        ("teacher", "male", "1985-09-02", "2014-03-01", "2048-03-01", 5_100_000, 21),
        ("school_staff", "female", "1998-01-20", "2023-03-01", "2029-03-01", 3_200_000, 0),
        ("national", "male", "1992-06-15", "2019-01-01", "2052-07-01", 4_200_000, 21),
        ("national_regional", "female", "1970-11-30", "2005-07-01", "2030-12-01", 1_800_000, 0),
    )
    roster = [
        {
            "name": f"{example} {number}",
            "scheme": scheme,
            "sex": sex,
            "birth_date": day(birth),
            "entry_date": day(entry),
            "exit_date": day(leaving),
            "monthly_income": income,
            "military_months": military,
        }
        for number, (scheme, sex, birth, entry, leaving, income, military) in enumerate(people, 1)
    ]
    nothing = (
        "other_pay",
        "leave_months",
        "commuted_years",
        "unemployment_months",
        "unemployment_income",
        "other_income",
    )
    nobody = (
        "children_before_2008",
        "children_2008_2025",
        "children_from_2026",
        "dependent_spouses",
        "other_dependants",
    )
    return {
        **dict.fromkeys((*nothing, *nobody), 0),
        **dict.fromkeys(("mean_pension", "death_age", "average_2008_2009")),
        "member_name": Text("Example (synthetic)", "예시 (가상 인물)").of(language),
        "scheme": "civil_service",
        "sex": "male",
        "birth_date": day("1978-05-20"),
        "entry_date": day("2005-03-01"),
        "exit_date": day("2038-07-01"),
        "military_months": 26,
        "pay_source": "growth",
        "monthly_income": 6_200_000,
        "income_year": 2026,
        "income_growth": 0.045,
        "entry_grade": 9,
        "first_step": 3,
        "forced_exit": "no",
        "workplace_plan": "db",
        "personal_saving": 0.03,
        "private_return": 0.03,
        "payout_years": 25,
        "price_year": 2026,
        "price_growth": 0.02,
        "wage_growth": 0.03,
        "discount_rate": 0.03,
        "early_real_rate": 0.03,
        "redistribution_limit": "total",
        "allowance_bands": "total",
        "teachers_ceiling": "yes",
        "teachers_bands": "as_printed",
        "roster": pd.DataFrame(roster),
        "history": pd.DataFrame(),
        "promotions": pd.DataFrame({"grade": list(YEARS_IN_GRADE), "years": list(YEARS_IN_GRADE.values())}),
        "life_table": pd.DataFrame(),
    }
