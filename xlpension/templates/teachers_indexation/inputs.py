"""The inputs of the teachers' workbook. It ships with those of the study, as far as it prints them."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, Literal

import pandas as pd

from xlpension import data
from xlpension.law.schemes import TEACHER
from xlpension.schema.common import whole
from xlpension.schema.inputs import Section, fitted, inherited, input_table
from xlpension.schema.kinds import Year
from xlpension.templates.common.fund.inputs import scenario_column
from xlpension.templates.common.fund.valuation import BASELINE
from xlpension.templates.common.projection.occupational_inputs import OccupationalInputs
from xlpension.templates.common.projection.scenario import scenarios_of
from xlpension.templates.common.projection.tables import GIVEN_SERIES, members_table
from xlpension.text import Language, Text

BASE_YEAR = 2019
FIRST_YEAR = 2021
# The study's "retired only" scenarios reach those who left before this year.
RETIRED_BEFORE = 2019
BENEFIT_RATIOS = Section(Text("Benefit ratios", "수익비"), rank=2)


def scenario_label(name: str) -> Text:
    number, _, scope = name.removeprefix("s").partition("_")
    return (
        Text(f"S{number} retired only", f"시나리오 {number} 기퇴직자")
        if scope
        else Text(f"S{number} all", f"시나리오 {number} 전체")
    )


def _studied_scenarios() -> Iterator[dict[str, Any]]:
    rules = list(itertools.product(("dependency_1y", "dependency_5y"), (1.0, 0.75, 0.5)))
    for suffix, cutoff in (("", None), ("_retired", RETIRED_BEFORE)):
        for number, (rule, alpha) in enumerate(rules, 1):
            yield {
                "scenario": f"s{number}{suffix}",
                "start_year": FIRST_YEAR,
                "indexation": rule,
                "parameter": alpha,
                "retired_before": cutoff,
            }


def _opening_reserve() -> float:
    first_year = data.records("teachers_study_path")[0]
    return round(float(first_year["reserve"]) - float(first_year["balance"]), 4)


def _studied_series(language: Language) -> pd.DataFrame:
    return data.table("teachers_study_path")[["year", "dependency_growth_1y", "dependency_growth_5y"]]


_STUDIED = list(_studied_scenarios())
SCENARIO = scenario_column(
    {BASELINE: Text("Baseline", "현행"), **{row["scenario"]: scenario_label(row["scenario"]) for row in _STUDIED}}
)
_SCENARIOS = scenarios_of(
    TEACHER,
    SCENARIO,
    Text(
        "Scenarios 1–3 cut the price rise by last year's growth in the dependency ratio; "
        "4–6 by its growth over four years, held for five.",
        "시나리오 1~3은 전년도 부양률 증가율만큼, 4~6은 4년간의 증가율을 5년 동안 적용해 물가상승률을 깎습니다.",
    ),
    example=[{"scenario": BASELINE}, *_STUDIED],
    first=("start_year", "indexation", "parameter", "retired_before", "form", "floor", "cap"),
)


@dataclass(frozen=True, kw_only=True)
class Inputs(OccupationalInputs):
    template = "teachers_indexation"

    opening_reserve: float = inherited(
        default=_opening_reserve,
        note=Text(
            "On 1 January 2021. Shipped: derived from the study's figures for 2021.",
            "2021년 1월 1일 기준. 기본값은 연구의 2021년 수치에서 역산했습니다.",
        ),
    )
    last_year: int = inherited(default=2080, kind=Year(2030, 2121))
    chart_scenario: str = inherited(default="s4", kind=SCENARIO.kind)
    series_source: Literal["projection", "given"] = inherited(default="given")

    discount_rate: float = inherited(section=BENEFIT_RATIOS, default=0.035)
    grid_entry_age: int = BENEFIT_RATIOS.cell(
        Text("Entry age in the grid", "수익비 표의 임용 나이"),
        whole(20, 40),
        default=30,
        note=Text("As in the study.", "연구와 같습니다."),
    )

    # The study prints no return. This is the long-run mean of the National Pension's valuation.
    fund_return: float = inherited(default=0.045)
    retirement_age: int = inherited(default=62)
    women: float = inherited(default=0.5)
    early_take_up: float = inherited(default=0.5)
    survivor_claims: float = inherited(default=0.8)

    pay_growth: float = fitted(0.02, 0.05)
    income_level: float = fitted(0.6, 1.3)
    entry_age: float = fitted(24.0, 40.0)
    early_entry_age: float = fitted(22.0, 38.0)
    turnover: float = fitted(0.0, 0.5)
    early_turnover: float = fitted(0.0, 0.4)
    early_retirement: float = fitted(0.0, 0.4)
    mortality_scale: float = fitted(0.4, 1.3)
    first_headcount: float = fitted(0.02, 0.6)
    headcount_elasticity: float = fitted(0.0, 2.5)

    scenarios: pd.DataFrame = input_table(_SCENARIOS)
    members: pd.DataFrame = input_table(members_table(BASE_YEAR))
    given_series: pd.DataFrame = input_table(replace(GIVEN_SERIES, example=_studied_series))
