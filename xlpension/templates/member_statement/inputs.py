"""The inputs of a statement. It ships with a synthetic person."""

import datetime as dt
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import pandas as pd

from xlpension.actuarial.mortality import LifeTable, Sex
from xlpension.law.economy import Economy
from xlpension.law.occupational.record import Readings
from xlpension.schema.common import DEATH_AGE, LEAVE_MONTHS, WON_AMOUNT, YEARLY_RATE, YES_NO, whole
from xlpension.schema.inputs import Declared, Section, input_table
from xlpension.schema.kinds import Choice, Number, Rate, Year
from xlpension.templates.common.people import (
    A_YEAR,
    DISCOUNT_RATE,
    EARLY_REAL_RATE,
    FIRST_STEP,
    LIFE_TABLE,
    MONTHS,
    PRICE_GROWTH,
    PROMOTIONS,
    SEX,
    WON,
    YEARS_UNIT,
)
from xlpension.templates.common.projection.assumptions import life_table_of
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
from xlpension.templates.member_statement.tables import HISTORY, ROSTER_TABLE
from xlpension.text import Text

PERSON = Section(Text("The person", "가입자"))
PAY = Section(Text("Pay", "소득"))
OCCUPATIONAL_ONLY = Section(Text("Civil service and teachers only", "공무원·사학연금"))
NATIONAL_ONLY = Section(Text("National Pension only", "국민연금"))
OTHER_INCOME = Section(Text("Other income in retirement", "그 밖의 노후 소득"))
ASSUMPTIONS = Section(Text("Assumptions, for the person and the roster", "가정 (개인과 명부 공통)"))
READINGS = Section(Text("Where the statute can be read two ways", "법령 해석이 갈리는 사항"))
_CHILDREN = whole(0, 15)


@dataclass(frozen=True, kw_only=True)
class Inputs(Declared):
    member_name: str = PERSON.like(
        NAME, default=Text("Example (synthetic)", "예시 (가상 인물)"), blank="", display_only=True
    )
    scheme: str = PERSON.like(SCHEME, default="civil_service")
    sex: Sex = PERSON.like(SEX, default="male")
    birth_date: dt.date = PERSON.like(BIRTH, default=dt.date(1978, 5, 20))
    entry_date: dt.date = PERSON.like(ENTRY, default=dt.date(2005, 3, 1))
    exit_date: dt.date = PERSON.like(EXIT, default=dt.date(2038, 7, 1))
    military_months: float = PERSON.like(MILITARY, default=26)

    pay_source: Literal["growth", "history", "pay_table"] = PAY.cell(
        Text("Take pay from", "소득 입력 방식"),
        Choice(
            {
                "growth": Text("income and growth", "소득과 증가율"),
                "history": Text("earnings history", "소득 이력"),
                "pay_table": Text("pay table", "봉급표"),
            }
        ),
        default="growth",
        note=Text(
            "The next three cells, the Earnings history sheet, or the pay table with allowances.",
            "아래 세 칸, 소득 이력 시트, 또는 수당을 더한 봉급표.",
        ),
    )
    monthly_income: float = PAY.like(INCOME, default=6_200_000)
    income_year: int = PAY.like(INCOME_YEAR, default=2026)
    income_growth: float = PAY.like(GROWTH, default=0.045)
    entry_grade: int = PAY.cell(
        Text("Entry grade", "임용 직급"),
        whole(1, 9),
        default=9,
        note=Text("For the pay table. Teachers have one scale.", "봉급표 방식에 씁니다. 교원은 단일 호봉입니다."),
    )
    first_step: int = PAY.like(FIRST_STEP, default=3)
    other_pay: float = PAY.cell(
        Text("Performance and overtime pay", "성과급·초과근무수당"),
        Rate(0, 1, format="0%"),
        default=0,
        note=Text(
            "For the pay table, as a share of basic pay. No table gives it.",
            "봉급표 방식에서 봉급 대비 비율. 공표된 표가 없어 직접 입력합니다.",
        ),
    )

    leave_months: float = OCCUPATIONAL_ONLY.cell(
        Text("Leave that counts half", "절반만 인정되는 휴직"),
        LEAVE_MONTHS,
        default=0,
        unit=MONTHS,
        note=Text("It shortens the retirement allowance only.", "퇴직수당의 재직기간만 줄입니다."),
    )
    forced_exit: Literal["yes", "no"] = OCCUPATIONAL_ONLY.cell(
        Text("Forced to leave", "계급정년·직제 개폐 퇴직"),
        YES_NO,
        default="no",
        note=Text(
            "By an age limit under 60, rank tenure or an abolished post.",
            "60세 미만 정년, 계급정년, 직제 개폐로 퇴직하면 일찍 받을 수 있습니다.",
        ),
    )
    commuted_years: float = OCCUPATIONAL_ONLY.cell(
        Text("Years to take as a lump sum", "공제일시금으로 받을 기간"),
        Number(0, 26, format="0.0"),
        default=0,
        unit=YEARS_UNIT,
        note=Text(
            "Adds a partial lump sum to the choices, for the latest years.",
            "최근 재직기간부터 공제하는 선택지를 추가합니다.",
        ),
    )
    mean_pension: float | None = OCCUPATIONAL_ONLY.cell(
        Text("Last year's mean pension", "전년도 평균연금월액"),
        WON_AMOUNT,
        default=None,
        unit=WON,
        note=Text("Only for the earnings test; the scheme announces it.", "소득심사에만 씁니다. 공단이 고시합니다."),
        blank=None,
    )

    children_before_2008: int = NATIONAL_ONLY.cell(
        Text("Children born before 2008", "2007년까지 태어난 자녀"), _CHILDREN, default=0
    )
    children_2008_2025: int = NATIONAL_ONLY.cell(
        Text("Children born 2008–2025", "2008~2025년에 태어난 자녀"), _CHILDREN, default=0
    )
    children_from_2026: int = NATIONAL_ONLY.cell(
        Text("Children born in 2026", "2026년에 태어난 자녀"), _CHILDREN, default=0
    )
    children_from_2027: int = NATIONAL_ONLY.cell(
        Text("Children born from 2027", "2027년부터 태어난 자녀"), _CHILDREN, default=0
    )
    unemployment_months: float = NATIONAL_ONLY.cell(
        Text("Unemployment credit", "실업 크레딧"), Number(0, 12, format="0"), default=0, unit=MONTHS
    )
    unemployment_income: float = NATIONAL_ONLY.cell(
        Text("Its deemed income", "실업 크레딧 인정소득"),
        WON_AMOUNT,
        default=0,
        unit=WON,
        note=Text("Counted as of the last year of membership.", "마지막 가입 연도의 소득으로 봅니다."),
    )
    dependent_spouses: int = NATIONAL_ONLY.cell(Text("Dependent spouse", "부양 배우자"), whole(0, 1), default=0)
    other_dependants: int = NATIONAL_ONLY.cell(
        Text("Dependent children and parents", "부양 자녀·부모"), whole(0, 15), default=0
    )
    workplace_plan: Literal["db", "dc", "none"] = NATIONAL_ONLY.cell(
        Text("Workplace plan", "퇴직연금"),
        Choice(
            {
                "db": Text("DB", "확정급여형"),
                "dc": Text("DC", "확정기여형"),
                "none": Text("none", "없음"),
            }
        ),
        default="db",
        note=Text(
            "For the total replacement rate. The other schemes have their allowance.",
            "총 소득대체율에 씁니다. 다른 제도는 퇴직수당을 씁니다.",
        ),
    )

    other_income: float = OTHER_INCOME.cell(
        Text("Earnings while drawing the pension", "수급 중 근로·사업소득"),
        WON_AMOUNT,
        default=0,
        unit=WON,
        note=Text("A month, in today's money, for the earnings test.", "현재 가치의 월 소득금액. 소득심사에 씁니다."),
    )
    personal_saving: float = OTHER_INCOME.cell(
        Text("Personal pension saving", "개인연금 저축률"),
        Rate(0, 0.5, format="0.0%"),
        default=0.03,
        note=Text("As a share of income, over the same career.", "같은 기간 동안 소득 대비 비율."),
    )
    private_return: float = OTHER_INCOME.cell(
        Text("Return on private pensions", "사적연금 수익률"),
        YEARLY_RATE,
        default=0.03,
        unit=A_YEAR,
        note=Text("Assumed.", "가정."),
    )
    payout_years: int = OTHER_INCOME.cell(
        Text("Private pensions are paid over", "사적연금 수령 기간"),
        whole(5, 50),
        default=25,
        unit=YEARS_UNIT,
        note=Text(
            "Level, so unlike the public pension they lose value.",
            "정액이므로 공적연금과 달리 실질가치가 줄어듭니다.",
        ),
    )

    price_year: int = ASSUMPTIONS.cell(
        Text("Today's money is of", "현재 가치의 기준연도"), Year(1990, 2100), default=2026
    )
    price_growth: float = ASSUMPTIONS.like(PRICE_GROWTH, default=0.02)
    wage_growth: float = ASSUMPTIONS.cell(
        Text("General pay raises", "보수·임금 인상률"),
        YEARLY_RATE,
        default=0.03,
        unit=A_YEAR,
        note=Text(
            "An assumption. It moves A, the income limits and revaluation past their last notices.",
            "가정. 마지막 고시 이후의 A값, 소득 상·하한, 재평가율을 정합니다.",
        ),
    )
    discount_rate: float = ASSUMPTIONS.like(DISCOUNT_RATE, default=0.03)
    early_real_rate: float = ASSUMPTIONS.like(EARLY_REAL_RATE, default=0.03)
    death_age: float | None = ASSUMPTIONS.cell(
        Text("Age at death", "사망 나이"),
        DEATH_AGE,
        default=None,
        note=Text("Blank: weight each year by the chance of survival.", "비우면 해마다 생존확률을 곱합니다."),
        blank=None,
    )

    redistribution_limit: Literal["total", "from_2016", "none"] = READINGS.cell(
        Text("Redistribution's 30 years count", "소득재분배 30년의 기산"),
        Choice(
            {
                "total": Text("all service", "총재직기간"),
                "from_2016": Text("from 2016", "2016년부터"),
                "none": Text("no limit", "제한 없음"),
            }
        ),
        default="total",
        note=Text(
            "Public calculators disagree; all service is the plainer reading.",
            "공개 계산기마다 다릅니다. 총재직기간이 문언에 가깝습니다.",
        ),
    )
    allowance_bands: Literal["total", "each_part"] = READINGS.cell(
        Text("The allowance is banded by", "퇴직수당 구간의 기준"),
        Choice(
            {
                "total": Text("all service", "총재직기간"),
                "each_part": Text("each period's own", "기간별 재직기간"),
            }
        ),
        default="total",
        note=Text("All service is common practice, but UNVERIFIED.", "총재직기간이 관행이나 미확인입니다."),
    )
    teachers_ceiling: Literal["yes", "no"] = READINGS.cell(
        Text("Teachers: the old law is a ceiling", "사학연금에 종전 규정 상한 적용"),
        YES_NO,
        default="yes",
        note=Text(
            "It is for civil servants. For teachers this is UNVERIFIED.",
            "공무원연금에는 있으나 사학연금은 미확인입니다.",
        ),
    )
    teachers_bands: Literal["as_printed", "as_civil_service"] = READINGS.cell(
        Text("Teachers: transition-ratio bands", "사학연금의 이행률 구간"),
        Choice(
            {
                "as_printed": Text("as printed in 2010", "2010년 표대로"),
                "as_civil_service": Text("as for civil servants", "공무원연금과 같게"),
            }
        ),
        default="as_printed",
        note=Text("They differ only at whole years of service.", "재직기간이 정확히 정수일 때만 다릅니다."),
    )
    average_2008_2009: float | None = READINGS.cell(
        Text("All-member average of 2008–2009", "2008~2009년 전체 공무원 평균"),
        replace(WON_AMOUNT, low=1e6, high=1e7),
        default=None,
        unit=WON,
        note=Text(
            "Not found. If given, pay before 2010 is revalued the better of the two statutory ways.",
            "찾지 못한 수치입니다. 입력하면 2009년 이전 보수를 두 법정 방식 중 유리한 쪽으로 환산합니다.",
        ),
        blank=None,
    )

    roster: pd.DataFrame = input_table(ROSTER_TABLE)
    history: pd.DataFrame = input_table(HISTORY)
    promotions: pd.DataFrame = input_table(PROMOTIONS)
    life_table: pd.DataFrame = input_table(LIFE_TABLE)

    @cached_property
    def economy(self) -> Economy:
        return Economy(self.price_growth, self.wage_growth, self.discount_rate, early_real_rate=self.early_real_rate)

    @cached_property
    def mortality(self) -> LifeTable:
        return life_table_of(self.life_table)

    @property
    def readings(self) -> Readings:
        return Readings(
            redistribution_limit=self.redistribution_limit,
            allowance_bands=self.allowance_bands,
            teachers_ceiling=self.teachers_ceiling == "yes",
            teachers_bands=self.teachers_bands,
            average_2008_2009=self.average_2008_2009,
        )
