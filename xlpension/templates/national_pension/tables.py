"""The scenarios and background tables of the National Pension's projection."""

from xlpension import data
from xlpension.law.schemes import NATIONAL
from xlpension.schema.columns import Column, InputTable
from xlpension.schema.common import YEARLY_RATE
from xlpension.schema.kinds import Rate
from xlpension.templates.common.columns import YEAR_COLUMN
from xlpension.templates.common.fund.inputs import scenario_column
from xlpension.templates.common.fund.valuation import BASELINE
from xlpension.templates.common.projection.scenario import VALUATION_BASIS, scenarios_of
from xlpension.text import Text

BEFORE_REFORM = "before_2025_reform"
REFORM_2025 = "reform_2025"
AUTOMATIC = "automatic_adjustment"
SCENARIO = scenario_column(
    {
        BASELINE: Text("Current law (latest)", "현행 (최근 실적)"),
        BEFORE_REFORM: Text("Before reform (5th)", "개혁 전 (5차 전제)"),
        REFORM_2025: Text("2025 reform (5th)", "2025년 개혁 (5차 전제)"),
        AUTOMATIC: Text("Automatic (proposal)", "자동조정장치 (제안)"),
    }
)
_SOME = Rate(0.01, 1, format="0.0%")

SCENARIOS = scenarios_of(
    NATIONAL,
    SCENARIO,
    Text(
        "The automatic adjustment is a proposal of 2024, not law: "
        "its floor is unconfirmed and its starting year assumed.",
        "자동조정장치는 2024년의 제안이며 법이 아닙니다. 하한은 미확인 수치이고 시행연도는 가정입니다.",
    ),
    example=[
        {"scenario": BASELINE, "basis": "latest", "law": "current"},
        {"scenario": BEFORE_REFORM, "basis": VALUATION_BASIS, "law": "before_2025"},
        {"scenario": REFORM_2025, "basis": VALUATION_BASIS, "law": "current"},
        # The year in which the proposal would begin is an assumption.
        {"scenario": AUTOMATIC, "basis": "latest", "law": "current", "start_year": 2036, "indexation": "korea_2024"},
    ],
    first=("basis", "law"),
)
ECONOMY = InputTable(
    Text("Economy", "경제 가정"),
    Text(
        "Each row holds until the next. On the latest basis, published prices and wages come first. Shipped: "
        "the 5th valuation.",
        "각 행은 다음 행까지 유지됩니다. 최근 실적 전제에서는 공표된 물가와 임금이 우선합니다. 기본값: 제5차 재정계산.",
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
            Rate(0.3, 0.95, format="0.0%"),
        ),
    ),
    keys=("year",),
    spare_rows=10,
    background=True,
    example=lambda language: data.table("nps_valuation5_economy"),
)
COVERAGE = InputTable(
    Text("Coverage", "제도 가정"),
    Text(
        "Straight lines join the years. Shipped: the 5th valuation.",
        "연도 사이는 직선으로 잇습니다. 기본값: 제5차 재정계산.",
    ),
    (
        YEAR_COLUMN,
        Column("coverage", Text("Coverage rate", "가입률"), _SOME),
        Column("regional_share", Text("Regional members", "지역가입자 비중"), Rate(0, 0.9, format="0.0%")),
        Column("exempt_share", Text("Of them, exempt", "납부예외자 비율"), Rate(0, 1, format="0.0%")),
        Column("collection", Text("Their collection rate", "지역가입자 징수율"), _SOME),
        Column("regional_income", Text("Their relative income", "지역가입자 소득 수준"), _SOME),
    ),
    keys=("year",),
    spare_rows=10,
    background=True,
    example=lambda language: data.table("nps_valuation5_coverage"),
)
