"""An employer's duties under a DB plan."""

from typing import NamedTuple

import numpy as np

from xlpension.actuarial import Floats, Ints
from xlpension.errors import refuse
from xlpension.law import months
from xlpension.law.parameters import Law
from xlpension.text import Text

_BEFORE_THE_TABLE = Text(
    "The table of minimum funding starts in {since}. Give a later date.",
    "최소적립비율 표는 {since}부터입니다. 그 이후의 날짜를 입력하세요.",
)


class Funding(NamedTuple):
    minimum: Floats
    shortfall: Floats
    due_within_a_year: Floats


def require_in_force(law: Law, name: str, month: Ints) -> None:
    first = int(law["minimum_funding"].starts[0])
    if month.min() < first:
        since = months.label(first)
        refuse(name, _BEFORE_THE_TABLE.format(since=since))


def funding(law: Law, month: Ints, assets: Floats, going_concern: Floats, accrued: Floats) -> Funding:
    """The reserve is the larger of the going-concern and the accrued liability."""
    minimum = np.maximum(going_concern, accrued) * law["minimum_funding"].at(month, "ratio")
    shortfall = np.maximum(minimum - assets, 0)
    recovery = law["funding_recovery"]
    must_recover = assets < minimum * recovery.at(month, "threshold")
    return Funding(minimum, shortfall, np.where(must_recover, shortfall / recovery.at(month, "parts"), 0.0))


def taxable_pay(total_compensation: Floats, plan_contribution: Floats) -> Floats:
    """Pay that the employer puts into the plan is not taxed until it is drawn."""
    return total_compensation - plan_contribution
