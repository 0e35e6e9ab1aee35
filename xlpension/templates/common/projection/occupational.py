"""The projection of the civil-service or the teachers' pension."""

from abc import abstractmethod
from dataclasses import dataclass

import numpy as np
import pandas as pd

from xlpension.actuarial import Floats, Ints, ratio
from xlpension.fund.cohorts.occupational import MID_CAREER, Behaviour, OccupationalScheme
from xlpension.fund.cohorts.start import Snapshot
from xlpension.law import contributions, months
from xlpension.law.economy import YEARS, Economy, at
from xlpension.law.occupational.record import Rules
from xlpension.law.parameters import current_law
from xlpension.member.careers import Careers
from xlpension.member.entitlement import Entitlement
from xlpension.member.occupational import OccupationalMembers
from xlpension.templates.common.projection.assumptions import joined
from xlpension.templates.common.projection.model import Model, ProjectionInputs
from xlpension.templates.common.projection.scenario import Scenario

TYPICAL_ENTRY_AGE = 30


@dataclass(frozen=True)
class OccupationalInputs(ProjectionInputs, Behaviour):
    price_growth: float
    pay_growth: float
    fund_return: float
    discount_rate: float
    real_gdp_growth: float
    mortality_scale: float
    first_headcount: float
    headcount_elasticity: float


class OccupationalModel(Model):
    """Before its record, the headcount rises in a straight line. Past it, the headcount follows the population."""

    assumed_from: int
    record: pd.DataFrame

    def __init__(self, inputs: OccupationalInputs) -> None:
        super().__init__(inputs)
        self.inputs = inputs

    @abstractmethod
    def pay_ladder(self) -> Floats: ...

    def economy(self, scenario: Scenario) -> Economy:
        own = self.inputs
        pay = self.inputs.pay_growth + scenario.from_start(scenario.wage_shift)
        return self.once(
            ("economy", scenario),
            lambda: Economy(
                own.price_growth, pay, own.discount_rate, self.assumed_from, law=scenario.amended_law(self.scheme_name)
            ),
        )

    def scheme(self, scenario: Scenario) -> OccupationalScheme:
        def make() -> OccupationalScheme:
            life_table = self.life_table(scenario).scaled(self.inputs.mortality_scale, 0)
            rules = Rules(self.scheme_name, self.economy(scenario))
            return OccupationalScheme(
                rules, life_table, self.inputs, self._headcount(scenario), self.once("ladder", self.pay_ladder)
            )

        return self.once(("scheme", scenario), make)

    def _headcount(self, scenario: Scenario) -> Floats:
        """The record is of year ends, so a year's mean lies half a year earlier."""
        known = self.record.dropna(subset=["members"])["year"]
        population = self.population(scenario)
        served = np.interp(YEARS, population.years, population.aged(0))
        first_year = contributions.first_month(current_law(), self.scheme_name) // 12
        earlier = np.interp(YEARS, [first_year, known.min()], [self.inputs.first_headcount, 1.0])
        later = (
            np.where(known.max() < YEARS, ratio(served, at(served, known.max())), 1.0)
            ** self.inputs.headcount_elasticity
        )
        year_end = joined(self.record, "members") * earlier * later
        return np.asarray((year_end + np.append(year_end[0], year_end[:-1])) / 2)

    def typical_member(self, economy: Economy, birth_years: Ints) -> tuple[Entitlement, Ints]:
        """Serves on the pay ladder from a typical entry age to the retirement age."""
        entry = birth_years + TYPICAL_ENTRY_AGE
        leaving = birth_years + self.inputs.retirement_age - 1
        ladder = self.once("ladder", self.pay_ladder)

        def pay(year: int) -> Floats:
            level = self.inputs.income_level * at(economy.all_member_average, year) / ladder[MID_CAREER]
            return np.asarray(level * ladder[np.clip(year - entry, 0, len(ladder) - 1)])

        careers = Careers(months.january(birth_years), months.january(entry), months.december(leaving), pay)
        return OccupationalMembers(
            careers.as_remuneration(economy.law), Rules(self.scheme_name, economy)
        ).entitlement(), leaving

    def returns(self, scenario: Scenario) -> Floats:
        return np.full(len(YEARS), self.inputs.fund_return)

    def real_growth(self, scenario: Scenario) -> Floats:
        return np.full(len(YEARS), self.inputs.real_gdp_growth)

    def wage_rise(self, economy: Economy) -> Floats:
        return economy.pay_raise


def scaled_to(found: Snapshot, count: str, total: float) -> Floats:
    return found[count] * np.nan_to_num(ratio(total, found[count].sum()))


def mean_scaled_to(found: Snapshot, count: str, mean: str, wanted: float) -> Floats:
    return found[mean] * ratio(wanted * found[count].sum(), np.nansum(found[mean] * found[count]))
