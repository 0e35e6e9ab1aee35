"""One row of a projection's scenario table, and the overlay on the law that it amounts to."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from xlpension.actuarial import Floats, ratio
from xlpension.errors import refuse
from xlpension.fund.indexation import RULES, Form, Indexation
from xlpension.law import months
from xlpension.law.dated import Provision
from xlpension.law.economy import YEARS
from xlpension.law.occupational.periods import REFORM
from xlpension.law.parameters import Law, current_law
from xlpension.law.schemes import NationalScheme, OccupationalScheme, Scheme
from xlpension.schema.columns import Column, InputTable, named
from xlpension.schema.common import INDEXATION_FORM, YEAR, whole
from xlpension.schema.kinds import Choice, Number, Rate
from xlpension.schema.levers import lever
from xlpension.templates.common.fund.inputs import scenario_table
from xlpension.templates.common.fund.levers import FundLevers, Stage, return_lever
from xlpension.text import Text, join

VALUATION_BASIS = "valuation_5"
# A replacement rate is for forty years at the mean income: twice the basic amount's constant × 2A, over twelve.
_CONSTANT_PER_REPLACEMENT_RATE = 3
_BASIS = Choice(
    {"latest": Text("latest actuals", "최근 실적"), VALUATION_BASIS: Text("5th valuation", "제5차 재정계산")}, width=15
)
_LAW = Choice({"current": Text("current", "현행"), "before_2025": Text("before 2025", "2025년 개혁 전")}, width=15)
_BEFORE_THE_PROJECTION = Text(
    "The projection starts in {first_year}. Choose that year or a later one.",
    "추계는 {first_year}년에 시작합니다. 그 이후의 연도를 입력하세요.",
)
_PARAMETER_TOO_LARGE = Text(
    "For this rule it is the {meaning}. Type at most {largest:g}.",
    "이 방식의 모수는 {meaning}입니다. {largest:g} 이하로 입력하세요.",
)
_FLOOR_ABOVE_CAP = Text("It is above the cap. Lower it.", "하한이 상한보다 큽니다. 하한을 낮추세요.")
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

_BLANKS = Text(
    "Blank cells change nothing; add rows as you need.",
    "빈 칸은 바꾸지 않는다는 뜻입니다. 필요한 만큼 행을 추가하세요.",
)


@dataclass(frozen=True)
class Scenario(FundLevers):
    """Each field is a column of the Scenarios sheet. None leaves the law or the assumption as it is."""

    basis: str = lever(
        Text("Basis", "전제"),
        _BASIS,
        Text(
            "The 5th valuation starts in 2023, from its own reserve and assumptions. Blank: the latest actuals.",
            "제5차 재정계산은 당시의 적립금과 가정으로 2023년에 시작합니다. 비우면 최근 실적.",
        ),
        stage=Stage.MEMBERS,
        default="latest",
        timed=False,
        only_for=NationalScheme,
    )
    law: str = lever(
        Text("Law", "법령"),
        _LAW,
        Text("Blank: current law.", "비우면 현행."),
        stage=Stage.MEMBERS,
        default="current",
        timed=False,
        only_for=NationalScheme,
    )
    accrual_rate: float | None = lever(
        Text("Accrual rate", "연금 지급률"),
        Rate(0, 0.04, format="0.000%"),
        Text("For each year of service from then on.", "시행 이후 재직 1년당 지급률."),
        stage=Stage.MEMBERS,
        only_for=OccupationalScheme,
    )
    replacement_rate: float | None = lever(
        Text("Replacement rate", "소득대체율"),
        Rate(0, 1, format="0.0%"),
        Text(
            "For 40 years at the mean income, on membership from then on.",
            "시행 이후 가입기간에 대한 40년 가입 평균소득자 기준.",
        ),
        stage=Stage.MEMBERS,
        only_for=NationalScheme,
    )
    start_age: int | None = lever(
        Text("Start age", "연금 개시 나이"),
        whole(55, 75),
        Text("At once, for all who are not yet entitled.", "아직 수급권이 없는 사람에게 한 번에 적용합니다."),
        stage=Stage.MEMBERS,
    )
    indexation: str = lever(
        Text("Indexation", "연금액 조정 방식"),
        Choice({name: rule.label for name, rule in RULES.items()}, width=19),
        Text(
            "Blank: current law. The About sheet lists the rules.", "비우면 현행. 방식별 설명은 안내 시트에 있습니다."
        ),
        stage=Stage.INDEXATION,
        default="current_law",
    )
    parameter: float | None = lever(
        Text("Its parameter", "조정 모수"),
        Number(0, 110, format="0.00##", width=10),
        Text("Blank: the rule's usual value.", "비우면 그 방식의 기본값."),
        stage=Stage.INDEXATION,
    )
    retired_before: int | None = lever(
        Text("Only those retired before", "이 해 전 퇴직자만"),
        YEAR,
        Text(
            "Blank: all pensioners. Deferred pensions count by the year of leaving.",
            "비우면 모든 수급자. 대기자는 퇴직 연도로 판단합니다.",
        ),
        stage=Stage.INDEXATION,
    )
    form: Form = lever(
        Text("Form", "조정 형태"),
        INDEXATION_FORM,
        Text(
            "For the dependency rules: cut the rise (blank), or the pension's level.",
            "부양률 방식에서 상승률을 깎을지(빈 칸) 연금 수준을 깎을지.",
        ),
        stage=Stage.INDEXATION,
        default="rate",
    )
    floor: float | None = lever(
        Text("Floor", "조정 하한"),
        Rate(-0.5, 0.5, width=9),
        Text("The least yearly rise.", "연간 조정률의 하한."),
        stage=Stage.INDEXATION,
    )
    cap: float | None = lever(
        Text("Cap", "조정 상한"),
        Rate(-0.5, 0.5, width=9),
        Text("The largest yearly rise.", "연간 조정률의 상한."),
        stage=Stage.INDEXATION,
    )
    subsidy_share: float = lever(
        Text("State subsidy", "국고지원"),
        Rate(0, 1, format="0.0%"),
        Text("As a share of expenditure.", "지출 대비 비율."),
        stage=Stage.FUND,
        default=0.0,
    )
    fertility_shift: float = lever(
        Text("Fertility shift", "출산율 조정"),
        Number(-2, 2, format="0.00", width=10),
        Text("Added to the total fertility rate.", "합계출산율에 더합니다."),
        stage=Stage.POPULATION,
        default=0.0,
    )
    mortality_shift: float = lever(
        Text("Mortality shift", "사망률 조정"),
        Rate(-0.9, 1, format="0%"),
        Text("−10% lowers every death rate by a tenth.", "−10%면 모든 사망률이 10분의 1 낮아집니다."),
        stage=Stage.MORTALITY,
        default=0.0,
    )
    wage_shift: float = lever(
        Text("Wage shift", "임금상승률 조정"),
        Rate(-0.05, 0.05),
        Text("Added to assumed wage growth.", "가정한 임금상승률에 더합니다."),
        stage=Stage.MEMBERS,
        default=0.0,
    )
    return_shift: float = return_lever()
    price_shift: float = lever(
        Text("Price shift", "물가상승률 조정"),
        Rate(-0.05, 0.05),
        Text(
            "Added to assumed inflation. Wages that are given as real growth follow it; returns do not.",
            "가정한 물가상승률에 더합니다. 실질상승률로 입력한 임금은 함께 오르고 수익률은 그대로입니다.",
        ),
        stage=Stage.MEMBERS,
        default=0.0,
    )

    def up_to(self, stage: Stage) -> "Scenario":
        """The scenario as a stage sees it. Scenarios that are alike up to there compare equal."""
        levers = self.levers()
        pulled = {
            name: getattr(self, name)
            for name, declared in levers.items()
            if declared.stage <= stage and getattr(self, name) != declared.default
        }
        if any(levers[name].timed for name in pulled):
            pulled["start_year"] = self.start_year
        return Scenario(**pulled)

    def from_start(self, shift: float) -> Floats:
        """A shift in each year of the economy."""
        return np.where(self.start_year <= YEARS, shift, 0.0)

    @property
    def rule(self) -> Indexation:
        def or_nan(value: float | None) -> float:
            return math.nan if value is None else value

        return Indexation(
            self.indexation, or_nan(self.parameter), self.form, or_nan(self.floor), or_nan(self.cap), self.start_year
        )

    def amended_law(self, scheme: Scheme) -> Law:
        law = current_law().without("2025") if self.law == "before_2025" else current_law()
        start = months.january(self.start_year)
        overlay: dict[str, Sequence[Provision]] = {}
        if self.contribution_rate is not None:
            overlay[scheme.contribution_table] = self._contribution_rows(law, scheme)
        if self.accrual_rate is not None:
            accrues_from = max(start, months.january(REFORM))
            redistributed = min(float(law["accrual"].at(accrues_from, "redistributed")), self.accrual_rate)
            overlay["accrual"] = [Provision(accrues_from, (self.accrual_rate, redistributed))]
        if self.replacement_rate is not None:
            constant = _CONSTANT_PER_REPLACEMENT_RATE * self.replacement_rate
            overlay["benefit_constant"] = [Provision(start, (constant, 1.0))]
        if self.start_age is not None:
            overlay |= scheme.start_age_overlay(law, self.start_year, self.start_age)
        return law.amended(overlay)

    def _contribution_rows(self, law: Law, scheme: Scheme) -> list[Provision]:
        """A row for each year from the start. Every payer's share moves in proportion."""
        years = YEARS[self.start_year - 1 <= YEARS]
        current = scheme.contribution_rates(law, months.january(years))
        payers = len(law[scheme.contribution_table].columns)
        rates = np.array(current[:payers]) * ratio(self.stepped_rates(years, current.total), current.total)
        return [
            Provision(months.january(int(year)), tuple(shares))
            for year, shares in zip(years[1:], rates.T[1:], strict=True)
        ]


def scenarios_of(
    scheme: Scheme, name: Column, note: Text, example: Sequence[Mapping[str, Any]], first: tuple[str, ...] = ()
) -> InputTable:
    """The Scenarios sheet: a column for each of the scheme's levers, those named in `first` before the others."""
    levers = Scenario.columns(scheme)
    others = (column for column in levers if column.name not in first)
    return scenario_table(note + _BLANKS, (name, *named(levers, *first), *others), example)


def read_scenarios(table: pd.DataFrame, first_year: int) -> list[Scenario]:
    """A blank starting year is the first of the projection, and none may be earlier."""
    scenarios = [replace(row, start_year=row.start_year or first_year) for row in Scenario.rows_of(table)]
    for row, scenario in enumerate(scenarios):
        _check(scenario, row, first_year)
    return scenarios


def _check(scenario: Scenario, row: int, first_year: int) -> None:
    rule = RULES[scenario.indexation]
    if scenario.start_year < first_year:
        refuse("scenarios", _BEFORE_THE_PROJECTION.format(first_year=first_year), row=row, column="start_year")
    if scenario.parameter is not None and rule.meaning and scenario.parameter > rule.largest:
        refuse(
            "scenarios",
            _PARAMETER_TOO_LARGE.format(meaning=rule.meaning, largest=rule.largest),
            row=row,
            column="parameter",
        )
    if scenario.floor is not None and scenario.cap is not None and scenario.floor > scenario.cap:
        refuse("scenarios", _FLOOR_ABOVE_CAP, row=row, column="floor")
