"""The projection of the civil-service or the teachers' pension."""

from functools import cached_property

import numpy as np
import pandas as pd

from xlpension.actuarial import Floats, Ints, ratio
from xlpension.fund.cohorts.occupational import MID_CAREER, OccupationalDynamics
from xlpension.fund.cohorts.start import Snapshot
from xlpension.law.economy import YEARS, Economy, at
from xlpension.law.occupational.record import Rules
from xlpension.law.parameters import current_law
from xlpension.law.schemes import OccupationalScheme
from xlpension.member.careers import Dates, assemble
from xlpension.member.entitlement import Entitlement
from xlpension.member.members import members_of
from xlpension.member.pay import WholePay
from xlpension.member.pay_table import PayScale, PayTables
from xlpension.templates.common.fund.levers import Stage
from xlpension.templates.common.projection.assumptions import joined
from xlpension.templates.common.projection.model import UNCHANGED, Model, at_stage
from xlpension.templates.common.projection.occupational_inputs import OccupationalInputs
from xlpension.templates.common.projection.scenario import Scenario

TYPICAL_ENTRY_AGE = 30


class OccupationalModel(Model):
    scheme: OccupationalScheme
    inputs: OccupationalInputs
    # The first year in which assumptions take the place of actual prices and pay.
    assumed_from: int
    # The scheme's published history, by year.
    record: pd.DataFrame
    # The career on the pay table that gives pay its shape by years of service.
    typical_grade: int
    typical_scale: PayScale

    @cached_property
    def pay_ladder(self) -> Floats:
        _, income = PayTables(self.economy(UNCHANGED), self.base_year, past_tables=False).ladder(
            self.typical_grade, self.typical_scale
        )
        return income

    @at_stage(Stage.CONTRIBUTIONS)
    def economy(self, scenario: Scenario) -> Economy:
        return Economy(
            prices=self.inputs.price_growth + scenario.from_start(scenario.price_shift),
            wages=self.inputs.pay_growth + scenario.from_start(scenario.wage_shift),
            interest=self.inputs.discount_rate,
            assumed_from=self.assumed_from,
            law=scenario.amended_law(self.scheme),
        )

    @at_stage(Stage.MEMBERS)
    def dynamics(self, scenario: Scenario) -> OccupationalDynamics:
        return OccupationalDynamics(
            rules=Rules(self.scheme, self.economy(scenario)),
            life_table=self.life_table(scenario).scaled(self.inputs.mortality_scale, from_year=0),
            behaviour=self.inputs,
            headcount=self._headcount(scenario),
            pay_ladder=self.pay_ladder,
        )

    def _headcount(self, scenario: Scenario) -> Floats:
        """Before its record it rises in a straight line. Past it, it moves as population ^ elasticity."""
        recorded_years = self.record.dropna(subset=["members"])["year"]
        began = self.scheme.first_month(current_law()) // 12
        before_record = np.interp(YEARS, [began, recorded_years.min()], [self.inputs.first_headcount, 1.0])

        population = self.population(scenario)
        persons = np.interp(YEARS, population.years, population.aged(0))
        last_recorded = recorded_years.max()
        relative_population = np.where(last_recorded < YEARS, ratio(persons, at(persons, last_recorded)), 1.0)
        after_record = relative_population**self.inputs.headcount_elasticity

        # The record is of year ends, so a year's mean lies half a year earlier.
        year_end = joined(self.record, "members") * before_record * after_record
        return np.asarray((year_end + np.append(year_end[0], year_end[:-1])) / 2)

    def typical_member(self, economy: Economy, birth_years: Ints) -> tuple[Entitlement, Ints]:
        """Serves on the pay ladder from a typical entry age to the retirement age."""
        entry_years = birth_years + TYPICAL_ENTRY_AGE
        last_years = birth_years + self.inputs.retirement_age - 1
        ladder = self.pay_ladder

        def pay(year: int) -> Floats:
            level = self.inputs.income_level * at(economy.all_member_average, year) / ladder[MID_CAREER]
            return np.asarray(level * ladder[np.clip(year - entry_years, 0, len(ladder) - 1)])

        dates = Dates.in_whole_years(birth_years, entry_years, last_years)
        return members_of(assemble(self.scheme, economy, dates, WholePay(pay))).entitlement(), last_years

    def returns(self) -> Floats:
        return np.full(len(YEARS), self.inputs.fund_return)

    def real_growth(self) -> Floats:
        return np.full(len(YEARS), self.inputs.real_gdp_growth)


def scaled_to(found: Snapshot, count: str, total: float) -> Floats:
    return found[count] * np.nan_to_num(ratio(total, found[count].sum()))


def mean_scaled_to(found: Snapshot, count: str, mean: str, wanted: float) -> Floats:
    return found[mean] * ratio(wanted * found[count].sum(), np.nansum(found[mean] * found[count]))
