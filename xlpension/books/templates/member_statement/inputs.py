"""The inputs of a statement and of the roster."""

import datetime as dt
import math
from dataclasses import replace
from typing import Any

import pandas as pd

from xlpension.books.kinds import Choice, Date, Kind, Number, Rate, Year
from xlpension.books.spec import Column, InputTable, Section
from xlpension.books.templates import people_common
from xlpension.books.templates.common import YEAR_COLUMN
from xlpension.books.templates.people_common import (
    A_YEAR,
    MONTHS,
    SEX,
    WON,
    WON_AMOUNT,
    YEARLY_RATE,
    YEARS_UNIT,
    YES_NO,
    whole,
)
from xlpension.member.pay_table import YEARS_IN_GRADE
from xlpension.studies.member_statement.roster import DATE_LABELS
from xlpension.text import Language, Text

MOST_ROSTER_ROWS = 200_000
SCHEMES = Choice(
    labels={
        "civil_service": Text("civil service", "공무원연금"),
        "teacher": Text("teacher", "사학연금 교원"),
        "school_staff": Text("school staff", "사학연금 직원"),
        "national": Text("National", "국민연금"),
        "national_regional": Text("National regional", "국민연금 지역"),
    },
    also={
        "공무원": "civil_service",
        "사학연금": "teacher",
        "교원": "teacher",
        "teachers": "teacher",
        "국민연금 사업장": "national",
        "national pension": "national",
    },
    width=17,
)
NAME = Column("name", Text("Name", "이름"), Kind("@", 16), blank=None, aliases=("성명", "사번", "id", "member"))
SCHEME = Column("scheme", Text("Scheme", "제도"), SCHEMES, aliases=("연금", "연금 종류"))
_BIRTH = Column("birth_date", DATE_LABELS["birth_date"], Date(), aliases=("birth", "출생일"))
_ENTRY = Column("entry_date", DATE_LABELS["entry_date"], Date(), aliases=("entry", "임용일", "입사일"))
_EXIT = Column(
    "exit_date",
    DATE_LABELS["exit_date"],
    Date(),
    note=Text("Service counts to the month of the day before.", "퇴직 전날이 속한 달까지 셉니다."),
    aliases=("exit", "퇴직예정일", "퇴사일"),
)
_INCOME = Column(
    "monthly_income",
    Text("Monthly income", "기준소득월액"),
    replace(WON_AMOUNT, low=10_000, high=1e9),
    WON,
    Text(
        "Taxable pay with allowances and bonuses, over 12; not basic pay alone.",
        "수당과 상여를 포함한 과세소득의 월평균. 봉급만이 아닙니다.",
    ),
    aliases=("income", "월소득", "소득월액", "월급여"),
)
_INCOME_YEAR = Column("income_year", Text("Year of that income", "소득 기준연도"), Year(low=1960, high=2150))
_GROWTH = Column(
    "income_growth",
    Text("Growth of own income", "본인 소득 증가율"),
    Rate(low=-0.1, high=0.2),
    A_YEAR,
    Text("Before and after that year, promotions included.", "그 해의 전후에 적용하며 승진·승급을 포함합니다."),
)
_MILITARY = Column(
    "military_months",
    Text("Military service", "군복무 기간"),
    Number("0", 10, 0, 60),
    MONTHS,
    Text(
        "Civil service and teachers: bought in on entry. National: credited, if served by age 22.",
        "공무원·사학연금: 임용한 해에 산입. 국민연금: 22세에 전역한 것으로 보고 크레딧 적용.",
    ),
)


def _children(name: str, label: Text) -> Column:
    return Column(name, label, whole(0, 15))


SECTIONS = (
    Section(
        Text("The person", "가입자"),
        (replace(NAME, name="member_name", blank=""), SCHEME, SEX, _BIRTH, _ENTRY, _EXIT, _MILITARY),
    ),
    Section(
        Text("Pay", "소득"),
        (
            Column(
                "pay_source",
                Text("Take pay from", "소득 입력 방식"),
                Choice(
                    labels={
                        "growth": Text("income and growth", "소득과 증가율"),
                        "history": Text("earnings history", "소득 이력"),
                        "pay_table": Text("pay table", "봉급표"),
                    }
                ),
                note=Text(
                    "The next three cells, the Earnings history sheet, or the pay table with allowances.",
                    "아래 세 칸, 소득 이력 시트, 또는 수당을 더한 봉급표.",
                ),
            ),
            _INCOME,
            _INCOME_YEAR,
            _GROWTH,
            Column(
                "entry_grade",
                Text("Entry grade", "임용 직급"),
                whole(1, 9),
                note=Text(
                    "For the pay table. Teachers have one scale.", "봉급표 방식에 씁니다. 교원은 단일 호봉입니다."
                ),
            ),
            people_common.FIRST_STEP,
            Column(
                "other_pay",
                Text("Performance and overtime pay", "성과급·초과근무수당"),
                Rate("0%", low=0, high=1),
                note=Text(
                    "For the pay table, as a share of basic pay. No table gives it.",
                    "봉급표 방식에서 봉급 대비 비율. 공표된 표가 없어 직접 입력합니다.",
                ),
            ),
        ),
    ),
    Section(
        Text("Civil service and teachers only", "공무원·사학연금"),
        (
            Column(
                "leave_months",
                Text("Leave that counts half", "절반만 인정되는 휴직"),
                Number("0", low=0, high=240),
                MONTHS,
                Text("It shortens the retirement allowance only.", "퇴직수당의 재직기간만 줄입니다."),
            ),
            Column(
                "forced_exit",
                Text("Forced to leave", "계급정년·직제 개폐 퇴직"),
                YES_NO,
                note=Text(
                    "By an age limit under 60, rank tenure or an abolished post.",
                    "60세 미만 정년, 계급정년, 직제 개폐로 퇴직하면 일찍 받을 수 있습니다.",
                ),
            ),
            Column(
                "commuted_years",
                Text("Years to take as a lump sum", "공제일시금으로 받을 기간"),
                Number("0.0", low=0, high=26),
                YEARS_UNIT,
                Text(
                    "Adds a partial lump sum to the choices, for the latest years.",
                    "최근 재직기간부터 공제하는 선택지를 추가합니다.",
                ),
            ),
            Column(
                "mean_pension",
                Text("Last year's mean pension", "전년도 평균연금월액"),
                WON_AMOUNT,
                WON,
                Text("Only for the earnings test; the scheme announces it.", "소득심사에만 씁니다. 공단이 고시합니다."),
                blank=None,
            ),
        ),
    ),
    Section(
        Text("National Pension only", "국민연금"),
        (
            _children("children_before_2008", Text("Children born before 2008", "2007년까지 태어난 자녀")),
            _children("children_2008_2025", Text("Children born 2008–2025", "2008~2025년에 태어난 자녀")),
            _children("children_from_2026", Text("Children born from 2026", "2026년부터 태어난 자녀")),
            Column(
                "unemployment_months", Text("Unemployment credit", "실업 크레딧"), Number("0", low=0, high=12), MONTHS
            ),
            Column(
                "unemployment_income",
                Text("Its deemed income", "실업 크레딧 인정소득"),
                WON_AMOUNT,
                WON,
                Text("Counted as of the last year of membership.", "마지막 가입 연도의 소득으로 봅니다."),
            ),
            Column("dependent_spouses", Text("Dependent spouse", "부양 배우자"), whole(0, 1)),
            Column("other_dependants", Text("Dependent children and parents", "부양 자녀·부모"), whole(0, 15)),
            Column(
                "workplace_plan",
                Text("Workplace plan", "퇴직연금"),
                Choice(
                    labels={
                        "db": Text("DB", "확정급여형"),
                        "dc": Text("DC", "확정기여형"),
                        "none": Text("none", "없음"),
                    }
                ),
                note=Text(
                    "For the total replacement rate. The other schemes have their allowance.",
                    "총 소득대체율에 씁니다. 다른 제도는 퇴직수당을 씁니다.",
                ),
            ),
        ),
    ),
    Section(
        Text("Other income in retirement", "그 밖의 노후 소득"),
        (
            Column(
                "other_income",
                Text("Earnings while drawing the pension", "수급 중 근로·사업소득"),
                WON_AMOUNT,
                WON,
                Text(
                    "A month, in today's money, for the earnings test.", "현재 가치의 월 소득금액. 소득심사에 씁니다."
                ),
            ),
            Column(
                "personal_saving",
                Text("Personal pension saving", "개인연금 저축률"),
                Rate("0.0%", low=0),
                note=Text("As a share of income, over the same career.", "같은 기간 동안 소득 대비 비율."),
            ),
            Column(
                "private_return",
                Text("Return on private pensions", "사적연금 수익률"),
                YEARLY_RATE,
                A_YEAR,
                Text("Assumed.", "가정."),
            ),
            Column(
                "payout_years",
                Text("Private pensions are paid over", "사적연금 수령 기간"),
                whole(5, 50),
                YEARS_UNIT,
                Text(
                    "Level, so unlike the public pension they lose value.",
                    "정액이므로 공적연금과 달리 실질가치가 줄어듭니다.",
                ),
            ),
        ),
    ),
    Section(
        Text("Assumptions, for the person and the roster", "가정 (개인과 명부 공통)"),
        (
            Column("price_year", Text("Today's money is of", "현재 가치의 기준연도"), Year(low=1990, high=2100)),
            people_common.PRICE_GROWTH,
            Column(
                "wage_growth",
                Text("General pay raises", "보수·임금 인상률"),
                YEARLY_RATE,
                A_YEAR,
                Text(
                    "An assumption. It moves A, the income limits and revaluation past their last notices.",
                    "가정. 마지막 고시 이후의 A값, 소득 상·하한, 재평가율을 정합니다.",
                ),
            ),
            people_common.DISCOUNT_RATE,
            people_common.EARLY_REAL_RATE,
            Column(
                "death_age",
                Text("Age at death", "사망 나이"),
                Number("0.0", low=40, high=110),
                note=Text("Blank: weight each year by the chance of survival.", "비우면 해마다 생존확률을 곱합니다."),
                blank=None,
            ),
        ),
    ),
    Section(
        Text("Where the statute can be read two ways", "법령 해석이 갈리는 사항"),
        (
            Column(
                "redistribution_limit",
                Text("Redistribution's 30 years count", "소득재분배 30년의 기산"),
                Choice(
                    labels={
                        "total": Text("all service", "총재직기간"),
                        "from_2016": Text("from 2016", "2016년부터"),
                        "none": Text("no limit", "제한 없음"),
                    }
                ),
                note=Text(
                    "Public calculators disagree; all service is the plainer reading.",
                    "공개 계산기마다 다릅니다. 총재직기간이 문언에 가깝습니다.",
                ),
            ),
            Column(
                "allowance_bands",
                Text("The allowance is banded by", "퇴직수당 구간의 기준"),
                Choice(
                    labels={
                        "total": Text("all service", "총재직기간"),
                        "each_part": Text("each period's own", "기간별 재직기간"),
                    }
                ),
                note=Text("All service is common practice, but UNVERIFIED.", "총재직기간이 관행이나 미확인입니다."),
            ),
            Column(
                "teachers_ceiling",
                Text("Teachers: the old law is a ceiling", "사학연금에 종전 규정 상한 적용"),
                YES_NO,
                note=Text(
                    "It is for civil servants. For teachers this is UNVERIFIED.",
                    "공무원연금에는 있으나 사학연금은 미확인입니다.",
                ),
            ),
            Column(
                "teachers_bands",
                Text("Teachers: transition-ratio bands", "사학연금의 이행률 구간"),
                Choice(
                    labels={
                        "as_printed": Text("as printed in 2010", "2010년 표대로"),
                        "as_civil_service": Text("as for civil servants", "공무원연금과 같게"),
                    }
                ),
                note=Text("They differ only at whole years of service.", "재직기간이 정확히 정수일 때만 다릅니다."),
            ),
            Column(
                "average_2008_2009",
                Text("All-member average of 2008–2009", "2008~2009년 전체 공무원 평균"),
                replace(WON_AMOUNT, low=1e6, high=1e7),
                WON,
                Text(
                    "Not found. If given, pay before 2010 is revalued the better of the two statutory ways.",
                    "찾지 못한 수치입니다. 입력하면 2009년 이전 보수를 두 법정 방식 중 유리한 쪽으로 환산합니다.",
                ),
                blank=None,
            ),
        ),
    ),
)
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
        _BIRTH,
        _ENTRY,
        _EXIT,
        _INCOME,
        replace(_INCOME_YEAR, blank=math.nan),
        replace(_GROWTH, blank=math.nan),
        replace(_MILITARY, blank=0.0),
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
                _INCOME,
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
    day, example = dt.date.fromisoformat, Text("Example", "예시").of(language)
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
