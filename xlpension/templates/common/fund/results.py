"""The result tables and sentences of every fund projection."""

import math
from dataclasses import replace
from typing import Any

import pandas as pd

from xlpension.fund.targets import STABLE_YEARS, TARGETS
from xlpension.schema.kinds import MONEY, PERCENT, RATE, RATIO, SENTENCE, YEAR, Choice, Name, Number, Rate, Year
from xlpension.templates.common.columns import YEAR_COLUMN
from xlpension.text import NOTHING, Text, join
from xlpension.workbook.spec import Column, ResultTable, Tables

BASELINE_LABEL = Text("Baseline", "기준")
SCENARIO_LABEL = Text("Scenario", "시나리오")
MOST_SCENARIOS = 200
SCENARIOS_SHEET = Text("Scenarios", "시나리오")
_YEARS = Text("years", "년")
_LARGE = Number("#,##0.0", 14)

RETURN_SHIFT = Column(
    "return_shift",
    Text("Return shift", "수익률 조정"),
    Rate(low=-0.2, high=0.2),
    note=Text("Added to each year's return, in every scenario.", "모든 시나리오의 매년 수익률에 더합니다."),
)
RATE_CHANGE_YEAR = Column(
    "rate_change_year",
    Text("Year the required rate starts", "필요보험료율 적용 시작연도"),
    YEAR,
    note=Text(
        "Required rates apply from this year on. A year before the first counts as the first.",
        "필요보험료율을 이 해부터 적용합니다. 첫해보다 이르면 첫해부터 적용합니다.",
    ),
)
RATE_LEVERS = (
    Column(
        "start_year",
        Text("From year", "시행연도"),
        YEAR,
        note=Text(
            "The row's changes apply from this year. Blank: from the first.",
            "이 행의 변경을 적용하는 첫해. 비우면 처음부터.",
        ),
        blank=math.nan,
    ),
    Column(
        "contribution_rate",
        Text("Contribution rate", "보험료율"),
        Rate(low=0, high=1),
        note=Text("The new rate. Blank: no change.", "새 보험료율. 비우면 그대로."),
        blank=math.nan,
    ),
    Column(
        "rate_step",
        Text("Rate step a year", "연간 인상 폭"),
        Rate(low=0.00001, high=0.2),
        note=Text(
            "How far the rate moves each year towards the new one. Blank: at once.",
            "새 보험료율까지 해마다 움직이는 폭. 비우면 한 번에.",
        ),
        blank=math.nan,
    ),
)
SCENARIO_RETURN_SHIFT = Column(
    "return_shift",
    RETURN_SHIFT.label,
    RETURN_SHIFT.kind,
    note=Text("Added to each year's return.", "매년 수익률에 더합니다."),
    blank=0.0,
)

SUMMARY_COLUMNS = (
    Column("first_deficit_year", Text("First deficit year", "수지적자 전환연도"), YEAR),
    Column("depletion_year", Text("Depletion year", "기금소진연도"), YEAR),
    Column("peak_year", Text("Peak year", "최대 적립 연도"), YEAR),
    Column("peak_reserve", Text("Peak reserve", "최대 적립금"), _LARGE),
    Column("total_shortfall", Text("Sum of shortfalls", "소진 후 부족액 합계"), _LARGE),
    Column("modified_reserve_ratio", Text("Modified reserve ratio", "수정적립배율"), Number("0.0"), _YEARS),
    Column("total_cover", Text("Total cover", "총충당률"), RATIO),
    Column("unfunded_obligation", Text("Unfunded obligation", "미적립부채"), _LARGE),
    Column("actuarial_balance", Text("Actuarial balance", "수지균형률"), RATE),
)
CASH_FLOW_COLUMNS = (
    YEAR_COLUMN,
    Column("contributions", Text("Contributions", "보험료 수입"), MONEY),
    Column("subsidy", Text("Subsidy", "국고지원"), MONEY),
    Column("expenditure", Text("Expenditure", "지출"), MONEY),
    Column("investment_income", Text("Investment income", "투자수익"), MONEY),
    Column("balance", Text("Balance", "수지차"), MONEY),
    Column("reserve", Text("Closing reserve", "연말 적립금"), _LARGE),
    Column("shortfall", Text("Shortfall", "부족액"), MONEY),
    Column("payroll", Text("Payroll", "부과대상소득"), _LARGE),
    Column("contribution_rate", Text("Contribution rate", "보험료율"), RATE),
    Column("cost_rate", Text("Cost rate", "부과방식 비용률"), RATE),
    Column("return", Text("Return", "수익률"), RATE),
)
INDICATOR_COLUMNS = (
    Column("year", Text("Valuation year", "평가연도"), YEAR),
    Column("reserve_ratio", Text("Reserve ratio", "적립배율"), RATIO),
    Column("modified_reserve_ratio", Text("Modified reserve ratio", "수정적립배율"), RATIO, _YEARS),
    Column("closing_reserve_ratio", Text("Canadian reserve ratio", "캐나다식 적립배율"), RATIO),
    Column("contribution_cover", Text("Contribution cover", "보험료 충당률"), RATIO),
    Column("fund_cover", Text("Fund cover", "기금 충당률"), RATIO),
    Column("total_cover", Text("Total cover", "총충당률"), RATIO),
    Column("uncovered", Text("Uncovered", "미충당률"), RATIO),
    Column("balancing_rise", Text("Balancing rise", "균형 인상률"), PERCENT),
    Column("required_rate", Text("Rate for full cover", "완전충당 보험료율"), RATE),
    Column("income_rate", Text("Income rate", "수입률"), RATE),
    Column("cost_rate", Text("Cost rate", "부과방식 비용률"), RATE),
    Column("balance_ratio", Text("Balance ratio", "수지비율"), RATIO),
    Column("actuarial_balance", Text("Actuarial balance", "수지균형률"), RATE),
    Column("opening_reserve", Text("Opening reserve", "연초 적립금"), _LARGE),
    Column("pv_contributions", Text("PV of contributions", "보험료 현가"), _LARGE),
    Column("pv_subsidy", Text("PV of subsidy", "국고지원 현가"), _LARGE),
    Column("pv_expenditure", Text("PV of expenditure", "지출 현가"), _LARGE),
    Column("unfunded_obligation", Text("Unfunded obligation", "미적립부채"), _LARGE),
)
TARGET_COLUMNS = tuple(Column(name, target.label, Rate(width=13)) for name, target in TARGETS.items())


def scenario_column(labels: dict[str, Text], width: int = 24) -> Column:
    return Column("scenario", SCENARIO_LABEL, Name(labels=labels, width=width))


def chart_scenario(scenario: Column) -> Column:
    return replace(
        scenario,
        name="chart_scenario",
        label=Text("Scenario to show in detail", "자세히 볼 시나리오"),
        note=Text(
            "For the sentences and charts that show one scenario.", "한 시나리오만 보여 주는 문장과 차트에 씁니다."
        ),
        among="scenarios",
    )


def summary_table(scenario: Column, *more: Column) -> ResultTable:
    note = Text(
        "Indicators are as at the start of the first year. A blank year means that it never happens in the projection.",
        "지표는 첫해 연초 기준입니다. 연도가 비어 있으면 추계 기간 안에 일어나지 않는다는 뜻입니다.",
    )
    return ResultTable(
        "summary", Text("By scenario", "시나리오별 결과"), note, (scenario, *SUMMARY_COLUMNS, *more), keys=1
    )


def cash_flow_table(scenario: Column, *more: Column) -> ResultTable:
    note = Text(
        "Balance = contributions + subsidy + investment income − expenditure. "
        "The shortfall is what an empty fund cannot pay.",
        "수지차 = 보험료 수입 + 국고지원 + 투자수익 − 지출. 부족액은 기금이 소진되어 지급하지 못하는 금액입니다.",
    )
    return ResultTable("cash_flow", Text("Projection", "재정전망"), note, (scenario, *CASH_FLOW_COLUMNS, *more))


def indicators_table(scenario: Column) -> ResultTable:
    note = Text(
        "As at the start of each year, looking to the last; present values (PV) are discounted at the fund's return. "
        "Total cover is the balance sheet's assets over its liabilities. A blank modified ratio means that the "
        "reserve outlasts 200 further years.",
        "각 평가연도 연초에 마지막 해까지를 내다본 값이며, 현가는 기금 수익률로 할인합니다. "
        "총충당률은 부채 대비 자산입니다. "
        "수정적립배율이 비어 있으면 추계 기간 뒤 200년이 지나도 적립금이 남는다는 뜻입니다.",
    )
    return ResultTable("indicators", Text("Indicators", "재정평가지표"), note, (scenario, *INDICATOR_COLUMNS))


def required_rates_table(scenario: Column) -> ResultTable:
    note = Text(
        f"The level contribution rate that meets each target in the last year. Stable: equal in the last year and "
        f"{STABLE_YEARS} years before. Canada's steady state: equal ratios in the 13th and the 63rd year.",
        "마지막 해에 각 재정목표를 달성하는 단일 보험료율입니다. "
        f"'일정한'은 마지막 해와 그 {STABLE_YEARS}년 전의 배율이 같다는 뜻이고, "
        f"캐나다식 정상상태는 13년째와 63년째의 배율이 같다는 뜻입니다.",
    )
    columns = (
        scenario,
        Column(
            "target",
            Text("Target", "재정목표"),
            Choice(labels={name: one.label for name, one in TARGETS.items()}, width=28),
        ),
        Column("required_rate", Text("Required rate", "필요보험료율"), RATE),
        Column("from_year", Text("From year", "시작연도"), Year()),
        Column("final_ratio", Text("Final reserve ratio", "마지막 해 적립배율"), RATIO),
        Column("note", Text("Note", "비고"), SENTENCE),
    )
    return ResultTable("required_rates", Text("Required rates", "필요보험료율"), note, columns)


def verdict(scenario: Text, row: "pd.Series[Any]", last_year: int) -> Text:
    return join([scenario, _fate(row, last_year)], ": ")


def overflow(tables: Tables, shown: int) -> Text:
    more = Text("Further scenarios are on the By scenario sheet.", "나머지 시나리오는 시나리오별 결과 시트에 있습니다.")
    return more if len(tables["summary"]) > shown else NOTHING


def with_rates(tables: Tables) -> pd.DataFrame:
    rates = tables["required_rates"].pivot(index="scenario", columns="target", values="required_rate")
    return with_never(tables["summary"]).join(rates, on="scenario")


def _fate(row: "pd.Series[Any]", last_year: int) -> Text:
    """One scenario's first deficit and depletion, in words."""
    deficit = row["first_deficit_year"]
    depletion = row["depletion_year"]
    if pd.notna(depletion) and pd.notna(deficit):
        return Text(
            f"the first deficit is in {deficit:.0f} and the fund runs out in {depletion:.0f}.",
            f"{deficit:.0f}년에 수지적자로 돌아서고 {depletion:.0f}년에 기금이 소진됩니다.",
        )
    if pd.notna(depletion):
        return Text(f"the fund is empty in {depletion:.0f}.", f"{depletion:.0f}년에 적립금이 없습니다.")
    if pd.notna(deficit):
        return Text(
            f"the first deficit is in {deficit:.0f}, but the fund lasts beyond {last_year}.",
            f"{deficit:.0f}년에 수지적자로 돌아서지만 {last_year}년까지 기금이 유지됩니다.",
        )
    return Text(f"there is no deficit up to {last_year}.", f"{last_year}년까지 수지적자가 없습니다.")


def with_never(summary: pd.DataFrame) -> pd.DataFrame:
    """A page says "none" where a table leaves the year blank."""
    shown = summary.astype(object)
    for name in ("first_deficit_year", "depletion_year"):
        shown[name] = shown[name].map(lambda year: Text("none", "없음") if pd.isna(year) else year)
    return shown
