"""Careers on the civil-service pay table, with promotions."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from xlpension.actuarial import Floats, Ints
from xlpension.law.economy import YEARS, Economy, at
from xlpension.law.occupational.record import NEW_PAY_BASE
from xlpension.law.parameters import Law
from xlpension.member.careers import ByYear

TEACHER = 0
LONGEST_CAREER = 60
ALLOWANCES_FOLDED_IN = 2011
# Years in each grade before promotion, as Kim and Yun (2024) assume. They print none for grade 2, but their lump
# sums are those of the top of grade 1.
YEARS_IN_GRADE = {9: 3, 8: 6, 7: 8, 6: 9, 5: 9, 4: 10, 3: 3, 2: 3}


@dataclass(frozen=True)
class PayScale:
    """`other_pay` is performance and overtime pay, which no table gives, as a share of basic pay.

    Until 2011 allowances kept being folded into basic pay. `early_gain` is how much faster than total pay that made
    it rise each year; no table from then was found.
    """

    first_step: int = 1
    years_in_grade: Mapping[int, int] = field(default_factory=lambda: YEARS_IN_GRADE)
    step_lost_on_promotion: bool = True
    allowances: bool = True
    other_pay: float = 0.0
    early_gain: float = 0.0


def basic_pay(law: Law, grade: int, step: Ints | int) -> Floats:
    """In the latest table. The grade `TEACHER` is the teachers' single scale."""
    table, column = (law["teacher_pay"], "won") if grade == TEACHER else (law["basic_pay"], f"grade_{grade}")
    return table.banded(int(table.starts[-1]), step, column)


def top_step(law: Law, grade: int) -> int:
    return len(law["teacher_pay"].rows) if grade == TEACHER else int(law["grades"].column("top_step")[grade - 1])


def pay_level(economy: Economy) -> Floats:
    """Each year's table over the latest. Years whose table was not found follow the pay raises: an estimate."""
    table = economy.law["basic_pay_level"]
    known = table.years <= max(economy.assumed_from, table.years[0])
    relative = table.column("share")[known] / at(economy.pay_index, table.years[known])
    return np.asarray(np.interp(YEARS, table.years[known], relative) * economy.pay_index)


def ladder(law: Law, entry_grade: int, scale: PayScale) -> tuple[Floats, Floats]:
    """Remuneration and standard income in each year of a career, on the latest table."""
    grade = entry_grade
    step = scale.first_step
    in_grade = 0
    basic = np.empty(LONGEST_CAREER)
    position = np.zeros(LONGEST_CAREER)
    for year in range(LONGEST_CAREER):
        step = min(step, top_step(law, grade))
        basic[year] = basic_pay(law, grade, step)
        if grade != TEACHER:
            position[year] = law["grades"].column("allowance")[grade - 1]
        step = step + 1
        in_grade = in_grade + 1
        if grade > 1 and in_grade == scale.years_in_grade.get(grade):
            step = max(min(step, top_step(law, grade)) - 1, 1) if scale.step_lost_on_promotion else step
            grade = grade - 1
            in_grade = 0
    if not scale.allowances:
        return basic, basic * (1 + scale.other_pay)
    by_service = law["service_allowance"]
    common = law["common_allowance"]
    bonus, supplement, extra = (
        by_service.banded(int(by_service.starts[-1]), np.arange(LONGEST_CAREER), name)
        for name in by_service.columns[1:]
    )
    remuneration = basic * (1 + 2 * bonus / 12) + supplement
    further = basic * (2 * common.latest("holiday") / 12 + scale.other_pay) + extra + position + common.latest("meals")
    return remuneration, remuneration + further


def on_the_table(economy: Economy, entry_grades: Ints, entry_years: Ints, scale: PayScale) -> ByYear:
    grades, which = np.unique(entry_grades, return_inverse=True)
    ladders = np.array([ladder(economy.law, int(grade), scale) for grade in grades])
    level = pay_level(economy) / (1 + scale.early_gain) ** np.maximum(ALLOWANCES_FOLDED_IN - YEARS, 0)

    def pay(year: int) -> Floats:
        served = np.clip(year - entry_years, 0, LONGEST_CAREER - 1)
        return np.asarray(ladders[which, int(year >= NEW_PAY_BASE), served] * at(level, year))

    return pay
