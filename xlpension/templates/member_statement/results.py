"""The result tables of a statement and of the roster."""

from dataclasses import replace

from xlpension.schema.columns import Column, ResultTable
from xlpension.schema.common import AGE_IN_YEARS, PERCENT, RATE, RATIO, YEAR
from xlpension.schema.kinds import ByUnit, Choice, Kind, Number
from xlpension.templates.common.checks import CHECKS
from xlpension.templates.common.columns import UNIT, YEAR_COLUMN
from xlpension.templates.common.people import AGE, WON, YEARS_UNIT
from xlpension.templates.member_statement.columns import NAME, SCHEME, STAFF_NUMBER
from xlpension.text import NOTHING, Text


def _won(name: str, label: Text) -> Column:
    return Column(name, label, Number(format="#,##0", width=14), WON)


START_AGE = Column("start_age", Text("Start age", "개시 나이"), AGE_IN_YEARS)
PENSION = _won("pension_monthly", Text("Monthly pension", "연금월액"))
TODAY = _won("pension_today", Text("In today's money", "현재 가치 연금월액"))
LUMP_SUM = _won("lump_sum", Text("Lump sum", "일시금"))
BREAK_EVEN = Column("break_even_age", Text("Break-even age", "손익분기 나이"), AGE_IN_YEARS)
NOTE = Column("note", Text("Note", "비고"), Kind(width=110))
FIGURES = (
    Column("service_years", Text("Service", "가입기간"), AGE_IN_YEARS, YEARS_UNIT),
    START_AGE,
    Column("start_year", Text("Start year", "개시연도"), YEAR),
    PENSION,
    TODAY,
    LUMP_SUM,
    _won("retirement_allowance", Text("Allowance", "퇴직수당")),
    Column("replacement_average", Text("Replacement of average income", "평균소득 대비 소득대체율"), PERCENT),
    Column("replacement_final", Text("Replacement of final income", "최종소득 대비 소득대체율"), PERCENT),
    Column("benefit_ratio", Text("Benefit ratio", "수익비"), RATIO),
    Column("member_benefit_ratio", Text("On own contributions", "본인 부담 수익비"), RATIO),
    Column("internal_rate", Text("Internal rate of return", "내부수익률"), RATE),
    _won("net_wealth", Text("Net pension wealth", "순연금자산")),
    BREAK_EVEN,
)
STEP_COLUMNS = (
    Column("description", Text("Step", "계산 단계"), Kind(width=44)),
    Column("value", Text("Value", "값"), ByUnit(width=15)),
    UNIT,
    Column("article", Text("Article", "근거 조문"), Kind(width=34)),
)
_OPTIONS = {
    "early": Text("Early pension", "조기연금"),
    "normal": Text("Pension", "연금"),
    "deferred": Text("Deferred pension", "연기연금"),
    "lump_sum": Text("Lump sum", "일시금"),
    "partial": Text("Part of each", "공제일시금과 연금"),
}
OPTION_COLUMNS = (
    Column("option", Text("Choice", "선택"), Choice(_OPTIONS, width=18)),
    START_AGE,
    PENSION,
    TODAY,
    LUMP_SUM,
    _won("value", Text("Value today", "총 현재가치")),
    BREAK_EVEN,
)
_PILLARS = {
    "public": Text("Public pension", "공적연금"),
    "workplace": Text("Workplace", "퇴직연금·수당"),
    "personal": Text("Personal", "개인연금"),
    "total": Text("Total", "합계"),
}
PILLAR_COLUMNS = (
    Column("pillar", Text("Pension", "구분"), Choice(_PILLARS, width=18)),
    _won("monthly", Text("A month", "월 수령액")),
    _won("monthly_today", Text("In today's money", "현재 가치")),
    Column("replacement_rate", Text("Of final income", "최종소득 대비"), PERCENT),
)
_MEANING = Text(
    "Ratios and net wealth count the pension, or the lump sum if there is none, against all payers' contributions; "
    "the allowance and survivors' pensions are left out.",
    "수익비와 순연금자산은 연금(없으면 일시금)을 본인과 사용자 부담의 합계에 견준 것이며, "
    "퇴직수당과 유족연금은 뺐습니다.",
)
_OUTCOMES = {
    "pension": Text("pension", "연금"),
    "lump_sum": Text("lump sum", "일시금"),
    "problem": Text("PROBLEM", "입력 오류"),
}
ROSTER = ResultTable(
    "roster",
    Text("Roster results", "명부 결과"),
    _MEANING,
    (
        Column("row", Text("No.", "번호"), Number(format="0", width=7)),
        Column("outcome", Text("Outcome", "결과"), Choice(_OUTCOMES, width=11)),
        replace(NAME, kind=Kind(width=16)),
        SCHEME,
        *FIGURES,
        NOTE,
        replace(STAFF_NUMBER, kind=Kind(width=12), note=NOTHING),
    ),
    identity=("row", "name"),
)
RESULTS = (
    ROSTER,
    ResultTable(
        "statement",
        Text("Measures", "주요 지표"),
        _MEANING,
        (
            *FIGURES,
            _won("member_contributions", Text("Paid by the member", "본인 부담 총액")),
            _won("employer_contributions", Text("Paid by the employer", "사용자 부담 총액")),
            _won("state_contributions", Text("Paid by the state", "국가 부담 총액")),
            NOTE,
        ),
        keys=1,
    ),
    ResultTable(
        "steps",
        Text("Steps", "계산 단계"),
        Text(
            "For teachers and school staff, the articles are those of the civil-service act, "
            "which their own act adopts.",
            "사학연금의 조문은 사학연금법이 준용하는 공무원연금법의 것입니다.",
        ),
        STEP_COLUMNS,
        csv_only=("step",),
    ),
    ResultTable(
        "options",
        Text("Choices", "수령 방법"),
        Text(
            "Past the break-even age, the later start or the pension has paid more, with interest, "
            "than the earlier start or the lump sum.",
            "손익분기 나이를 넘겨 살면, 이자를 고려해도 늦게 받는 쪽이나 연금이 일찍 받는 쪽이나 일시금보다 "
            "많아집니다.",
        ),
        OPTION_COLUMNS,
    ),
    ResultTable(
        "pillars",
        Text("All pensions", "다층 연금"),
        Text(
            "In the first year of the public pension. Private pensions are level, at the assumed return.",
            "공적연금을 받는 첫해 기준. 사적연금은 가정한 수익률로 계산한 정액입니다.",
        ),
        PILLAR_COLUMNS,
    ),
    ResultTable(
        "flows",
        Text("By year", "연도별 현금흐름"),
        Text(
            "Expected benefits are weighted by the chance of being alive, unless an age at death is given.",
            "사망 나이를 입력하지 않으면 기대 급여에 생존확률을 곱합니다.",
        ),
        (
            YEAR_COLUMN,
            AGE,
            _won("contributions", Text("All contributions", "보험료 합계")),
            PENSION,
            _won("expected_benefits", Text("Expected benefits", "기대 급여")),
        ),
    ),
    CHECKS,
)
