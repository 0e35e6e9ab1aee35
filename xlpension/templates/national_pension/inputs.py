"""The inputs of the National Pension's projection."""

from xlpension.schema.kinds import SHARE, Choice, Number, Rate, Year
from xlpension.templates.common.columns import YEAR_COLUMN
from xlpension.templates.common.fund import results as fund_common
from xlpension.templates.common.fund.valuation import BASELINE
from xlpension.templates.common.people import DISCOUNT_RATE, YEARLY_RATE, YEARS_UNIT, whole
from xlpension.templates.common.projection import inputs as common
from xlpension.templates.common.projection.scenario_table import REPLACEMENT_RATE, lever, scenario_table
from xlpension.templates.national_pension import shipped
from xlpension.templates.national_pension.model import VALUATION_BASIS, VALUATION_YEAR
from xlpension.text import Text
from xlpension.workbook.spec import Column, InputTable, Section

SCENARIO = fund_common.scenario_column(
    {
        BASELINE: Text("Current law (latest)", "현행 (최근 실적)"),
        shipped.BEFORE_REFORM: Text("Before reform (5th)", "개혁 전 (5차 전제)"),
        shipped.REFORM: Text("2025 reform (5th)", "2025년 개혁 (5차 전제)"),
        shipped.AUTOMATIC: Text("Automatic (proposal)", "자동조정장치 (제안)"),
    }
)
_LEVEL = Number("0.000", low=0.5, high=1.5)
_PARAMETERS = (
    Column(
        "insured_level",
        Text("Level of the insured", "가입자 수준"),
        _LEVEL,
        note=Text(
            "Over labour force × coverage; voluntary members add to it.",
            "경제활동인구 × 가입률에 대한 배수. 임의가입자가 더해집니다.",
        ),
    ),
    Column(
        "early_coverage",
        Text("Coverage in 1988", "1988년의 가입 수준"),
        SHARE,
        note=Text("As a share of 2023's.", "2023년 대비 비율."),
    ),
    Column(
        "coverage_pace",
        Text("Pace of widening coverage", "적용 확대 속도"),
        Number("0.00", low=0.1, high=5),
        note=Text(
            "1 is a straight line to 2023; less is faster at first.", "1이면 2023년까지 직선, 작을수록 초기에 빠릅니다."
        ),
    ),
    Column(
        "persistence",
        Text("Persistence of paying", "납부 상태의 지속성"),
        SHARE,
        note=Text(
            "The chance that last year's status decides this year's.", "지난해의 납부 여부가 올해에도 이어질 확률."
        ),
    ),
    Column(
        "transient_share",
        Text("Payers who never draw a pension", "연금으로 이어지지 않는 납부자"),
        Rate(low=0),
        note=Text(
            "It also takes up early pensions, the earnings test and all else that lowers benefits.",
            "조기연금, 소득활동 감액 등 급여를 낮추는 다른 요인도 함께 흡수합니다.",
        ),
    ),
    Column(
        "top_up_years",
        Text("Missing years that members make up", "추가 납부로 채우는 기간"),
        Number("0.0", low=0, high=9),
        YEARS_UNIT,
        Text("To reach the ten that a pension needs.", "최소 가입기간 10년을 채우기 위한 기간."),
    ),
    Column(
        "income_level",
        Text("Payers' mean income", "납부자 평균소득 수준"),
        _LEVEL,
        note=Text("Over the next year's A.", "다음 해 A값에 대한 배수."),
    ),
    common.PENSION_LEVEL,
    common.SURVIVOR_CLAIMS,
    Column(
        "other_outgo",
        Text("Other outgo", "기타 지출"),
        Rate(low=0),
        note=Text(
            "Disability, dependants and administration, over the rest.", "장애연금, 부양가족연금, 관리운영비의 비율."
        ),
    ),
)
SECTIONS = (
    Section(
        Text("The projection", "추계"),
        (
            Column(
                "opening_year",
                Text("First year", "추계 첫해"),
                Year(low=VALUATION_YEAR, high=2040),
                note=Text("Of scenarios on the latest basis.", "최근 실적 기준 시나리오의 첫해."),
            ),
            *common.fund_fields(
                SCENARIO,
                Text(
                    "Shipped: the actual reserve at the end of 2025 (Ministry of Health and Welfare).",
                    "기본값: 2025년 말 실제 적립금 (보건복지부).",
                ),
                (2030, 2126),
            ),
            Column(
                "wage_shift",
                Text("Wage shift", "임금상승률 조정"),
                Rate(low=-0.05, high=0.05),
                note=Text(
                    "Added to assumed real wage growth, in every scenario.",
                    "모든 시나리오의 실질임금상승률 가정에 더합니다.",
                ),
            ),
        ),
    ),
    Section(
        Text("Generations", "세대별 결과"),
        (
            DISCOUNT_RATE,
            Column(
                "career_years",
                Text("Typical membership", "대표 가입자의 가입기간"),
                whole(10, 42),
                YEARS_UNIT,
                Text("Assumed.", "가정."),
            ),
        ),
    ),
    *common.parameters(_PARAMETERS, shipped.BOUNDS),
)
_BASIS = Choice(
    labels={"latest": Text("latest actuals", "최근 실적"), VALUATION_BASIS: Text("5th valuation", "제5차 재정계산")},
    width=15,
)
_LAW = Choice(
    labels={"current": Text("current", "현행"), "before_2025": Text("before 2025", "2025년 개혁 전")}, width=15
)
_SOME = Rate("0.0%", low=0.01, high=1)
TABLES = (
    scenario_table(
        Text(
            "The automatic adjustment is a proposal of 2024, not law: "
            "its floor is unconfirmed and its starting year assumed.",
            "자동조정장치는 2024년의 제안이며 법이 아닙니다. 하한은 미확인 수치이고 시행연도는 가정입니다.",
        ),
        SCENARIO,
        lever(
            "basis",
            Text("Basis", "전제"),
            _BASIS,
            Text(
                "The 5th valuation starts in 2023, from its own reserve and assumptions. Blank: the latest actuals.",
                "제5차 재정계산은 당시의 적립금과 가정으로 2023년에 시작합니다. 비우면 최근 실적.",
            ),
        ),
        lever("law", Text("Law", "법령"), _LAW, Text("Blank: current law.", "비우면 현행.")),
        REPLACEMENT_RATE,
    ),
    InputTable(
        "economy",
        Text("Economy", "경제 가정"),
        Text(
            "Each row holds until the next. On the latest basis, published prices and wages come first. Shipped: "
            "the 5th valuation.",
            "각 행은 다음 행까지 유지됩니다. 최근 실적 전제에서는 공표된 물가와 임금이 우선합니다. 기본값: "
            "제5차 재정계산.",
        ),
        (
            YEAR_COLUMN,
            Column("prices", Text("Price inflation", "물가상승률"), YEARLY_RATE),
            Column("real_wages", Text("Real wage growth", "실질임금상승률"), YEARLY_RATE),
            Column("return", Text("Return", "기금 수익률"), YEARLY_RATE),
            Column("real_gdp", Text("Real GDP growth", "실질경제성장률"), YEARLY_RATE),
            Column(
                "participation",
                Text("Participation, ages 15–64", "15~64세 경제활동참가율"),
                Rate("0.0%", low=0.3, high=0.95),
            ),
        ),
        keys=("year",),
        spare_rows=10,
        background=True,
    ),
    InputTable(
        "coverage",
        Text("Coverage", "제도 가정"),
        Text(
            "Straight lines join the years. Shipped: the 5th valuation.",
            "연도 사이는 직선으로 잇습니다. 기본값: 제5차 재정계산.",
        ),
        (
            YEAR_COLUMN,
            Column("coverage", Text("Coverage rate", "가입률"), _SOME),
            Column("regional_share", Text("Regional members", "지역가입자 비중"), Rate("0.0%", low=0, high=0.9)),
            Column("exempt_share", Text("Of them, exempt", "납부예외자 비율"), Rate("0.0%", low=0, high=1)),
            Column("collection", Text("Their collection rate", "지역가입자 징수율"), _SOME),
            Column("regional_income", Text("Their relative income", "지역가입자 소득 수준"), _SOME),
        ),
        keys=("year",),
        spare_rows=10,
        background=True,
    ),
    *common.background_tables(VALUATION_YEAR),
)
