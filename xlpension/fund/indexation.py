"""Rules that raise pensions in payment. Every rate here is the one known when pensions are raised."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from xlpension.actuarial import Floats, Ints
from xlpension.text import NOTHING, Text

Form = Literal["rate", "level"]
JAPAN_LONGEVITY_CUT = 0.003
# Reported for the 2024 proposal, which is not law. The figure is unconfirmed.
PROPOSED_FLOOR = 0.0031
PURCHASING_POWER_FLOOR = 0.85
HIGH_PENSION_SHARE_OF_PRICES = 0.75
HELD_YEARS = 5
A_RESET_YEAR = 2019


def adjusted_cpi(cpi: Floats, dependency_growth: Floats, alpha: Floats | float, form: Form) -> Floats:
    """cpi × (1 − αg) in the rate form, or (1 + cpi)(1 − αg) − 1 in the level form; g is the ratio's growth."""
    kept = 1 - alpha * dependency_growth
    return np.asarray(cpi * kept if form == "rate" else (1 + cpi) * kept - 1)


def mixed(prices: Floats, other: Floats, weight: Floats | float) -> Floats:
    return np.asarray(weight * other + (1 - weight) * prices)


def prices_plus_growth(prices: Floats, growth: Floats, share: Floats | float) -> Floats:
    return np.asarray(prices + share * growth)


def by_age(prices: Floats, wages: Floats, age: Floats, last_wage_age: Floats | float) -> Floats:
    return np.where(age <= last_wage_age, wages, prices)


def partial(
    prices: Floats, high_share: Floats | float, passed_on: Floats | float = HIGH_PENSION_SHARE_OF_PRICES
) -> Floats:
    return mixed(prices, passed_on * prices, high_share)


def within_corridor(prices: Floats, wages: Floats, width: Floats | float) -> Floats:
    return np.clip(prices, wages - width, wages + width)


def flat_level(
    price_level: Floats, years_paid: Floats, step: Floats | float, floor: Floats | float = PURCHASING_POWER_FLOOR
) -> Floats:
    """The pension over the first one, when it gains a fixed part of that a year but keeps some purchasing power."""
    return np.maximum(1 + step * years_paid, floor * price_level)


def slide(
    prices: Floats, contributors_fall: Floats, cut: Floats | float, carried: Floats | float
) -> tuple[Floats, Floats]:
    """Japan's slide: the rise, and the part of the cut that the nominal floor puts off to later years."""
    due = np.maximum(contributors_fall + cut, 0) + carried
    taken = np.minimum(due, np.maximum(prices, 0))
    return prices - taken, due - taken


def automatic_adjustment(
    prices: Floats, contributors_fall: Floats, longevity_rise: Floats, floor: Floats | float
) -> Floats:
    """Korea's 2024 proposal. It never gives more than prices."""
    return np.minimum(np.maximum(prices - contributors_fall - longevity_rise, floor), prices)


def lagged_growth(series: Floats, span: int) -> Floats:
    """For each year, the growth of last year's value over that `span` years before it; 0 where that is unknown."""
    earlier = np.pad(series, (span + 1, 0))[: len(series)]
    latest = np.pad(series, (1, 0))[:-1]
    return np.divide(latest, earlier, out=np.ones(len(series)), where=earlier > 0) - 1


def held(years: Ints, yearly: Floats) -> Floats:
    """Each reset year's value, kept for five years."""
    return np.asarray(yearly[np.maximum(np.arange(len(years)) - (years - A_RESET_YEAR) % HELD_YEARS, 0)])


@dataclass(frozen=True)
class Drivers:
    """What the rules respond to, by year."""

    years: Ints
    statutory: Floats
    prices: Floats
    wages: Floats
    real_growth: Floats
    dependency_growth_1y: Floats
    dependency_growth_5y: Floats
    contributors_fall: Floats
    longevity_rise: Floats


@dataclass(frozen=True)
class Indexation:
    """A rule with its settings. NaN stands for the rule's usual parameter, and for no floor or cap."""

    rule: str = "current_law"
    parameter: float = np.nan
    form: Form = "rate"
    floor: float = np.nan
    cap: float = np.nan
    from_year: int = 0

    def rises(self, drivers: Drivers, start_year: Ints, start_age: Floats) -> Floats:
        """A row for each award cohort, a column for each of the drivers' years."""
        rule = RULES[self.rule]
        case = Case(
            drivers,
            self,
            rule.usual if np.isnan(self.parameter) else self.parameter,
            start_year[:, None],
            start_age[:, None],
        )
        rises = np.fmin(np.fmax(rule.rises(case), self.floor), self.cap)
        rises = np.where(drivers.years >= self.from_year, rises, drivers.statutory)
        return np.broadcast_to(rises, (len(start_year), len(drivers.years)))


@dataclass(frozen=True)
class Case:
    drivers: Drivers
    settings: Indexation
    parameter: float
    start_year: Ints
    start_age: Floats


def _flat(case: Case) -> Floats:
    """A pension already in payment when the rule begins counts as first paid the year before."""
    years = case.drivers.years
    level = np.cumprod(1 + case.drivers.prices)
    first = np.clip(np.maximum(case.start_year, case.settings.from_year - 1), years[0], years[-1])
    pension = np.where(
        years > first, flat_level(level / level[first - years[0]], 1.0 * (years - first), case.parameter), 1.0
    )
    return np.asarray(pension / np.pad(pension[:, :-1], ((0, 0), (1, 0)), constant_values=1) - 1)


def _five_yearly(case: Case) -> Floats:
    """The growth is over four years. A cut in the level compounds, so it takes that growth as a yearly rate."""
    growth = case.drivers.dependency_growth_5y
    if case.settings.form == "level":
        growth = (1 + growth) ** (1 / (HELD_YEARS - 1)) - 1
    return adjusted_cpi(case.drivers.prices, growth, case.parameter, case.settings.form)


def _slide(case: Case) -> Floats:
    drivers = case.drivers
    carried: Floats = np.zeros(())
    rises = drivers.prices.copy()
    for t in np.flatnonzero(drivers.years >= case.settings.from_year):
        rises[t], carried = slide(drivers.prices[t], drivers.contributors_fall[t], case.parameter, carried)
    return rises


@dataclass(frozen=True)
class Rule:
    """`meaning` says what the parameter is, and `usual` is its value where a scenario leaves it blank."""

    label: Text
    rises: Callable[[Case], Floats]
    meaning: Text = NOTHING
    usual: float = 0.0
    largest: float = 1.0


_ALPHA = Text("share of the ratio's growth", "부양률 증가율 반영 비율")
RULES = {
    "current_law": Rule(Text("current law", "현행"), lambda case: case.drivers.statutory),
    "prices": Rule(Text("prices", "물가"), lambda case: case.drivers.prices),
    "wages": Rule(Text("wages", "임금"), lambda case: case.drivers.wages),
    "freeze": Rule(Text("freeze", "동결"), lambda case: np.zeros(len(case.drivers.years))),
    "dependency_1y": Rule(
        Text("dependency 1y", "부양률 매년"),
        lambda case: adjusted_cpi(
            case.drivers.prices, case.drivers.dependency_growth_1y, case.parameter, case.settings.form
        ),
        _ALPHA,
        1.0,
        10,
    ),
    "dependency_5y": Rule(
        Text("dependency 5y", "부양률 5년"),
        _five_yearly,
        _ALPHA,
        1.0,
        10,
    ),
    "wages_less_margin": Rule(
        Text("wages less margin", "임금 차감"),
        lambda case: case.drivers.wages - case.parameter,
        Text("margin", "차감 폭"),
        0.0075,
        0.1,
    ),
    "mix": Rule(
        Text("mix", "물가 임금 혼합"),
        lambda case: mixed(case.drivers.prices, case.drivers.wages, case.parameter),
        Text("weight of wages", "임금 비중"),
        0.5,
    ),
    "gdp_mix": Rule(
        Text("GDP mix", "물가 성장률 혼합"),
        lambda case: mixed(case.drivers.prices, case.drivers.real_growth, case.parameter),
        Text("weight of real growth", "실질성장률 비중"),
        0.5,
    ),
    "prices_plus_growth": Rule(
        Text("prices plus growth", "물가에 성장률 가산"),
        lambda case: prices_plus_growth(case.drivers.prices, case.drivers.real_growth, case.parameter),
        Text("share of real growth", "실질성장률 반영 비율"),
        0.5,
    ),
    "wages_then_prices": Rule(
        Text("wages then prices", "임금 후 물가"),
        lambda case: by_age(
            case.drivers.prices,
            case.drivers.wages,
            case.start_age + case.drivers.years - case.start_year,
            case.parameter,
        ),
        Text("last age on wages", "임금에 연동하는 마지막 나이"),
        67,
        110,
    ),
    "flat": Rule(
        Text("flat", "정액 인상"),
        _flat,
        Text("yearly step, as a share of the first pension", "최초 연금액 대비 연간 인상 폭"),
        0.02,
        0.2,
    ),
    "partial_prices": Rule(
        Text("partial prices", "물가 일부"),
        lambda case: partial(case.drivers.prices, case.parameter),
        Text(
            "share of pension spending that is high and gets 75% of prices",
            "물가의 75%만 반영하는 고액 연금의 지출 비중",
        ),
        1.0,
    ),
    "corridor": Rule(
        Text("corridor", "보수 연동 범위"),
        lambda case: within_corridor(case.drivers.prices, case.drivers.wages, case.parameter),
        Text("widest gap from the pay rise", "보수 인상률과의 최대 격차"),
        0.03,
        0.2,
    ),
    "japan_slide": Rule(
        Text("Japan slide", "거시경제 슬라이드"),
        _slide,
        Text("cut for longevity", "수명 연장 차감 폭"),
        JAPAN_LONGEVITY_CUT,
        0.1,
    ),
    "korea_2024": Rule(
        Text("Korea 2024", "2024년 자동조정안"),
        lambda case: automatic_adjustment(
            case.drivers.prices, case.drivers.contributors_fall, case.drivers.longevity_rise, case.parameter
        ),
        Text("floor (unconfirmed)", "하한 (미확인)"),
        PROPOSED_FLOOR,
        0.1,
    ),
}
