"""Solvency indicators. The cell formulas and the workbooks both compute them here."""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from xlpension.actuarial import Floats, ratio
from xlpension.actuarial.interest import accumulation, discount, remaining_value
from xlpension.fund.rollforward import Fund, ReservePath
from xlpension.member.measures import years_to_reach

EXTENSION_YEARS = 200
TREND_YEARS = 10


@dataclass(frozen=True)
class BalanceSheet:
    """A reserve, and the present values on the same day of the flows to the horizon."""

    reserve: Floats | float
    contributions: Floats | float
    expenditure: Floats | float
    subsidy: Floats | float = 0.0

    @property
    def assets(self) -> Floats:
        return np.asarray(self.reserve + self.contributions + self.subsidy)

    @property
    def contribution_cover(self) -> Floats:
        """PV(contributions) / PV(expenditure)."""
        return ratio(self.contributions, self.expenditure)

    @property
    def fund_cover(self) -> Floats:
        """Reserve / PV(expenditure)."""
        return ratio(self.reserve, self.expenditure)

    @property
    def total_cover(self) -> Floats:
        """(Reserve + PV(contributions) + PV(subsidy)) / PV(expenditure)."""
        return ratio(self.assets, self.expenditure)

    @property
    def uncovered(self) -> Floats:
        return 1 - self.total_cover

    @property
    def unfunded_obligation(self) -> Floats:
        """PV(expenditure) − assets."""
        return self.expenditure - self.assets

    @property
    def balancing_rise(self) -> Floats:
        """The proportional rise in contributions that brings total cover to 1."""
        return ratio(self.unfunded_obligation, self.contributions)

    def balancing_rate(self, payroll: Floats) -> Floats:
        """The level contribution rate that brings total cover to 1."""
        return ratio(self.contributions + self.unfunded_obligation, payroll)

    def actuarial_balance(self, ending_reserve: Floats, payroll: Floats) -> Floats:
        """(Assets − PV(expenditure) − PV(the reserve wanted at the horizon)) / PV(payroll)."""
        return ratio(-self.unfunded_obligation - ending_reserve, payroll)


def trend_growth(expenditure: Floats) -> float:
    """Mean yearly growth over the last years given."""
    recent = expenditure[-TREND_YEARS - 1 :]
    if len(recent) < 2 or recent[0] <= 0 or recent[-1] <= 0:
        return 0.0
    return float((recent[-1] / recent[0]) ** (1 / (len(recent) - 1)) - 1)


def ending_reserve_value(expenditure: Floats, returns: Floats, growth: Floats | float) -> Floats:
    """Value at the start of the first year of holding one more year's expenditure at the horizon."""
    return np.asarray(expenditure[..., -1] * (1 + growth) / accumulation(returns)[..., -1])


@dataclass(frozen=True)
class Outlook:
    """A fund's expenditure carried past its horizon at a fixed growth rate, with the last year's return."""

    expenditure: Floats
    returns: Floats

    @classmethod
    def of(cls, fund: Fund, growth: float) -> "Outlook":
        beyond = fund.expenditure[-1] * (1 + growth) ** np.arange(1, EXTENSION_YEARS + 1)
        return cls(np.append(fund.expenditure, beyond), np.pad(fund.returns, (0, EXTENSION_YEARS), mode="edge"))

    def outgo_values(self, year_index: int) -> Floats:
        """Each later year's expenditure, discounted to the start of this one."""
        return self.expenditure[year_index:] * discount(self.returns[year_index:])

    def outgo_values_by_year(self, count: int) -> Floats:
        """A row of those for each of the first years, filled up with noughts."""
        present = self.outgo_values(0)
        later = sliding_window_view(np.append(present, np.zeros(count - 1)), len(present))
        return later * accumulation(self.returns)[:count, np.newaxis]


def by_valuation_year(fund: Fund, path: ReservePath, growth: float) -> dict[str, Floats]:
    """Every indicator as at the start of each year, looking from there to the horizon."""

    def value(flows: Floats) -> Floats:
        return remaining_value(flows, fund.returns, fund.timing)

    count = len(fund.years)
    outlook = Outlook.of(fund, growth)
    payroll = value(fund.payroll)
    sheet = BalanceSheet(path.opening, value(fund.contributions), value(fund.expenditure), value(fund.subsidy))
    ending = ending_reserve_value(fund.expenditure, fund.returns, growth) * accumulation(fund.returns)[:-1]
    return {
        "reserve_ratio": ratio(path.opening, fund.expenditure),
        "modified_reserve_ratio": years_to_reach(path.opening, outlook.outgo_values_by_year(count)),
        "closing_reserve_ratio": ratio(path.closing, outlook.expenditure[1 : count + 1]),
        "contribution_cover": sheet.contribution_cover,
        "fund_cover": sheet.fund_cover,
        "total_cover": sheet.total_cover,
        "uncovered": sheet.uncovered,
        "balancing_rise": sheet.balancing_rise,
        "required_rate": sheet.balancing_rate(payroll),
        "income_rate": ratio(fund.contributions + fund.subsidy, fund.payroll),
        "cost_rate": ratio(fund.expenditure, fund.payroll),
        "balance_ratio": ratio(-fund.net_flow, path.investment_income),
        "actuarial_balance": sheet.actuarial_balance(ending, payroll),
        "opening_reserve": path.opening,
        "pv_contributions": np.asarray(sheet.contributions),
        "pv_subsidy": np.asarray(sheet.subsidy),
        "pv_expenditure": np.asarray(sheet.expenditure),
        "unfunded_obligation": sheet.unfunded_obligation,
    }
