"""From a scenario to a projection: the population, then members and their rights, then indexation, then the fund."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable
from functools import cached_property, wraps
from typing import Any, TypeVar, cast

import numpy as np
import pandas as pd

from xlpension.actuarial import Floats, Ints, ratio
from xlpension.actuarial.mortality import LifeTable
from xlpension.errors import refuse
from xlpension.fund.cohorts import engine, start
from xlpension.fund.cohorts.dynamics import FIRST_AGE, LAST_MEMBER_AGE, Dynamics
from xlpension.fund.cohorts.engine import Cohorts, State
from xlpension.fund.indexation import Drivers, Indexation
from xlpension.fund.population import Population
from xlpension.fund.rollforward import Fund
from xlpension.law import months
from xlpension.law.economy import YEARS, Economy, at
from xlpension.law.schemes import Scheme
from xlpension.member.entitlement import Entitlement
from xlpension.templates.common.fund.levers import Stage
from xlpension.templates.common.fund.valuation import Valuation
from xlpension.templates.common.projection import drivers
from xlpension.templates.common.projection.assumptions import People
from xlpension.templates.common.projection.inputs import ProjectionInputs
from xlpension.templates.common.projection.projection import TRILLION, Projection
from xlpension.templates.common.projection.scenario import Scenario, read_scenarios
from xlpension.text import Text

# Current law on the latest basis.
UNCHANGED = Scenario()
_AFTER_THE_HORIZON = Text("Choose a year up to {last_year}.", "{last_year}년 이전의 연도를 입력하세요.")
_OUTSIDE_MEMBER_AGES = Text(
    "Members serve from age {first_age} to {last_member_age}. Correct this row.",
    "가입 기간은 {first_age}세부터 {last_member_age}세까지입니다. 이 행을 고치세요.",
)

AnyModel = TypeVar("AnyModel", bound="Model")
Made = TypeVar("Made")
Step = Callable[[AnyModel, Scenario], Made]


def at_stage(stage: Stage) -> Callable[[Step[AnyModel, Made]], Step[AnyModel, Made]]:
    """Do a step once for all scenarios that agree up to its stage. It is not shown the later levers."""

    def decorate(step: Step[AnyModel, Made]) -> Step[AnyModel, Made]:
        @wraps(step)
        def shared(model: AnyModel, scenario: Scenario) -> Made:
            seen = scenario.up_to(stage)
            if (step, seen) not in model.made:
                model.made[step, seen] = step(model, seen)
            return cast(Made, model.made[step, seen])

        return shared

    return decorate


class Model(ABC):
    """A scheme's projection. Every series has a value for each year of the economy."""

    scheme: Scheme
    # The year of the starting state, and the first in which the fund is rolled forward.
    base_year: int
    first_year: int
    # Years of leaving at which pensioners are kept apart, besides those that scenarios name.
    scope_years: tuple[int, ...] = ()

    def __init__(self, inputs: ProjectionInputs) -> None:
        self.inputs = inputs
        self.people = People(inputs.population_year, inputs.population, inputs.demography, inputs.life_table)
        self.made: dict[Hashable, Any] = {}
        self.scenarios = read_scenarios(inputs.scenarios, self.first_year)
        if inputs.rate_change_year > inputs.last_year:
            refuse("rate_change_year", _AFTER_THE_HORIZON.format(last_year=inputs.last_year))

    # What each scheme must say.

    @abstractmethod
    def economy(self, scenario: Scenario) -> Economy:
        """With the scenario's law."""

    @abstractmethod
    def dynamics(self, scenario: Scenario) -> Dynamics: ...

    @abstractmethod
    def published_start(self, synthetic: start.Snapshot) -> start.Snapshot:
        """The synthetic base year, scaled to what is published about it."""

    @abstractmethod
    def returns(self) -> Floats: ...

    @abstractmethod
    def real_growth(self) -> Floats: ...

    @abstractmethod
    def typical_member(self, economy: Economy, birth_years: Ints) -> tuple[Entitlement, Ints]:
        """What each generation's typical member is owed, and the year in which they leave."""

    # What a scheme may say.

    def opening(self, scenario: Scenario) -> tuple[int, float]:
        """The fund's first year, and its reserve then."""
        return self.first_year, self.inputs.opening_reserve

    def members_per_payer(self) -> Floats:
        return np.ones(len(YEARS))

    def loading(self) -> float:
        """Outgo that the engine does not model, as a share of that which it does."""
        return 0.0

    def dependants(self, people: pd.DataFrame) -> "pd.Series[float]":
        """Those whom the scheme's own dependency ratio counts."""
        return people["pensioners"] + people["survivors"]

    # The past, which no scenario changes.

    @cached_property
    def history(self) -> State:
        """The run-in, before it is scaled to anything published."""
        cutoffs = {scenario.retired_before for scenario in self.scenarios if scenario.retired_before}
        return engine.run_in(self.dynamics(UNCHANGED), self.base_year, tuple(sorted(cutoffs | set(self.scope_years))))

    @cached_property
    def starting_state(self) -> State:
        """The run-in's last year, made to agree first with what is published and then with the user's own figures."""
        state = self.history.copy()
        dynamics = self.dynamics(UNCHANGED)
        synthetic = start.snapshot(state, dynamics)
        start.adjust(state, dynamics, self.published_start(synthetic))
        if not self.inputs.members.empty:
            _check_members(self.inputs.members)
            start.adjust(state, dynamics, start.from_table(self.inputs.members))

        # Earlier years are scaled alike, so that growth rates do not jump in the base year.
        adjusted = start.snapshot(state, dynamics)
        for name in ("active", "pensioners", "survivors"):
            factor = float(np.nan_to_num(ratio(adjusted[name].sum(), synthetic[name].sum())))
            for row in state.rows:
                row[name] *= factor
        return state

    # The future, stage by stage.

    @cached_property
    def _base_life_table(self) -> LifeTable:
        return self.people.life_table()

    @at_stage(Stage.MORTALITY)
    def life_table(self, scenario: Scenario) -> LifeTable:
        if not scenario.mortality_shift:
            return self._base_life_table
        return self._base_life_table.scaled(1 + scenario.mortality_shift, scenario.start_year)

    @at_stage(Stage.POPULATION)
    def population(self, scenario: Scenario) -> Population:
        return self.people.project(self.life_table(scenario), scenario.from_start(scenario.fertility_shift))

    @at_stage(Stage.MEMBERS)
    def cohorts(self, scenario: Scenario) -> Cohorts:
        return engine.project(self.dynamics(scenario), self.starting_state, self.inputs.last_year)

    @at_stage(Stage.MEMBERS)
    def _headcounts(self, scenario: Scenario) -> pd.DataFrame:
        people = self.cohorts(scenario).yearly.copy()
        people["members"] = people["active"] * at(self.members_per_payer(), people.index.to_numpy())
        people["dependency_ratio"] = ratio(self.dependants(people).to_numpy(), people["members"].to_numpy())
        return people

    @at_stage(Stage.MEMBERS)
    def _drivers(self, scenario: Scenario) -> Drivers:
        economy = self.economy(scenario)
        series = drivers.demographic_series(self._headcounts(scenario), self.life_table(scenario))
        if self.inputs.series_source == "given":
            series = drivers.overridden(series, self.inputs.given_series)
        return Drivers(
            years=YEARS,
            statutory=self.scheme.pension_rises(economy),
            prices=economy.lagged_price_rise,
            wages=drivers.last_years(self.scheme.pay_rises(economy)),
            real_growth=drivers.last_years(self.real_growth()),
            **series,
        )

    @at_stage(Stage.INDEXATION)
    def _pensions_by_group(self, scenario: Scenario) -> Floats:
        """(group, year), in trillion won. Groups outside the scenario's scope keep the statutory rises."""
        cohorts = self.cohorts(scenario)

        def paid_under(rule: Indexation) -> Floats:
            rises = rule.rises(self._drivers(scenario), cohorts.years, cohorts.start_ages)
            return cohorts.pensions_paid(at(rises.T, cohorts.years).T) / TRILLION

        left_before = np.append(cohorts.cutoffs, np.inf)
        in_scope = left_before <= (scenario.retired_before or np.inf)
        return np.where(in_scope[:, np.newaxis], paid_under(scenario.rule), paid_under(Indexation()))

    def _fund(self, scenario: Scenario) -> Fund:
        """Contributions = the rate × payroll. Expenditure = (pensions + lump sums) × (1 + loading)."""
        cohorts = self.cohorts(scenario)
        first_year, opening_reserve = self.opening(scenario)
        years = cohorts.years[cohorts.years >= first_year]
        payroll = cohorts.yearly["payroll"].reindex(years).to_numpy() / TRILLION
        lump_sums = cohorts.yearly["lump_sums"].reindex(years).to_numpy() / TRILLION
        pensions = self._pensions_by_group(scenario).sum(axis=0)[-len(years) :]
        expenditure = (pensions + lump_sums) * (1 + self.loading())
        rate = self.scheme.contribution_rates(self.economy(scenario).law, months.january(years)).total
        returns = self.returns() + scenario.from_start(scenario.return_shift)
        return Fund(
            years=years,
            opening_reserve=opening_reserve,
            contributions=rate * payroll,
            expenditure=expenditure,
            payroll=payroll,
            subsidy=at(scenario.from_start(scenario.subsidy_share), years) * expenditure,
            returns=at(returns, years) + self.inputs.return_shift,
            timing="middle",
        )

    def project(self, scenario: Scenario) -> Projection:
        return Projection(
            scenario=scenario,
            economy=self.economy(scenario),
            dynamics=self.dynamics(scenario),
            population=self.population(scenario),
            cohorts=self.cohorts(scenario),
            people=self._headcounts(scenario),
            drivers=self._drivers(scenario),
            pensions_by_group=self._pensions_by_group(scenario),
            valuation=Valuation(self._fund(scenario)),
        )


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
