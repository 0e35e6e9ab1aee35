"""From a scenario to a projection: people, then indexation, then the fund."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from xlpension.actuarial import Floats, Ints, ratio
from xlpension.actuarial.mortality import LifeTable, expectancy
from xlpension.errors import refuse
from xlpension.fund import indexation
from xlpension.fund.cohorts import engine, start
from xlpension.fund.cohorts.engine import Cohorts, State
from xlpension.fund.cohorts.scheme import FIRST_AGE, LAST_MEMBER_AGE, Scheme
from xlpension.fund.indexation import Drivers, Indexation
from xlpension.fund.population import BOTH_SEXES, Population
from xlpension.fund.rollforward import Fund
from xlpension.law import contributions, months
from xlpension.law.economy import YEARS, Economy, at
from xlpension.member.entitlement import Entitlement
from xlpension.templates.common.fund.valuation import Valuation, cash_flow_columns
from xlpension.templates.common.projection.assumptions import People, stepped
from xlpension.templates.common.projection.scenario import Scenario, read_scenarios
from xlpension.text import Text

TRILLION = 1e12
LONGEVITY_AGE = 65
_DEMOGRAPHIC = ("fertility_shift", "mortality_shift")
_CHANGING_PEOPLE = (*_DEMOGRAPHIC, "wage_shift", "accrual_rate", "replacement_rate", "start_age")
CHANGING_ENTITLEMENTS = (*_CHANGING_PEOPLE, "contribution_rate", "rate_step")
Made = TypeVar("Made")

_AFTER_THE_HORIZON = Text("Choose a year up to {last_year}.", "{last_year}년 이전의 연도를 입력하세요.")
_OUTSIDE_MEMBER_AGES = Text(
    "Members serve from age {first_age} to {last_member_age}. Correct this row.",
    "가입 기간은 {first_age}세부터 {last_member_age}세까지입니다. 이 행을 고치세요.",
)


@dataclass(frozen=True)
class ProjectionInputs:
    """The inputs that every scheme's projection has."""

    opening_reserve: float
    last_year: int
    return_shift: float
    rate_change_year: int
    chart_scenario: str
    series_source: str
    population_year: int
    scenarios: pd.DataFrame
    given_series: pd.DataFrame
    members: pd.DataFrame
    population: pd.DataFrame
    demography: pd.DataFrame
    life_table: pd.DataFrame


@dataclass(frozen=True)
class Projection:
    """One scenario. Money is in trillion won; `people` has a row for every year since the scheme began."""

    scenario: Scenario
    economy: Economy
    scheme: Scheme
    population: Population
    cohorts: Cohorts
    people: pd.DataFrame
    drivers: Drivers
    pensions_by_group: Floats
    valuation: Valuation

    @cached_property
    def yearly(self) -> pd.DataFrame:
        """The fund's figures and its people, by year."""
        return (
            pd.DataFrame(cash_flow_columns(self.valuation)).set_index("year").join(self.people.drop(columns="payroll"))
        )

    def figure(self, name: str, year: int) -> float:
        """NaN outside the fund's years."""
        return float(self.yearly[name].get(year, np.nan))

    def rises(self, start_year: Ints, start_age: Floats, leaving_year: Ints) -> Floats:
        """Indexation in every year of the economy, for people who start and leave in the given years."""
        rises = self.scenario.rule.rises(self.drivers, start_year, start_age)
        cutoff = self.scenario.retired_before
        return (
            rises if cutoff is None else np.where((leaving_year < cutoff)[:, np.newaxis], rises, self.drivers.statutory)
        )


class Model(ABC):
    """A scheme's projection. What several scenarios share is computed once."""

    scheme_name: contributions.Scheme
    base_year: int
    first_year: int
    scope_years: tuple[int, ...] = ()

    def __init__(self, inputs: ProjectionInputs) -> None:
        self.people = People(inputs.population_year, inputs.population, inputs.demography, inputs.life_table)
        self.common = inputs
        self._made = dict[Hashable, Any]()
        self.scenarios = read_scenarios(inputs.scenarios, self.first_year)
        if inputs.rate_change_year > inputs.last_year:
            refuse("rate_change_year", _AFTER_THE_HORIZON.format(last_year=inputs.last_year))

    @abstractmethod
    def economy(self, scenario: Scenario) -> Economy:
        """With the scenario's law."""

    @abstractmethod
    def scheme(self, scenario: Scenario) -> Scheme: ...

    @abstractmethod
    def published_start(self, synthetic: start.Snapshot) -> start.Snapshot:
        """The synthetic base year, scaled to what is published about it."""

    @abstractmethod
    def returns(self, scenario: Scenario) -> Floats: ...

    @abstractmethod
    def real_growth(self, scenario: Scenario) -> Floats: ...

    @abstractmethod
    def wage_rise(self, economy: Economy) -> Floats: ...

    @abstractmethod
    def typical_member(self, economy: Economy, birth_years: Ints) -> tuple[Entitlement, Ints]:
        """What each generation's typical member is owed, and the year in which they leave."""

    def opening(self, scenario: Scenario) -> tuple[int, float]:
        """The fund's first year, and its reserve then."""
        return self.first_year, self.common.opening_reserve

    def members_per_payer(self) -> Floats:
        return np.ones(len(YEARS))

    def loading(self) -> float:
        """Outgo that the engine does not model, as a share of that which it does."""
        return 0.0

    def once(self, key: Hashable, make: Callable[[], Made]) -> Made:
        if key not in self._made:
            self._made[key] = make()
        made: Made = self._made[key]
        return made

    def life_table(self, scenario: Scenario) -> LifeTable:
        base = self.once("life table", self.people.life_table)
        if not scenario.mortality_shift:
            return base
        return self.once(
            scenario.only("mortality_shift"), lambda: base.scaled(1 + scenario.mortality_shift, scenario.start_year)
        )

    def population(self, scenario: Scenario) -> Population:
        key = ("population", replace(scenario.only(*_DEMOGRAPHIC), basis="", law=""))
        return self.once(
            key, lambda: self.people.project(self.life_table(scenario), scenario.from_start(scenario.fertility_shift))
        )

    @cached_property
    def history(self) -> State:
        """The run-in, which no scenario changes, before it is scaled to anything published."""
        cutoffs = {int(one.retired_before) for one in self.scenarios if one.retired_before} | set(self.scope_years)
        return engine.run_in(self.unchanged_scheme, self.base_year, tuple(sorted(cutoffs)))

    @cached_property
    def unchanged_scheme(self) -> Scheme:
        return self.scheme(Scenario("", 0))

    @cached_property
    def starting_state(self) -> State:
        state = self.history.copy()
        scheme = self.unchanged_scheme
        synthetic = start.snapshot(state, scheme)
        start.adjust(state, scheme, self.published_start(synthetic))
        if not self.common.members.empty:
            _check_members(self.common.members)
            start.adjust(state, scheme, start.from_table(self.common.members))
        # Earlier years are scaled alike, so that growth rates do not jump in the base year.
        scaled = start.snapshot(state, scheme)
        for name in ("active", "pensioners", "survivors"):
            for row in state.rows:
                row[name] *= float(np.nan_to_num(ratio(scaled[name].sum(), synthetic[name].sum())))
        return state

    def project(self, scenario: Scenario) -> Projection:
        return self.once(("projection", scenario), lambda: self._project(scenario))

    def _project(self, scenario: Scenario) -> Projection:
        key = scenario.only(*_CHANGING_PEOPLE)
        cohorts = self.once(
            ("cohorts", key), lambda: engine.project(self.scheme(key), self.starting_state, self.common.last_year)
        )
        people, drivers = self.once(("drivers", key), lambda: self._people_and_drivers(key, cohorts))
        rises = at(scenario.rule.rises(drivers, cohorts.years, cohorts.start_ages).T, cohorts.years).T
        statutory = at(Indexation().rises(drivers, cohorts.years, cohorts.start_ages).T, cohorts.years).T
        in_scope = np.append(cohorts.cutoffs, np.inf) <= (scenario.retired_before or np.inf)
        by_group = (
            np.where(in_scope[:, np.newaxis], cohorts.pensions_paid(rises), cohorts.pensions_paid(statutory)) / TRILLION
        )
        economy = self.economy(scenario.only(*CHANGING_ENTITLEMENTS))
        fund = self._fund(scenario, economy, cohorts, by_group.sum(axis=0))
        return Projection(
            scenario,
            economy,
            self.scheme(key),
            self.population(scenario),
            cohorts,
            people,
            drivers,
            by_group,
            Valuation(fund),
        )

    def _fund(self, scenario: Scenario, economy: Economy, cohorts: Cohorts, pensions: Floats) -> Fund:
        first_year, reserve = self.opening(scenario)
        years = cohorts.years[cohorts.years >= first_year]
        payroll = cohorts.yearly["payroll"].reindex(years).to_numpy() / TRILLION
        lump_sums = cohorts.yearly["lump_sums"].reindex(years).to_numpy() / TRILLION
        expenditure = (pensions[-len(years) :] + lump_sums) * (1 + self.loading())
        rate = contributions.rates(economy.law, self.scheme_name, months.january(years)).total
        subsidy = at(scenario.from_start(scenario.subsidy_share), years) * expenditure
        returns = (
            at(self.returns(scenario) + scenario.from_start(scenario.return_shift), years) + self.common.return_shift
        )
        return Fund(years, reserve, rate * payroll, expenditure, payroll, subsidy, returns, "middle")

    def _people_and_drivers(self, scenario: Scenario, cohorts: Cohorts) -> tuple[pd.DataFrame, Drivers]:
        people = cohorts.yearly.copy()
        economy = self.economy(scenario)
        years = people.index.to_numpy()
        people["members"] = people["active"] * at(self.members_per_payer(), years)
        people["dependency_ratio"] = ratio(self.dependants(people).to_numpy(), people["members"].to_numpy())

        def growth(series: "pd.Series[float]", span: int) -> Floats:
            # Past the horizon, where younger generations are still paid, the last year's growth holds.
            return np.interp(YEARS, years, indexation.lagged_growth(series.to_numpy(), span))

        longevity = expectancy(self.life_table(scenario).survival(BOTH_SEXES, years, LONGEVITY_AGE, "period")).mean(
            axis=0
        )
        series = {
            "dependency_growth_1y": growth(people["dependency_ratio"], 1),
            "dependency_growth_5y": indexation.held(
                YEARS, growth(people["dependency_ratio"], indexation.HELD_YEARS - 1)
            ),
            "contributors_fall": 1 - (1 + growth(people["members"], 3)) ** (1 / 3),
            "longevity_rise": growth(pd.Series(longevity), 1),
        }
        for name, projected in series.items() if self.common.series_source == "given" else ():
            if not (given := self.common.given_series.reindex(columns=["year", name]).dropna()).empty:
                series[name] = np.where(given["year"].min() <= YEARS, stepped(given, name), projected)
        wages = np.append(0.0, self.wage_rise(economy)[:-1])
        real_growth = np.append(0.0, self.real_growth(scenario)[:-1])
        return people, Drivers(
            YEARS, self.scheme(scenario).rises, economy.lagged_price_rise, wages, real_growth, **series
        )

    def dependants(self, people: pd.DataFrame) -> "pd.Series[float]":
        """Those whom the scheme's own dependency ratio counts."""
        return people["pensioners"] + people["survivors"]


def _check_members(members: pd.DataFrame) -> None:
    limits = {
        "active": (members["active"] > 0) & (members["age"] > LAST_MEMBER_AGE),
        "mean_service": members["mean_service"] > members["age"] - FIRST_AGE,
    }
    for column, beyond in limits.items():
        if beyond.any():
            refuse(
                "members",
                _OUTSIDE_MEMBER_AGES.format(first_age=FIRST_AGE, last_member_age=LAST_MEMBER_AGE),
                row=int(np.argmax(beyond)),
                column=column,
            )
