"""The result tables of every fund projection."""

from xlpension.fund.targets import STABLE_YEARS, TARGETS
from xlpension.schema.columns import Column, ResultTable
from xlpension.schema.common import MONEY, PERCENT, RATE, RATIO, SENTENCE, YEAR
from xlpension.schema.kinds import Choice, Number, Rate, Year
from xlpension.templates.common.columns import YEAR_COLUMN
from xlpension.text import Text

_YEARS = Text("years", "년")
_LARGE = Number(format="#,##0.0", width=14)


SUMMARY_COLUMNS = (
    Column("first_deficit_year", Text("First deficit year", "수지적자 전환연도"), YEAR),
    Column("depletion_year", Text("Depletion year", "기금소진연도"), YEAR),
    Column("peak_year", Text("Peak year", "최대 적립 연도"), YEAR),
    Column("peak_reserve", Text("Peak reserve", "최대 적립금"), _LARGE),
    Column("total_shortfall", Text("Sum of shortfalls", "소진 후 부족액 합계"), _LARGE),
    Column("modified_reserve_ratio", Text("Modified reserve ratio", "수정적립배율"), Number(format="0.0"), _YEARS),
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


def summary_result(scenario: Column, *more: Column) -> ResultTable:
    note = Text(
        "Indicators are as at the start of the first year. A blank year means that it never happens in the projection.",
        "지표는 첫해 연초 기준입니다. 연도가 비어 있으면 추계 기간 안에 일어나지 않는다는 뜻입니다.",
    )
    return ResultTable(
        "summary", Text("By scenario", "시나리오별 결과"), note, (scenario, *SUMMARY_COLUMNS, *more), keys=1
    )


def cash_flow_result(scenario: Column, *more: Column) -> ResultTable:
    note = Text(
        "Balance = contributions + subsidy + investment income − expenditure. "
        "The shortfall is what an empty fund cannot pay.",
        "수지차 = 보험료 수입 + 국고지원 + 투자수익 − 지출. 부족액은 기금이 소진되어 지급하지 못하는 금액입니다.",
    )
    return ResultTable("cash_flow", Text("Projection", "재정전망"), note, (scenario, *CASH_FLOW_COLUMNS, *more))


def indicators_result(scenario: Column) -> ResultTable:
    note = Text(
        "As at the start of each year, looking to the last; present values (PV) are discounted at the fund's return. "
        "Total cover is the balance sheet's assets over its liabilities. A blank modified ratio means that the "
        "reserve outlasts 200 further years.",
        "각 평가연도 연초에 마지막 해까지를 내다본 값이며, 현가는 기금 수익률로 할인합니다. "
        "총충당률은 부채 대비 자산입니다. "
        "수정적립배율이 비어 있으면 추계 기간 뒤 200년이 지나도 적립금이 남는다는 뜻입니다.",
    )
    return ResultTable("indicators", Text("Indicators", "재정평가지표"), note, (scenario, *INDICATOR_COLUMNS))


def required_rates_result(scenario: Column) -> ResultTable:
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
            Choice({name: one.label for name, one in TARGETS.items()}, width=28),
        ),
        Column("required_rate", Text("Required rate", "필요보험료율"), RATE),
        Column("from_year", Text("From year", "시작연도"), Year()),
        Column("final_ratio", Text("Final reserve ratio", "마지막 해 적립배율"), RATIO),
        Column("note", Text("Note", "비고"), SENTENCE),
    )
    return ResultTable("required_rates", Text("Required rates", "필요보험료율"), note, columns)
