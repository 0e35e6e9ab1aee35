"""The inputs and result tables of the civil-service workbook."""

from dataclasses import replace

from xlpension.schema.kinds import COUNT, PERCENT, RATE, RATIO, YEAR, Choice, Number, Year
from xlpension.templates.civil_service import shipped
from xlpension.templates.civil_service.model import BASE_YEAR
from xlpension.templates.common import people as people_common
from xlpension.templates.common.columns import CHECKS
from xlpension.templates.common.fund import results as fund_common
from xlpension.templates.common.fund.valuation import BASELINE
from xlpension.templates.common.people import A_YEAR, MONTHS, YEARLY_RATE, YEARS_UNIT, whole
from xlpension.templates.common.projection import inputs as common
from xlpension.templates.common.projection import results
from xlpension.templates.common.projection.results import BENEFIT_RATIO, BIRTH_YEAR, TRILLIONS
from xlpension.templates.common.projection.scenario_table import ACCRUAL_RATE, scenario_table
from xlpension.text import Text
from xlpension.workbook.spec import Column, ResultTable, Section

SCENARIO = fund_common.scenario_column(
    {
        BASELINE: Text("Baseline", "현행"),
        shipped.HIGHER_RATE: Text("Rate of 20%", "기여·부담률 20%"),
        shipped.LINKED: Text("Linked indexation", "부양률 연동 조정"),
    }
)
CONVENTIONS = Choice(labels={"study": Text("the study's", "연구 방식"), "statute": Text("the statute's", "법령 방식")})
_AS_STUDY = Text("As in Kim and Yun (2024).", "김봉준·윤보현 (2024)과 같습니다.")
SECTIONS = (
    Section(
        Text("The cohorts", "세대별 분석"),
        (
            Column(
                "conventions",
                Text("Conventions", "계산 방식"),
                CONVENTIONS,
                note=Text(
                    "The statute's: allowances count as income, promotion costs a step, redistribution stops at 30 "
                    "years, the allowance is banded by total service, military service is bought in, "
                    "and the start age is the statutory one.",
                    "법령 방식: 수당을 소득에 넣고, 승진 시 1호봉을 낮추고, 소득재분배를 30년까지만 적용하고, "
                    "퇴직수당 구간을 총재직기간으로 정하고, 군복무 기여금을 내며, 법정 개시 나이를 씁니다.",
                ),
            ),
            Column("cohort_entry_age", Text("Entry age", "임용 나이"), whole(18, 50), note=_AS_STUDY),
            Column("cohort_exit_age", Text("Age on leaving", "퇴직 나이"), whole(30, 70), note=_AS_STUDY),
            Column(
                "pension_age",
                Text("Age the pension starts", "연금 개시 나이"),
                whole(50, 80),
                note=Text("Under the study's conventions only.", "연구 방식에서만 씁니다."),
            ),
            Column("death_age", Text("Age at death", "사망 나이"), whole(66, 110), note=_AS_STUDY),
            Column(
                "military_months",
                Text("Military service", "군복무 기간"),
                Number("0", low=0, high=60),
                MONTHS,
                _AS_STUDY,
            ),
            people_common.FIRST_STEP,
            Column(
                "annuity_years",
                Text("Term of the level annuity", "연금 환산 기간"),
                whole(1, 60),
                YEARS_UNIT,
                _AS_STUDY,
            ),
            Column(
                "assumed_from",
                Text("First year of assumed rates", "가정 적용 첫해"),
                Year(low=2014, high=2030),
                note=Text(
                    "Before it, the cohorts use actual pay raises, prices and CD rates.",
                    "그 전에는 실제 보수 인상률, 물가, CD 금리를 씁니다.",
                ),
            ),
            people_common.PRICE_GROWTH,
            replace(
                people_common.DISCOUNT_RATE,
                note=Text(
                    "It also deflates amounts to 2024, as in the study.",
                    "연구처럼 금액을 2024년 가치로 바꾸는 데도 씁니다.",
                ),
            ),
            people_common.EARLY_REAL_RATE,
            Column(
                "early_gain",
                Text("Basic pay's gain before 2011", "2011년 이전 봉급의 초과 상승률"),
                YEARLY_RATE,
                A_YEAR,
                Text(
                    "FITTED to the study's births before 1975: allowances were being folded into basic pay, "
                    "and no table from then was found.",
                    "1975년 이전 출생자의 연구 수치에 맞춘 적합값. 당시 수당이 봉급에 편입되었으나 봉급표는 찾지 "
                    "못했습니다.",
                ),
            ),
        ),
    ),
    Section(
        Text("The projection", "추계"),
        common.fund_fields(
            SCENARIO,
            Text(
                "The government meets each year's deficit, so the small reserve is left out.",
                "정부가 매년 적자를 보전하므로 소액의 적립금은 넣지 않았습니다.",
            ),
            (2030, 2122),
        ),
    ),
    *common.parameters((*common.OCCUPATIONAL_PARAMETERS, common.PENSION_LEVEL), shipped.BOUNDS),
)
INPUT_TABLES = (
    scenario_table(
        Text("The two reforms are examples, not proposals.", "두 개혁안은 예시이며 실제 제안이 아닙니다."),
        SCENARIO,
        ACCRUAL_RATE,
    ),
    people_common.PROMOTIONS,
    *common.background_tables(BASE_YEAR),
)


def _won(name: str, label: Text) -> Column:
    return Column(name, label, Number("#,##0", 14), Text("won of 2024", "2024년 가치, 원"))


LEVEL_RATIO = Column("benefit_ratio_level", Text("Benefit ratio, the study's way", "연구 방식 수익비"), RATIO)
COHORT_COLUMNS = (
    BIRTH_YEAR,
    Column("entry_grade", Text("Entry grade", "임용 직급"), Number("0", 8)),
    _won("pension_monthly", Text("Monthly pension", "연금월액")),
    _won("lump_sum", Text("Lump sum instead", "연금일시금")),
    _won("retirement_allowance", Text("Allowance", "퇴직수당")),
    Column("replacement_average", Text("Replacement of average income", "평균소득 대비 소득대체율"), PERCENT),
    Column("replacement_final", Text("Replacement of final income", "최종소득 대비 소득대체율"), PERCENT),
    BENEFIT_RATIO,
    LEVEL_RATIO,
    Column("internal_rate", Text("Internal rate of return", "내부수익률"), RATE),
    _won("pension_value", Text("Pension value", "연금 가치")),
    _won("contribution_value", Text("Contribution value", "기여금 가치")),
    _won("contribution_value_level", Text("The same, the study's way", "연구 방식 기여금 가치")),
    _won("pension_annuity", Text("Pension as an annuity", "연금 연환산액")),
    _won("contribution_annuity", Text("Contributions as an annuity", "기여금 연환산액")),
    _won("contribution_annuity_level", Text("The same, the study's way", "연구 방식 연환산액")),
    Column("start_year", Text("Pension starts", "연금 개시연도"), YEAR),
    Column("transition_ratio", Text("Transition ratio", "이행률"), RATE),
    Column("redistribution_factor", Text("Redistribution factor", "소득재분배 적용비율"), RATE),
)
_GAP_COLUMNS = (
    Column("members", Text("Members in 2022", "2022년 재직자"), COUNT),
    _won("gap_per_member", Text("Gap per member", "1인당 부족액")),
    Column("gap", Text("Gap", "부족액"), TRILLIONS, common.TRILLION_WON),
    Column("yearly_deficit", Text("As a yearly deficit", "연간 적자 환산"), TRILLIONS, common.TRILLION_WON),
    _won("gap_per_member_level", Text("Per member, the study's way", "연구 방식 1인당 부족액")),
    Column("gap_level", Text("Gap, the study's way", "연구 방식 부족액"), TRILLIONS, common.TRILLION_WON),
    Column(
        "yearly_deficit_level",
        Text("Yearly deficit, the study's way", "연구 방식 연간 적자"),
        TRILLIONS,
        common.TRILLION_WON,
    ),
)
_EARLY = Text(
    "Contribution rates before 1999 are UNVERIFIED; pay before 2014 and interest before 1991 are ESTIMATED.",
    "1999년 이전 기여율은 미확인 수치이고 2014년 이전 봉급과 1991년 이전 금리는 추정치입니다.",
)
RESULTS = (
    ResultTable(
        "cohorts",
        Text("Cohorts", "세대·직급별 급여"),
        Text(
            "Values are as at the pension's start, and contributions are the member's and the employer's.",
            "가치는 연금 개시 시점 기준이며, 기여금은 본인과 정부 부담의 합계입니다.",
        )
        + _EARLY,
        COHORT_COLUMNS,
    ),
    ResultTable(
        "funding_gap",
        Text("Funding gap", "재정 부족액"),
        Text(
            "Pension value less contribution value, in won of 2024, as if every member entered in grade 7. "
            "Members between the published ages are interpolated.",
            "모두 7급으로 임용되었다고 본 연금 가치와 기여금 가치의 차이 (2024년 가치). "
            "공표된 나이 사이의 재직자 수는 보간값입니다.",
        ),
        (BIRTH_YEAR, Column("start_year", Text("Pension starts", "연금 개시연도"), YEAR), *_GAP_COLUMNS),
    ),
    ResultTable(
        "sensitivity",
        Text("Sensitivity", "민감도"),
        Text(
            "Grade 7, at other ages of death and of starting the pension, in won of 2024.",
            "7급 임용자의 사망 나이와 연금 개시 나이를 바꾼 결과 (2024년 가치).",
        ),
        (
            BIRTH_YEAR,
            Column("death_age", Text("Age at death", "사망 나이"), Number("0")),
            Column("start_age", Text("Start age", "개시 나이"), Number("0")),
            BENEFIT_RATIO,
            LEVEL_RATIO,
            *_GAP_COLUMNS,
        ),
    ),
    *results.tables(
        SCENARIO,
        Text(
            "A member from 30 to the retirement age, by the statute.",
            "30세부터 정년까지 재직하는 공무원을 법령대로 계산했습니다.",
        ),
    ),
    CHECKS,
)
