"""The inputs of the fund valuation, and what they ship with."""

import math
from dataclasses import replace
from typing import Any

import pandas as pd

from xlpension.schema.kinds import AMOUNT, RATE, SHARE, WORDS, Choice, Rate
from xlpension.templates.common.columns import YEAR_COLUMN
from xlpension.templates.common.fund import results as fund_common
from xlpension.templates.common.fund.valuation import BASELINE
from xlpension.templates.common.people import RANDOM_DRAWS
from xlpension.templates.fund_valuation import examples
from xlpension.templates.fund_valuation.cash_flows import MOST_YEARS
from xlpension.text import Language, Text
from xlpension.workbook.spec import Column, InputTable, Section

SCENARIO = fund_common.scenario_column(
    {BASELINE: fund_common.BASELINE_LABEL, examples.REFORM: Text("2025 reform rates", "2025년 개혁 보험료율")}
)
TRILLION_WON = Text("tn won", "조 원")
_IN_MONEY_UNIT = Text("money unit", "금액 단위")

SECTIONS = (
    Section(
        Text("The fund", "기금"),
        (
            Column(
                "data_set",
                Text("Cash flows to value", "평가할 현금흐름"),
                Choice(
                    labels={
                        "flows": Text("Cash flows sheet", "현금흐름 시트"),
                        "example_2013": Text("2013 example", "2013년 예제"),
                    }
                ),
                note=Text(
                    "The 2013 example has its own sheet and opening reserve, and ignores the rest of this section.",
                    "2013년 예제는 별도의 시트와 적립금을 쓰며, 이 구역의 나머지 항목을 쓰지 않습니다.",
                ),
            ),
            Column(
                "opening_reserve",
                Text("Opening reserve", "첫해 연초 적립금"),
                AMOUNT,
                _IN_MONEY_UNIT,
                Text(
                    "At the start of the first year. Shipped: derived from the 5th valuation's figures for 2023.",
                    "기본값은 제5차 재정계산의 2023년 수치에서 역산한 값입니다.",
                ),
            ),
            Column(
                "money_unit",
                Text("Money unit", "금액 단위"),
                WORDS,
                note=Text(
                    "A label only: give the reserve, flows and subsidies all in this unit.",
                    "표시용입니다. 적립금, 현금흐름, 국고지원을 모두 이 단위로 입력하세요.",
                ),
                blank="",
            ),
            Column(
                "contribution_rate",
                Text("Rate behind the contributions", "현금흐름에 적용된 보험료율"),
                Rate(low=0.0001, high=1),
                note=Text(
                    "Used only if no payroll is given: payroll = contributions / this rate.",
                    "부과대상소득이 없을 때만 씁니다: 부과대상소득 = 보험료 수입 / 이 보험료율.",
                ),
            ),
            Column(
                "timing",
                Text("Flows are paid at the year's", "현금흐름 시점"),
                Choice(
                    labels={
                        "start": Text("start", "연초"),
                        "middle": Text("middle", "연중"),
                        "end": Text("end", "연말"),
                    }
                ),
                note=Text(
                    "The middle matches official valuations; Lee and Shin use the start.",
                    "공식 재정계산은 연중에 가깝고, 이항석·신승희는 연초를 씁니다.",
                ),
            ),
            Column(
                "interpolation",
                Text("Missing years", "빠진 연도의 보간"),
                Choice(
                    labels={
                        "smooth": Text("smooth curve", "매끄러운 곡선"),
                        "constant_growth": Text("constant growth", "일정 증가율"),
                    }
                ),
                note=Text(
                    "How amounts between the given years are filled in. Results mark those years.",
                    "입력한 연도 사이의 금액을 채우는 방법. 보간한 해는 결과에 표시됩니다.",
                ),
            ),
        ),
    ),
    Section(
        Text("The valuation", "평가"),
        (
            fund_common.RETURN_SHIFT,
            fund_common.RATE_CHANGE_YEAR,
            Column(
                "growth_after_horizon",
                Text("Expenditure growth after the last year", "마지막 해 이후 지출 증가율"),
                Rate(low=-0.2, high=0.2),
                Text("a year", "연간"),
                Text(
                    "For modified ratios and the actuarial balance. Blank: the last ten years' mean. "
                    "The last return carries on.",
                    "수정적립배율과 수지균형률에 씁니다. 비우면 마지막 10년의 평균. "
                    "수익률은 마지막 해의 값을 유지합니다.",
                ),
                blank=None,
            ),
            fund_common.chart_scenario(SCENARIO),
        ),
    ),
    Section(
        Text("Random returns", "확률적 수익률"),
        (
            Column(
                "volatility",
                Text("Standard deviation of returns", "수익률 표준편차"),
                Rate(low=0),
                Text("a year", "연간"),
                Text(
                    "Shipped: an estimate, from the National Pension's returns in 2016–2025.",
                    "기본값은 2016~2025년 국민연금 수익률에서 구한 추정치입니다.",
                ),
            ),
            *RANDOM_DRAWS,
        ),
    ),
    Section(
        Text("The 2013 example", "2013년 예제"),
        (
            Column(
                "example_opening_reserve",
                Text("Opening reserve of 2013", "2013년 연초 적립금"),
                AMOUNT,
                TRILLION_WON,
                Text(
                    "As in Lee and Shin (2016), who use 2013's closing reserve.",
                    "이항석·신승희 (2016)를 따라 2013년 연말 적립금을 씁니다.",
                ),
            ),
        ),
    ),
)

_FLOW_COLUMNS = (
    YEAR_COLUMN,
    Column(
        "contributions",
        Text("Contributions", "보험료 수입"),
        AMOUNT,
        blank=math.nan,
        needed=True,
        aliases=("contribution", "보험료", "연금보험료", "기여금", "부담금", "수입"),
    ),
    Column(
        "expenditure",
        Text("Expenditure", "지출"),
        AMOUNT,
        blank=math.nan,
        needed=True,
        note=Text("Benefits plus administration.", "급여와 관리운영비의 합계."),
        aliases=("expenditures", "outgo", "총지출", "지출액", "급여지출"),
    ),
    Column(
        "return",
        Text("Return", "수익률"),
        RATE,
        blank=math.nan,
        needed=True,
        note=Text("Also covers any missing years since the row above.", "윗 행 이후의 빠진 연도에도 적용됩니다."),
        aliases=("returns", "rate of return", "기금수익률", "투자수익률", "기금투자수익률", "운용수익률"),
    ),
    Column(
        "payroll",
        Text("Payroll", "부과대상소득"),
        AMOUNT,
        blank=math.nan,
        note=Text("Optional: the income on which contributions are paid.", "선택: 보험료를 매기는 소득의 총액."),
        aliases=("보험료 부과대상소득", "부과대상소득 총액", "소득총액", "보수총액", "급여총액", "임금총액"),
    ),
)
TABLES = (
    InputTable(
        "flows",
        Text("Cash flows", "현금흐름"),
        Text(
            "In the money unit of the Inputs sheet, at current prices. Years may be left out; they are interpolated. "
            "Shipped: the National Pension's 5th valuation (2023), in trillion won.",
            "입력 시트의 금액 단위, 경상가격. 빠진 연도는 보간합니다. 기본값: 국민연금 제5차 재정계산 (2023년), 조 원.",
        ),
        _FLOW_COLUMNS,
        keys=("year",),
        spare_rows=90,
        most_rows=MOST_YEARS,
    ),
    InputTable(
        "scenarios",
        fund_common.SCENARIOS_SHEET,
        Text(
            "Each row changes the cash flows from its year on; add rows as you need. The 2025 reform's row has its "
            "contribution rates (Act 20903, addendum art. 4), but not its higher benefits.",
            "각 행은 시행연도부터 현금흐름을 바꿉니다. 필요한 만큼 행을 추가하세요. 2025년 개혁 행은 보험료율 인상"
            "(법률 제20903호 부칙 제4조)만 담고 있으며 급여 인상은 빠져 있습니다.",
        ),
        (
            SCENARIO,
            *fund_common.RATE_LEVERS,
            Column(
                "benefit_scale",
                Text("Benefit scale", "급여 배율"),
                Rate("0.0%", low=0, high=3),
                note=Text("Multiplies expenditure: 90% cuts it by a tenth.", "지출에 곱합니다. 90%면 10% 삭감."),
                blank=1.0,
            ),
            fund_common.SCENARIO_RETURN_SHIFT,
            Column(
                "subsidy",
                Text("Subsidy a year", "연간 국고지원"),
                AMOUNT,
                note=Text("In the money unit.", "금액 단위로 입력."),
                blank=0.0,
            ),
        ),
        keys=("scenario",),
        spare_rows=12,
        most_rows=fund_common.MOST_SCENARIOS,
        first_key=BASELINE,
    ),
    InputTable(
        "rate_paths",
        Text("Rate paths", "보험료율 경로"),
        Text(
            "Optional, for a path that equal steps cannot describe. Each rate holds from its year until that "
            "scenario's next row, and overrides the Scenarios sheet.",
            "선택 사항. 일정한 인상 폭으로 나타낼 수 없는 경로에 씁니다. "
            "각 보험료율은 그 시나리오의 다음 행까지 유지되며 시나리오 시트보다 우선합니다.",
        ),
        (
            replace(SCENARIO, among="scenarios"),
            YEAR_COLUMN,
            Column("contribution_rate", Text("Contribution rate", "보험료율"), SHARE),
        ),
        keys=("scenario", "year"),
        spare_rows=20,
        may_be_empty=True,
        background=True,
    ),
    InputTable(
        "example_flows",
        Text("2013 example", "2013년 예제"),
        Text(
            "ESTIMATED: the 2013 valuation, rebuilt from the points printed in Lee and Shin (2016), in trillion won at "
            "current prices. Flows are paid at the start of the year, at a rate of 9%; blanks grow at a constant rate.",
            "추정치: 이항석·신승희 (2016)에 실린 수치로 재구성한 2013년 재정계산 (조 원, 경상가격). "
            "현금흐름은 연초, 보험료율은 9%이며 빈 칸은 일정 증가율로 보간합니다.",
        ),
        _FLOW_COLUMNS,
        keys=("year",),
        spare_rows=0,
        most_rows=MOST_YEARS,
        background=True,
    ),
)


def shipped(language: Language) -> dict[str, Any]:
    fifth = examples.valuation_5()
    example = examples.valuation_2013()
    return {
        "data_set": "flows",
        "opening_reserve": fifth.opening_reserve,
        "money_unit": TRILLION_WON.of(language),
        "contribution_rate": fifth.contribution_rate,
        "timing": fifth.timing,
        "interpolation": fifth.interpolation,
        "return_shift": 0.0,
        "rate_change_year": 2025,
        "growth_after_horizon": None,
        "chart_scenario": BASELINE,
        "volatility": examples.VOLATILITY,
        "paths": 10_000,
        "seed": 1,
        "example_opening_reserve": example.opening_reserve,
        "flows": fifth.flows,
        "scenarios": examples.scenarios(),
        "rate_paths": pd.DataFrame(),
        "example_flows": example.flows,
    }
