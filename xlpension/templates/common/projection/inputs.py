"""The input cells and background tables of a projection."""

import math
from dataclasses import replace

from xlpension.fund.cohorts.scheme import FIRST_AGE
from xlpension.schema.kinds import COUNT, SHARE, Choice, Number, Rate, Year
from xlpension.templates.common.columns import YEAR_COLUMN
from xlpension.templates.common.fund import results as fund_common
from xlpension.templates.common.people import (
    A_YEAR,
    AGE,
    FEMALE,
    LIFE_TABLE,
    MALE,
    SEX,
    WON,
    WON_AMOUNT,
    YEARLY_RATE,
    YEARS_UNIT,
    whole,
)
from xlpension.templates.common.projection.calibration import Bounds
from xlpension.text import NOTHING, Text
from xlpension.workbook.spec import Column, InputTable, Section

TRILLION_WON = Text("tn won", "조 원")
_FITTED = Text("FITTED.", "적합값.")
_ASSUMED = Text("Assumed.", "가정.")


def fund_fields(scenario: Column, reserve_note: Text, last_years: tuple[int, int]) -> tuple[Column, ...]:
    return (
        Column(
            "opening_reserve",
            Text("Opening reserve", "첫해 연초 적립금"),
            Number("#,##0.000", low=0, high=1e6, per_unit=10**12),
            TRILLION_WON,
            reserve_note,
        ),
        Column(
            "last_year",
            Text("Last year", "추계 마지막 해"),
            Year(low=last_years[0], high=last_years[1]),
            note=Text("Up to 100 years ahead.", "최대 100년 뒤까지."),
        ),
        fund_common.RETURN_SHIFT,
        fund_common.RATE_CHANGE_YEAR,
        fund_common.chart_scenario(scenario),
        Column(
            "series_source",
            Text("Indexation rules read", "연금액 조정에 쓸 자료"),
            Choice(
                labels={
                    "projection": Text("the projection", "추계 결과"),
                    "given": Text("the given series", "주어진 계열"),
                }
            ),
            note=Text(
                "Where a rule needs the dependency ratio, contributors or life expectancy: from this projection, "
                "or the Given series sheet.",
                "부양률, 가입자 수, 기대여명이 필요한 조정 방식이 이 추계의 결과를 쓸지 '주어진 계열' 시트를 쓸지 "
                "고릅니다.",
            ),
        ),
        Column(
            "population_year",
            Text("Year of the base population", "기준인구 연도"),
            Year(low=2000, high=2030),
            note=Text("The year of the Base population sheet, as at 1 July.", "'기준인구' 시트의 연도 (7월 1일 기준)."),
        ),
    )


def parameters(columns: tuple[Column, ...], bounds: Bounds) -> tuple[Section, ...]:
    """The model's parameters, with those that were calibrated apart from those that were not."""
    fitted = tuple(replace(one, note=_FITTED + one.note) for one in columns if one.name in bounds)
    assumed = tuple(replace(one, note=_ASSUMED + one.note) for one in columns if one.name not in bounds)
    sections = (
        Section(Text("Assumed parameters", "가정한 모수"), assumed),
        Section(
            Text(
                "Fitted parameters: they reproduce published paths and are not measurements",
                "적합한 모수: 공표된 경로에 맞춘 값이며 실측치가 아닙니다",
            ),
            fitted,
        ),
    )
    return tuple(section for section in sections if section.fields)


_FACTOR = Number("0.000", low=0.1, high=3)
SURVIVOR_CLAIMS = Column(
    "survivor_claims",
    Text("Survivors who claim", "유족연금 청구 비율"),
    SHARE,
    note=Text("Of deaths that leave a spouse alive.", "배우자가 살아 있는 사망 가운데."),
)
PENSION_LEVEL = Column(
    "pension_level",
    Text("Level of the base year's pensions", "기준연도 연금액 수준"),
    _FACTOR,
    note=Text("Over those of the synthetic history.", "합성한 과거가 낳은 연금액에 대한 배수."),
)
_BEFORE = Text("Until 1995; today's value holds from 2005.", "1995년까지의 값이며, 2005년부터는 현재 값을 씁니다.")
_ENTRY_AGE = Number("0.0", low=20, high=50)
OCCUPATIONAL_PARAMETERS = (
    Column("pay_growth", Text("Pay raises", "보수 인상률"), YEARLY_RATE, A_YEAR),
    Column("fund_return", Text("Return of the fund", "기금 수익률"), YEARLY_RATE, A_YEAR),
    Column(
        "real_gdp_growth",
        Text("Real economic growth", "실질 경제성장률"),
        YEARLY_RATE,
        A_YEAR,
        Text("Only indexation rules use it.", "연금액 조정 방식에만 씁니다."),
    ),
    Column(
        "retirement_age",
        Text("Retirement age", "정년"),
        whole(55, 70),
        NOTHING,
        Text("A quarter stay on each year, up to 65.", "해마다 4분의 1은 65세까지 남는다고 봅니다."),
    ),
    Column("women", Text("Women among entrants", "신규 임용자 중 여성 비율"), SHARE),
    Column(
        "income_level",
        Text("Pay after 15 years", "재직 15년 차의 소득 수준"),
        _FACTOR,
        note=Text("Over the mean of all civil servants.", "전체 공무원 평균에 대한 배수."),
    ),
    Column("entry_age", Text("Median entry age", "임용 나이 중앙값"), _ENTRY_AGE),
    Column("early_entry_age", Text("Median entry age, earlier", "과거의 임용 나이 중앙값"), _ENTRY_AGE, note=_BEFORE),
    Column(
        "turnover",
        Text("First-year turnover", "첫해 중도 퇴직률"),
        SHARE,
        note=Text("It halves with every four years of service.", "재직 4년마다 절반으로 줄어듭니다."),
    ),
    Column("early_turnover", Text("First-year turnover, earlier", "과거의 첫해 중도 퇴직률"), SHARE, note=_BEFORE),
    Column(
        "early_retirement",
        Text("Early retirement", "명예퇴직률"),
        SHARE,
        A_YEAR,
        Text(
            "With 20 years' service; it rises to this from 50.", "20년 이상 재직자에게 50세부터 이 값까지 높아집니다."
        ),
    ),
    Column(
        "take_up",
        Text("Choose the pension", "연금 선택률"),
        SHARE,
        note=Text("Of those who may; the others take the lump sum.", "수급권자 가운데. 나머지는 일시금을 받습니다."),
    ),
    Column("early_take_up", Text("Chose the pension, earlier", "과거의 연금 선택률"), SHARE, note=_BEFORE),
    SURVIVOR_CLAIMS,
    Column(
        "mortality_scale",
        Text("Mortality", "사망률 배수"),
        _FACTOR,
        note=Text("Over the whole population's.", "전체 인구 사망률에 대한 배수."),
    ),
    Column(
        "first_headcount",
        Text("Members in the first year", "제도 첫해의 가입자"),
        SHARE,
        note=Text("As a share of the first recorded number.", "기록이 있는 첫해의 가입자 대비 비율."),
    ),
    Column(
        "headcount_elasticity",
        Text("Members' response to population", "가입자의 인구 탄력성"),
        Number("0.00", low=0, high=5),
        note=Text("The % change in members for 1% of population.", "인구가 1% 변할 때 가입자가 변하는 %."),
    ),
)


def _optional(name: str, label: Text, kind: Number, unit: Text = NOTHING) -> Column:
    return Column(name, label, kind, unit, blank=math.nan)


STATE_COLUMNS = (
    SEX,
    replace(AGE, kind=whole(FIRST_AGE, 110)),
    _optional("active", Text("Paying members", "납부 중인 가입자"), COUNT),
    _optional("mean_service", Text("Mean service", "평균 가입기간"), Number("0.0", low=0, high=48), YEARS_UNIT),
    _optional("mean_income", Text("Mean monthly income", "평균 소득월액"), WON_AMOUNT, WON),
    _optional("inactive", Text("Inactive or deferred", "대기자·비납부자"), COUNT),
    _optional("pensioners", Text("Pensioners", "연금 수급자"), COUNT),
    _optional("mean_pension", Text("Mean monthly pension", "평균 연금월액"), WON_AMOUNT, WON),
    _optional("survivors", Text("Survivors", "유족 수급권자"), COUNT),
    _optional("mean_survivor_pension", Text("Mean survivor's pension", "평균 유족연금월액"), WON_AMOUNT, WON),
)
_GROWTH = Rate(low=-0.9, high=1, width=14)


def background_tables(base_year: int) -> tuple[InputTable, ...]:
    return (
        InputTable(
            "members",
            Text("Own members", "사용자 가입자 자료"),
            Text(
                f"Optional: your own figures for 1 January {base_year}. They replace those on the Starting state "
                "sheet, which you can copy here; blank cells stay synthetic.",
                f"선택 사항: {base_year}년 1월 1일의 실제 자료. '기초 상태' 시트의 값을 대체하며, "
                "그 시트를 복사해 와서 고쳐도 됩니다. 빈 칸은 합성 자료를 그대로 씁니다.",
            ),
            STATE_COLUMNS,
            keys=("sex", "age"),
            may_be_empty=True,
            background=True,
        ),
        InputTable(
            "given_series",
            Text("Given series", "주어진 계열"),
            Text(
                "What indexation rules read when the Inputs sheet says so, by the year of the rise. Each value holds "
                "until the next, and the last to the end. An empty column comes from the projection.",
                "입력 시트에서 선택하면 연금액 조정 방식이 읽는 값이며, 연도는 조정하는 해입니다. 각 값은 다음 값까지, "
                "마지막 값은 끝까지 유지됩니다. 빈 열은 추계 결과를 씁니다.",
            ),
            (
                YEAR_COLUMN,
                _optional("dependency_growth_1y", Text("Dependency growth, yearly", "부양률 증가율 매년"), _GROWTH),
                _optional("dependency_growth_5y", Text("Dependency growth, five-yearly", "부양률 증가율 5년"), _GROWTH),
                _optional("contributors_fall", Text("Fall in contributors", "가입자 감소율"), _GROWTH),
                _optional("longevity_rise", Text("Rise in life expectancy", "기대여명 증가율"), _GROWTH),
            ),
            keys=("year",),
            spare_rows=20,
            may_be_empty=True,
            background=True,
        ),
        InputTable(
            "demography",
            Text("Demography", "인구 가정"),
            Text(
                "Straight lines join the years. Death rates are scaled to the life expectancy at birth, "
                "where it is given. Shipped: the medium case of the National Pension's 5th valuation.",
                "연도 사이는 직선으로 잇습니다. 기대수명을 입력하면 사망률을 그에 맞춥니다. 기본값: "
                "국민연금 제5차 재정계산의 중위 가정.",
            ),
            (
                YEAR_COLUMN,
                Column("fertility", Text("Total fertility rate", "합계출산율"), Number("0.00", low=0, high=7)),
                _optional(
                    "life_expectancy", Text("Life expectancy", "기대수명"), Number("0.0", low=60, high=100), YEARS_UNIT
                ),
                Column("migration", Text("Net migrants a year", "국제순이동"), Number("#,##0", low=-1e6, high=1e6)),
            ),
            keys=("year",),
            spare_rows=10,
            background=True,
        ),
        InputTable(
            "population",
            Text("Base population", "기준인구"),
            Text(
                "Persons by single age. Import KOSIS fills it from a download. Shipped: Statistics Korea, 1 July 2022; "
                "age 100 is 100 and over. Fractions of a person are ESTIMATES, split from age bands.",
                "각 세별 인구. 'KOSIS 가져오기'로 채울 수 있습니다. 기본값: 통계청, 2022년 7월 1일. "
                "100세는 100세 이상입니다. 소수점이 있는 값은 연령 구간을 나눈 추정치입니다.",
            ),
            (
                AGE,
                Column("male", MALE, COUNT, aliases=("남", "남성", "men")),
                Column("female", FEMALE, COUNT, aliases=("여", "여성", "women")),
            ),
            keys=("age",),
            spare_rows=10,
            background=True,
        ),
        LIFE_TABLE,
    )
