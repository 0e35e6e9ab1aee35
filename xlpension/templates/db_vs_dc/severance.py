"""Statutory severance today, and the pay and service that its dates and wages give the comparison."""

from dataclasses import replace

from xlpension.errors import refuse
from xlpension.law.parameters import current_law
from xlpension.law.severance import Severance, severance
from xlpension.member.validity import EXIT_BEFORE_ENTRY
from xlpension.templates.db_vs_dc.inputs import Inputs
from xlpension.text import Text

_INCOMPLETE = Text(
    "Severance needs both dates and the three months' wages. Type this too, or clear that section.",
    "퇴직금에는 두 날짜와 3개월 임금이 모두 필요합니다. 이 칸도 입력하거나 그 구역을 비우세요.",
)
_LONGEST_YEARS = 50
_TOO_LONG = Text(
    f"This is over {_LONGEST_YEARS} years earlier. Check both dates.",
    f"{_LONGEST_YEARS}년보다 더 전입니다. 두 날짜를 확인하세요.",
)
_WON_IN_UNIT = 10_000


def severance_today(inputs: Inputs) -> Severance | None:
    needed = {name: getattr(inputs, name) for name in ("entry_date", "exit_date", "wages_3_months")}
    others = (inputs.bonus_12_months, inputs.leave_pay, inputs.ordinary_daily_wage)
    if not any([*needed.values(), *others]):
        return None
    if inputs.entry_date is None or inputs.exit_date is None or inputs.wages_3_months is None:
        refuse(next(name for name, value in needed.items() if value is None), _INCOMPLETE)
    if inputs.exit_date <= inputs.entry_date:
        refuse("exit_date", EXIT_BEFORE_ENTRY)
    if (inputs.exit_date - inputs.entry_date).days > 366 * _LONGEST_YEARS:
        refuse("entry_date", _TOO_LONG)
    return severance(current_law(), inputs.entry_date, inputs.exit_date, inputs.wages_3_months, *others)


def with_pay_from(today: Severance | None, inputs: Inputs) -> Inputs:
    """A month's pay is 30 days' wage, so that what DB has earned so far is the statutory sum."""
    if today is None:
        return inputs
    return replace(inputs, monthly_pay=30 * today.daily_wage / _WON_IN_UNIT, years_served=today.service_days / 365)
