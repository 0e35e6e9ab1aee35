"""The inputs of the National Pension's projection."""

from dataclasses import dataclass

import pandas as pd

from xlpension import data
from xlpension.schema.common import SHARE, whole
from xlpension.schema.inputs import Section, fitted, inherited, input_table
from xlpension.schema.kinds import Number, Rate, Year
from xlpension.templates.common.people import DISCOUNT_RATE, YEARS_UNIT
from xlpension.templates.common.projection.inputs import PENSION_LEVEL, PROJECTION, SURVIVOR_CLAIMS, ProjectionInputs
from xlpension.templates.common.projection.tables import members_table
from xlpension.templates.national_pension.tables import COVERAGE, ECONOMY, SCENARIO, SCENARIOS
from xlpension.text import Text

# The 5th valuation's first year.
VALUATION_YEAR = 2023
GENERATIONS = Section(Text("Generations", "세대별 결과"), rank=2)
_LATEST_ACCOUNTS = data.records("nps_history")[-1]
_LEVEL = Number(0.5, 1.5, format="0.000")


@dataclass(frozen=True, kw_only=True)
class Inputs(ProjectionInputs):
    template = "national_pension"

    opening_year: int = PROJECTION.cell(
        Text("First year", "추계 첫해"),
        Year(VALUATION_YEAR, 2040),
        default=int(_LATEST_ACCOUNTS["year"]) + 1,
        note=Text("Of scenarios on the latest basis.", "최근 실적 기준 시나리오의 첫해."),
    )
    opening_reserve: float = inherited(
        default=float(_LATEST_ACCOUNTS["reserve"]),
        note=Text(
            "Shipped: the actual reserve at the end of 2025 (Ministry of Health and Welfare).",
            "기본값: 2025년 말 실제 적립금 (보건복지부).",
        ),
    )
    last_year: int = inherited(default=2093, kind=Year(2030, 2126))
    chart_scenario: str = inherited(kind=SCENARIO.kind)
    wage_shift: float = PROJECTION.cell(
        Text("Wage shift", "임금상승률 조정"),
        Rate(-0.05, 0.05),
        default=0.0,
        note=Text(
            "Added to assumed real wage growth, in every scenario.",
            "모든 시나리오의 실질임금상승률 가정에 더합니다.",
        ),
    )

    discount_rate: float = GENERATIONS.like(DISCOUNT_RATE, default=0.037)
    career_years: int = GENERATIONS.cell(
        Text("Typical membership", "대표 가입자의 가입기간"),
        whole(10, 42),
        default=30,
        unit=YEARS_UNIT,
        note=Text("Assumed.", "가정."),
    )

    insured_level: float = fitted(
        0.9,
        1.2,
        label=Text("Level of the insured", "가입자 수준"),
        kind=_LEVEL,
        note=Text(
            "Over labour force × coverage; voluntary members add to it.",
            "경제활동인구 × 가입률에 대한 배수. 임의가입자가 더해집니다.",
        ),
    )
    early_coverage: float = fitted(
        0.0,
        0.8,
        label=Text("Coverage in 1988", "1988년의 가입 수준"),
        kind=SHARE,
        note=Text("As a share of 2023's.", "2023년 대비 비율."),
    )
    coverage_pace: float = fitted(
        0.3,
        3.0,
        label=Text("Pace of widening coverage", "적용 확대 속도"),
        kind=Number(0.1, 5, format="0.00"),
        note=Text(
            "1 is a straight line to 2023; less is faster at first.", "1이면 2023년까지 직선, 작을수록 초기에 빠릅니다."
        ),
    )
    persistence: float = fitted(
        0.5,
        0.99,
        label=Text("Persistence of paying", "납부 상태의 지속성"),
        kind=SHARE,
        note=Text(
            "The chance that last year's status decides this year's.", "지난해의 납부 여부가 올해에도 이어질 확률."
        ),
    )
    transient_share: float = fitted(
        0.0,
        0.25,
        label=Text("Payers who never draw a pension", "연금으로 이어지지 않는 납부자"),
        kind=Rate(0, 0.5),
        note=Text(
            "It also takes up early pensions, the earnings test and all else that lowers benefits.",
            "조기연금, 소득활동 감액 등 급여를 낮추는 다른 요인도 함께 흡수합니다.",
        ),
    )
    top_up_years: float = fitted(
        0.0,
        8.0,
        label=Text("Missing years that members make up", "추가 납부로 채우는 기간"),
        kind=Number(0, 9, format="0.0"),
        unit=YEARS_UNIT,
        note=Text("To reach the ten that a pension needs.", "최소 가입기간 10년을 채우기 위한 기간."),
    )
    income_level: float = fitted(
        0.95,
        1.1,
        label=Text("Payers' mean income", "납부자 평균소득 수준"),
        kind=_LEVEL,
        note=Text("Over the next year's A.", "다음 해 A값에 대한 배수."),
    )
    pension_level: float = fitted(0.5, 1.3, PENSION_LEVEL)
    survivor_claims: float = fitted(0.1, 1.0, SURVIVOR_CLAIMS)
    other_outgo: float = fitted(
        0.01,
        0.1,
        label=Text("Other outgo", "기타 지출"),
        kind=Rate(0, 0.5),
        note=Text(
            "Disability, dependants and administration, over the rest.", "장애연금, 부양가족연금, 관리운영비의 비율."
        ),
    )

    scenarios: pd.DataFrame = input_table(SCENARIOS)
    economy: pd.DataFrame = input_table(ECONOMY)
    coverage: pd.DataFrame = input_table(COVERAGE)
    members: pd.DataFrame = input_table(members_table(VALUATION_YEAR))
