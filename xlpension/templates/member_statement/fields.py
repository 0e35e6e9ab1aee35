"""The Inputs sheet of a statement."""

from dataclasses import replace

from xlpension.schema.kinds import Choice, Number, Rate, Year
from xlpension.templates.common import people as people_common
from xlpension.templates.common.people import (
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
from xlpension.text import Text
from xlpension.workbook.spec import Column, Section


def _children(name: str, label: Text) -> Column:
    return Column(name, label, whole(0, 15))


SECTIONS = (
    Section(
        Text("The person", "가입자"),
        (replace(NAME, name="member_name", blank=""), SCHEME, SEX, BIRTH, ENTRY, EXIT, MILITARY),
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
            INCOME,
            INCOME_YEAR,
            GROWTH,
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
