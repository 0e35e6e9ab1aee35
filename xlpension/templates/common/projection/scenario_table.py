"""The scenario table of a projection: one column for each lever."""

import math
from dataclasses import replace

from xlpension.fund.indexation import RULES
from xlpension.schema.kinds import YEAR, Choice, Number, Rate
from xlpension.templates.common.fund import results as fund_common
from xlpension.templates.common.fund.valuation import BASELINE
from xlpension.templates.common.people import whole
from xlpension.text import Text, join
from xlpension.workbook.spec import Column, InputTable


def lever(name: str, label: Text, kind: Number | Choice, note: Text) -> Column:
    return Column(name, label, kind, note=note, blank=None if isinstance(kind, Choice) else math.nan)


ACCRUAL_RATE = lever(
    "accrual_rate",
    Text("Accrual rate", "연금 지급률"),
    Rate("0.000%", low=0, high=0.04),
    Text("For each year of service from then on.", "시행 이후 재직 1년당 지급률."),
)
REPLACEMENT_RATE = lever(
    "replacement_rate",
    Text("Replacement rate", "소득대체율"),
    Rate("0.0%", low=0, high=1),
    Text(
        "For 40 years at the mean income, on membership from then on.",
        "시행 이후 가입기간에 대한 40년 가입 평균소득자 기준.",
    ),
)
_INDEXATION = (
    lever(
        "indexation",
        Text("Indexation", "연금액 조정 방식"),
        Choice(labels={name: rule.label for name, rule in RULES.items()}, width=19),
        Text(
            "Blank: current law. The About sheet lists the rules.", "비우면 현행. 방식별 설명은 안내 시트에 있습니다."
        ),
    ),
    lever(
        "parameter",
        Text("Its parameter", "조정 모수"),
        Number("0.00##", 10, 0, 110),
        Text("Blank: the rule's usual value.", "비우면 그 방식의 기본값."),
    ),
    lever(
        "retired_before",
        Text("Only those retired before", "이 해 전 퇴직자만"),
        YEAR,
        Text(
            "Blank: all pensioners. Deferred pensions count by the year of leaving.",
            "비우면 모든 수급자. 대기자는 퇴직 연도로 판단합니다.",
        ),
    ),
    lever(
        "form",
        Text("Form", "조정 형태"),
        Choice(labels={"rate": Text("rate", "상승률"), "level": Text("level", "수준")}, width=9),
        Text(
            "For the dependency rules: cut the rise (blank), or the pension's level.",
            "부양률 방식에서 상승률을 깎을지(빈 칸) 연금 수준을 깎을지.",
        ),
    ),
    lever("floor", Text("Floor", "조정 하한"), Rate(width=9), Text("The least yearly rise.", "연간 조정률의 하한.")),
    lever("cap", Text("Cap", "조정 상한"), Rate(width=9), Text("The largest yearly rise.", "연간 조정률의 상한.")),
)
_SHIFTS = (
    lever(
        "subsidy_share",
        Text("State subsidy", "국고지원"),
        Rate("0.0%", low=0, high=1),
        Text("As a share of expenditure.", "지출 대비 비율."),
    ),
    lever(
        "fertility_shift",
        Text("Fertility shift", "출산율 조정"),
        Number("0.00", 10, -2, 2),
        Text("Added to the total fertility rate.", "합계출산율에 더합니다."),
    ),
    lever(
        "mortality_shift",
        Text("Mortality shift", "사망률 조정"),
        Rate("0%", low=-0.9, high=1),
        Text("−10% lowers every death rate by a tenth.", "−10%면 모든 사망률이 10분의 1 낮아집니다."),
    ),
    lever(
        "wage_shift",
        Text("Wage shift", "임금상승률 조정"),
        Rate(low=-0.05, high=0.05),
        Text("Added to assumed wage growth.", "가정한 임금상승률에 더합니다."),
    ),
    replace(fund_common.SCENARIO_RETURN_SHIFT, blank=math.nan),
)
_START_AGE = lever(
    "start_age",
    Text("Start age", "연금 개시 나이"),
    whole(55, 75),
    Text("At once, for all who are not yet entitled.", "아직 수급권이 없는 사람에게 한 번에 적용합니다."),
)

RULES_NOTE = Text(
    "Indexation rules, with each one's parameter and its usual value:", "연금액 조정 방식과 그 모수, 기본값:"
) + join(
    (
        Text("{label} ({meaning}, {usual:g})", "{label} ({meaning}, {usual:g})").format(**vars(rule))
        for rule in RULES.values()
        if rule.meaning
    ),
    "; ",
)


def scenario_table(note: Text, *columns: Column, indexation_first: bool = False) -> InputTable:
    """`columns` are the scenario's name, any that only this scheme has, and last its benefit lever."""
    *opening, benefit = columns
    start, *contribution = fund_common.RATE_LEVERS
    law = (*contribution, benefit, _START_AGE)
    levers = (*_INDEXATION, *law) if indexation_first else (*law, *_INDEXATION)
    general = Text(
        "Blank cells change nothing; add rows as you need.",
        "빈 칸은 바꾸지 않는다는 뜻입니다. 필요한 만큼 행을 추가하세요.",
    )
    return InputTable(
        "scenarios",
        fund_common.SCENARIOS_SHEET,
        note + general,
        (*opening, start, *levers, *_SHIFTS),
        ("scenario",),
        spare_rows=12,
        most_rows=fund_common.MOST_SCENARIOS,
        first_key=BASELINE,
    )
