"""One row of a scenario table, and the overlay on the law that it amounts to."""

import math
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np
import pandas as pd

from xlpension.actuarial import Floats, ratio
from xlpension.errors import refuse
from xlpension.fund.indexation import RULES, Form, Indexation
from xlpension.law import contributions, months
from xlpension.law.contributions import NATIONAL, Scheme
from xlpension.law.economy import YEARS
from xlpension.law.national.benefits import normal_age
from xlpension.law.occupational.record import REFORM
from xlpension.law.parameters import Law, Row, current_law
from xlpension.templates.common.fund.levers import stepped_rates
from xlpension.text import Text

# A replacement rate is for forty years at the mean income: twice the basic amount's constant × 2A, over twelve.
_CONSTANT_PER_REPLACEMENT_RATE = 3

_BEFORE_THE_PROJECTION = Text(
    "The projection starts in {first_year}. Choose that year or a later one.",
    "추계는 {first_year}년에 시작합니다. 그 이후의 연도를 입력하세요.",
)
_PARAMETER_TOO_LARGE = Text(
    "For this rule it is the {meaning}. Type at most {largest:g}.",
    "이 방식의 모수는 {meaning}입니다. {largest:g} 이하로 입력하세요.",
)
_FLOOR_ABOVE_CAP = Text("It is above the cap. Lower it.", "하한이 상한보다 큽니다. 하한을 낮추세요.")


@dataclass(frozen=True)
class Scenario:
    """None leaves the law or the assumption as it is."""

    scenario: str
    start_year: int
    basis: str = "latest"
    law: str = "current"
    contribution_rate: float | None = None
    rate_step: float | None = None
    accrual_rate: float | None = None
    replacement_rate: float | None = None
    start_age: float | None = None
    indexation: str = "current_law"
    parameter: float | None = None
    form: Form = "rate"
    floor: float | None = None
    cap: float | None = None
    retired_before: float | None = None
    subsidy_share: float = 0.0
    fertility_shift: float = 0.0
    mortality_shift: float = 0.0
    wage_shift: float = 0.0
    return_shift: float = 0.0

    @property
    def rule(self) -> Indexation:
        parameter = math.nan if self.parameter is None else self.parameter
        floor = math.nan if self.floor is None else self.floor
        cap = math.nan if self.cap is None else self.cap
        return Indexation(self.indexation, parameter, self.form, floor, cap, self.start_year)

    def from_start(self, shift: float) -> Floats:
        """A shift in each year of the economy."""
        return np.where(self.start_year <= YEARS, shift, 0.0)

    def only(self, *levers: str) -> "Scenario":
        """The scenario without its name and all other levers, so that those with the same effect compare equal."""
        kept = replace(Scenario("", 0, self.basis, self.law), **{lever: getattr(self, lever) for lever in levers})
        return kept if kept == Scenario("", 0, self.basis, self.law) else replace(kept, start_year=self.start_year)

    def amended_law(self, scheme: Scheme) -> Law:
        law = current_law().without("2025") if self.law == "before_2025" else current_law()
        start = months.january(self.start_year)
        overlay = {}
        if self.contribution_rate is not None:
            table = contributions.table_of(law, scheme)
            overlay[table.name] = self._contribution_rows(law, scheme, len(table.columns))
        if self.accrual_rate is not None:
            redistributed = min(law["accrual"].latest("redistributed"), self.accrual_rate)
            overlay["accrual"] = [Row(max(start, months.january(REFORM)), (self.accrual_rate, redistributed))]
        if self.replacement_rate is not None:
            overlay["benefit_constant"] = [Row(start, (_CONSTANT_PER_REPLACEMENT_RATE * self.replacement_rate, 1.0))]
        if self.start_age is not None and scheme in NATIONAL:
            # It binds those who have not reached the present normal age by the starting year.
            born = YEARS[YEARS + normal_age(law, YEARS) >= self.start_year][0]
            overlay["normal_age"] = [Row(months.january(int(born)), (self.start_age,))]
        elif self.start_age is not None:
            overlay["start_age"] = [Row(start, (*[self.start_age] * 3, math.inf, math.inf))]
        return law.amended(overlay)

    def _contribution_rows(self, law: Law, scheme: Scheme, payers: int) -> list[Row]:
        """Every payer's share moves in proportion."""
        years = YEARS[self.start_year - 1 <= YEARS]
        shares = contributions.rates(law, scheme, months.january(years))
        total = stepped_rates(years, shares.total, self.start_year, self.contribution_rate, self.rate_step)
        scaled = np.array(shares[:payers]) * ratio(total, shares.total)
        return [
            Row(months.january(int(year)), tuple(values)) for year, values in zip(years[1:], scaled.T[1:], strict=True)
        ]


def read_scenarios(table: pd.DataFrame, first_year: int) -> list[Scenario]:
    """A blank starting year is the first of the projection, and none may be earlier."""
    scenarios = []
    known = {one.name for one in fields(Scenario)}
    for row, cells in enumerate(table.to_dict("records")):
        given: dict[str, Any] = {str(name): value for name, value in cells.items() if name in known and pd.notna(value)}
        given["start_year"] = int(given.get("start_year", first_year))
        scenario = Scenario(**given)
        _check(scenario, row, first_year)
        scenarios.append(scenario)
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
