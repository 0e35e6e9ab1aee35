"""The result tables and charts of a projection."""

from dataclasses import replace
from typing import Any

import pandas as pd

from xlpension.schema.kinds import COUNT, PERCENT, RATE, RATIO, YEAR, Name, Number
from xlpension.templates.common.columns import YEAR_COLUMN, plot_groups
from xlpension.templates.common.fund import results as fund_common
from xlpension.templates.common.people import AGE, AGE_IN_YEARS, FEMALE, MALE, YEARS_UNIT
from xlpension.templates.common.projection.inputs import STATE_COLUMNS
from xlpension.text import Text
from xlpension.workbook.spec import Chart, Column, Plot, ResultTable, Tables

BIRTH_YEAR = Column("birth_year", Text("Birth year", "출생연도"), YEAR)
BENEFIT_RATIO = Column("benefit_ratio", Text("Benefit ratio", "수익비"), RATIO)
DEPENDENCY_RATIO = Column("dependency_ratio", Text("Dependency ratio", "부양률"), PERCENT)
TRILLIONS = Number("#,##0.00")
CAPTION = Text(
    "Money: tn won, current prices. The starting state is SYNTHETIC, and scenario results are predictions.",
    "금액: 조 원, 경상가격. 기초 상태는 합성 자료이며 시나리오 결과는 예측치입니다.",
)
MOST_SERIES = 8
PYRAMID_CHARTS = tuple(
    Chart(name, "pyramid", "#,##0;#,##0", 2, AGE.label, 21) for name in ("pyramid_first", "pyramid_last")
)


def _people(name: str, label: Text) -> Column:
    return Column(name, label, COUNT)


def tables(scenario: Column, typical: Text, *more_summary: Column) -> tuple[ResultTable, ...]:
    return (
        fund_common.summary_table(scenario, *more_summary),
        fund_common.cash_flow_table(scenario),
        ResultTable(
            "people",
            Text("Members and pensions", "가입자와 급여"),
            Text(
                "Mid-year numbers. The rise is that of those already retired. "
                "Retirement allowances are paid by the employer and are not in the fund's expenditure.",
                "연중 평균 인원입니다. 연금 조정률은 기존 수급자 기준입니다. "
                "퇴직수당은 사용자가 부담하므로 기금 지출에 넣지 않습니다.",
            ),
            (
                scenario,
                YEAR_COLUMN,
                _people("members", Text("Members", "가입자")),
                _people("inactive", Text("Inactive or deferred", "대기자")),
                _people("pensioners", Text("Pensioners", "연금 수급자")),
                _people("survivors", Text("Survivors", "유족연금 수급자")),
                DEPENDENCY_RATIO,
                Column("pension_rise", Text("Pension rise", "연금 조정률"), replace(RATE, format="0.000%")),
                Column("pensions", Text("Pensions", "연금 급여"), TRILLIONS),
                Column("lump_sums", Text("Lump sums", "일시금"), TRILLIONS),
                Column("allowances", Text("Allowances", "퇴직수당"), TRILLIONS),
            ),
        ),
        ResultTable(
            "generations",
            Text("Generations", "세대별 결과"),
            typical
            + Text(
                "Men and women are averaged, by their chance of survival. Replacement is of revalued average income.",
                "남녀의 생존확률로 계산해 평균했습니다. 소득대체율은 재평가한 생애평균소득 기준입니다.",
            ),
            (
                scenario,
                BIRTH_YEAR,
                BENEFIT_RATIO,
                Column("replacement_rate", Text("Replacement rate", "소득대체율"), PERCENT),
                Column("replacement_at_80", Text("The same at 80, after inflation", "80세의 실질 소득대체율"), PERCENT),
                Column("start_age", Text("Start age", "개시 나이"), AGE_IN_YEARS),
                Column("service_years", Text("Service", "가입기간"), AGE_IN_YEARS, YEARS_UNIT),
            ),
        ),
        fund_common.indicators_table(scenario),
        fund_common.required_rates_table(scenario),
        ResultTable(
            "population",
            Text("Population", "인구 추계"),
            Text("Korea on 1 July, in the scenario shown in detail.", "자세히 볼 시나리오의 7월 1일 총인구."),
            (
                YEAR_COLUMN,
                _people("population", Text("Population", "총인구")),
                _people("aged_0_17", Text("Aged 0–17", "0~17세")),
                _people("aged_18_64", Text("Aged 18–64", "18~64세")),
                _people("aged_65", Text("Aged 65 and over", "65세 이상")),
                Column("old_age_ratio", Text("Old-age dependency", "노인부양비"), PERCENT),
                _people("births", Text("Births", "출생")),
                _people("deaths", Text("Deaths", "사망")),
                _people("migrants", Text("Net migrants", "국제순이동")),
            ),
        ),
        ResultTable(
            "pyramid",
            Text("Age structure", "연령 구조"),
            Text(
                "The population in five-year bands from the given age, in the first and the last year.",
                "첫해와 마지막 해의 5세 구간별 인구.",
            ),
            (YEAR_COLUMN, AGE, _people("male", MALE), _people("female", FEMALE)),
        ),
        ResultTable(
            "starting_state",
            Text("Starting state", "기초 상태"),
            Text(
                "SYNTHETIC, except where the Own members sheet gives a figure: "
                "the scheme was run from its first year under the law of each time, then scaled to published totals.",
                "합성 자료 ('사용자 가입자 자료' 시트에 입력한 값 제외): "
                "제도 첫해부터 당시의 법령으로 재현한 뒤 공표된 총계에 맞췄습니다.",
            ),
            STATE_COLUMNS,
        ),
    )


def labels_of(scenario: Column, found: Tables) -> dict[str, Text]:
    assert isinstance(scenario.kind, Name)
    return {name: scenario.kind.label(name) for name in found["summary"]["scenario"]}


def of_scenario(found: Tables, table: str, scenario: str) -> pd.DataFrame:
    return found[table][found[table]["scenario"] == scenario]


def common_plots(found: Tables, labels: dict[Any, Text]) -> dict[str, Plot]:
    pyramids = {}
    for chart, year in zip(PYRAMID_CHARTS, found["pyramid"]["year"].iloc[[0, -1]], strict=True):
        own = found["pyramid"][found["pyramid"]["year"] == year]
        title = Text(f"Population in {year} (thousands)", f"{year}년 인구 (천 명)")
        pyramids[chart.name] = Plot(
            title, own["age"].tolist(), [(MALE, -own["male"] / 1000), (FEMALE, own["female"] / 1000)]
        )
    generations = found["generations"]
    return {
        **pyramids,
        "reserve": plot_groups(
            Text("Closing reserve (tn won)", "연말 적립금 (조 원)"), found["cash_flow"], "year", "reserve", labels
        ),
        "cost_rate": plot_groups(
            Text("Cost rate (% of payroll)", "부과방식 비용률 (%)"), found["cash_flow"], "year", "cost_rate", labels
        ),
        "dependency": plot_groups(
            Text("Dependency ratio (pensioners per member, %)", "부양률 (가입자 대비 수급자, %)"),
            found["people"],
            "year",
            "dependency_ratio",
            labels,
        ),
        "generation_ratio": plot_groups(
            Text("Benefit ratio by birth year (times)", "출생연도별 수익비 (배)"),
            generations,
            "birth_year",
            "benefit_ratio",
            labels,
        ),
        "generation_replacement": plot_groups(
            Text("Real replacement rate at 80, by birth year (%)", "출생연도별 80세 실질 소득대체율 (%)"),
            generations,
            "birth_year",
            "replacement_at_80",
            labels,
        ),
    }
