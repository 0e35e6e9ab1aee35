"""The result tables of the teachers' workbook."""

from xlpension.schema.columns import Column, ResultTable
from xlpension.schema.common import PERCENT, RATE, YEAR
from xlpension.schema.kinds import Number
from xlpension.templates.common.checks import CHECKS
from xlpension.templates.common.columns import YEAR_COLUMN
from xlpension.templates.common.people import YEARS_UNIT
from xlpension.templates.common.projection import results
from xlpension.templates.common.projection.budget_results import YEARS_GAINED
from xlpension.templates.common.projection.results import projection_results
from xlpension.templates.teachers_indexation.inputs import SCENARIO
from xlpension.text import Text

_GAIN = Number(format="#,##0.000")
SHORTFALL_SAVED = Column("shortfall_saved", Text("Fall in shortfalls", "부족액 감소"), results.TRILLIONS)
ENTRY_YEAR = Column("entry_year", Text("Entry year", "임용연도"), YEAR)
_SHARED = projection_results(
    SCENARIO,
    Text("A teacher from 30 to the retirement age.", "30세부터 정년까지 재직하는 교원 기준."),
    YEARS_GAINED,
    SHORTFALL_SAVED,
)
RESULTS = (
    *_SHARED[:2],
    ResultTable(
        "savings",
        Text("Savings", "절감 효과"),
        Text(
            "Against current law on the same basis. The gain in balance includes interest; the saving on pensions "
            "does not.",
            "같은 전제의 현행 대비. 수지 개선액에는 이자가 포함되고 연금 절감액에는 포함되지 않습니다.",
        ),
        (
            SCENARIO,
            YEAR_COLUMN,
            Column("balance_gain", Text("Gain in balance", "수지 개선액"), _GAIN),
            Column("fund_gain", Text("Gain in the fund", "기금 증가액"), _GAIN),
            Column("pensions_saved", Text("Saved on pensions", "연금 절감액"), _GAIN),
            Column("saved_on_retired", Text("On those retired before 2019", "2019년 이전 퇴직자분"), _GAIN),
            Column("retired_share", Text("Their share", "기퇴직자 부담 비중"), PERCENT),
        ),
    ),
    ResultTable(
        "benefit_ratios",
        Text("Benefit ratios", "수익비"),
        Text(
            "A teacher on the pay table, under the law of each period; the retirement pension only, paid for the life "
            "expectancy at its start. Contribution rates before 2001 are UNVERIFIED, "
            "and pay before 1998 and interest before 1991 ESTIMATED.",
            "봉급표를 따르는 교원에게 시기별 법령을 적용했고, 퇴직연금만 개시 시점의 기대여명 동안 받습니다. "
            "2001년 이전 부담률은 미확인 수치이고 1998년 이전 보수와 1991년 이전 금리는 추정치입니다.",
        ),
        (
            SCENARIO,
            ENTRY_YEAR,
            Column("service_years", Text("Service", "재직기간"), Number(format="0"), YEARS_UNIT),
            results.BENEFIT_RATIO,
            Column("fall", Text("Fall from the baseline", "현행 대비 감소율"), RATE),
        ),
    ),
    *_SHARED[2:],
    CHECKS,
)
