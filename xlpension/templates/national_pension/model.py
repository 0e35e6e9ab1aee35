"""The National Pension's projection: the population, through participation, coverage and collection."""

from functools import cached_property

import numpy as np
import pandas as pd

from xlpension import data
from xlpension.actuarial import Floats, Ints, ratio
from xlpension.actuarial.mortality import SEXES
from xlpension.errors import refuse
from xlpension.fund.cohorts.dynamics import FIRST_AGE
from xlpension.fund.cohorts.national import FIRST_YEAR, NationalDynamics
from xlpension.fund.cohorts.start import Snapshot
from xlpension.fund.population import AGES, with_past
from xlpension.law import months
from xlpension.law.economy import LAST_YEAR, YEARS, Economy, at
from xlpension.law.parameters import current_law
from xlpension.law.schemes import NATIONAL
from xlpension.member.careers import Dates, assemble
from xlpension.member.entitlement import Entitlement
from xlpension.member.members import members_of
from xlpension.member.pay import WholePay
from xlpension.templates.common.fund.levers import Stage
from xlpension.templates.common.projection.assumptions import joined, stepped
from xlpension.templates.common.projection.model import UNCHANGED, Model, at_stage
from xlpension.templates.common.projection.occupational import scaled_to
from xlpension.templates.common.projection.scenario import VALUATION_BASIS, Scenario
from xlpension.templates.national_pension.inputs import VALUATION_YEAR, Inputs
from xlpension.text import Text

# In trillion won: the valuation's closing reserve of 2023, less that year's balance.
VALUATION_RESERVE = 888.95

_OPENS_TOO_LATE = Text("Choose a year before {last_year}.", "{last_year}년보다 이른 연도를 입력하세요.")


def _by_age(name: str) -> Floats:
    """Straight lines between the middles of a published table's age bands."""
    table = data.table(name)
    edges = table["age"].to_numpy()
    middles = (edges + np.append(edges[1:], edges[-1] + 10) - 1) / 2
    return np.array([np.interp(AGES, middles, table[sex]) for sex in SEXES])


class NationalModel(Model):
    scheme = NATIONAL
    inputs: Inputs
    base_year = VALUATION_YEAR

    def __init__(self, inputs: Inputs) -> None:
        self.first_year = inputs.opening_year
        super().__init__(inputs)
        if inputs.opening_year >= inputs.last_year:
            refuse("opening_year", _OPENS_TOO_LATE.format(last_year=inputs.last_year))

    @cached_property
    def _paying(self) -> tuple[Floats, Floats]:
        """By year: the share of the insured who pay, and their mean income over that of workplace members."""
        coverage = self.inputs.coverage
        regional = joined(coverage, "regional_share")
        paying_regional = regional * (1 - joined(coverage, "exempt_share")) * joined(coverage, "collection")
        paying = 1 - regional + paying_regional
        return paying, (1 - regional + paying_regional * joined(coverage, "regional_income")) / paying

    @at_stage(Stage.CONTRIBUTIONS)
    def economy(self, scenario: Scenario) -> Economy:
        inputs = self.inputs
        prices = stepped(inputs.economy, "prices") + scenario.from_start(scenario.price_shift)
        real_wages = (
            stepped(inputs.economy, "real_wages") + inputs.wage_shift + scenario.from_start(scenario.wage_shift)
        )
        # Mean income also rises as members move from regional to workplace cover.
        _, relative_income = self._paying
        shift_in_cover = relative_income / np.append(relative_income[0], relative_income[:-1])
        return Economy(
            prices=prices,
            wages=(1 + prices) * (1 + real_wages) * shift_in_cover - 1,
            interest=inputs.discount_rate,
            assumed_from=VALUATION_YEAR if scenario.basis == VALUATION_BASIS else LAST_YEAR,
            law=scenario.amended_law(self.scheme),
        )

    def _participation(self, years: Ints) -> Floats:
        """(year, sex, age): the share in the labour force. Its odds rise at every age as they do overall."""
        periods = self.inputs.economy.sort_values("year")
        following = periods["year"].shift(-1).fillna(periods["year"].max() + 10)
        overall = np.interp(years, (periods["year"] + following - 1) / 2, periods["participation"])
        overall_odds = overall / (1 - overall)
        in_2023 = _by_age("participation_2023")
        odds = np.multiply.outer(overall_odds / overall_odds[0], in_2023 / (1 - in_2023))
        return np.asarray(odds / (1 + odds))

    @cached_property
    def _contributing(self) -> Floats:
        """(year from 1988, sex, age): the share of people who pay = participation × coverage × the share paying."""
        inputs = self.inputs
        years = YEARS[YEARS >= FIRST_YEAR]
        progress = np.minimum((years - FIRST_YEAR) / (VALUATION_YEAR - FIRST_YEAR), 1) ** inputs.coverage_pace
        reach = inputs.early_coverage + (1 - inputs.early_coverage) * progress
        paying, _ = self._paying
        covered = at(joined(inputs.coverage, "coverage") * paying, years) * reach
        lasting = (1 - inputs.transient_share) * inputs.insured_level * covered
        share = np.minimum(lasting[:, np.newaxis, np.newaxis] * self._participation(years), 1)

        last_age = current_law()["pension_terms"].at(months.january(years), "last_age")
        liable = (AGES >= FIRST_AGE) & (last_age[:, np.newaxis, np.newaxis] > AGES)
        return np.asarray(share * liable)

    @at_stage(Stage.MEMBERS)
    def dynamics(self, scenario: Scenario) -> NationalDynamics:
        inputs = self.inputs
        life_table = self.life_table(scenario)
        population = self.population(scenario)
        persons = with_past(population, life_table, FIRST_YEAR)
        past_years = len(persons) - len(population.emigrating)
        return NationalDynamics(
            economy=self.economy(scenario),
            life_table=life_table,
            persons=persons,
            contributing=self._contributing,
            emigrating=np.pad(population.emigrating, ((past_years, 0), (0, 0), (0, 0))),
            relative_income=_by_age("wages_2023"),
            income_level=inputs.income_level,
            persistence=inputs.persistence,
            transient_share=inputs.transient_share,
            top_up_years=inputs.top_up_years,
            survivor_claims=inputs.survivor_claims,
        )

    def published_start(self, synthetic: Snapshot) -> Snapshot:
        """Old-age pensioners as in the valuation, survivors as at the end of the year before."""
        pensioners = data.table("nps_valuation5_people")["pensioners"].iloc[0]
        survivors = data.table("nps_history").set_index("year")["survivors"][self.base_year - 1]
        with_own_pension, _ = self.dynamics(UNCHANGED).own_pensions(self.base_year, synthetic["pensioners"])
        return {
            "pensioners": scaled_to(synthetic, "pensioners", pensioners),
            "survivors": synthetic["survivors"]
            * ratio(survivors, (synthetic["survivors"] * (1 - with_own_pension)).sum()),
            **{mean: synthetic[mean] * self.inputs.pension_level for mean in ("mean_pension", "mean_survivor_pension")},
        }

    def opening(self, scenario: Scenario) -> tuple[int, float]:
        return (VALUATION_YEAR, VALUATION_RESERVE) if scenario.basis == VALUATION_BASIS else super().opening(scenario)

    def typical_member(self, economy: Economy, birth_years: Ints) -> tuple[Entitlement, Ints]:
        """Earns the mean income in the years up to sixty, or in as many of them as the scheme existed."""
        last_years = NATIONAL.last_liable_month(economy.law, months.january(birth_years)) // 12 - 1
        first_years = np.maximum(last_years + 1 - self.inputs.career_years, FIRST_YEAR)
        dates = Dates.in_whole_years(birth_years, first_years, last_years)
        mean_income = WholePay(lambda year: np.full(len(birth_years), at(economy.revaluation_base, year)))
        entitlement = members_of(assemble(self.scheme, economy, dates, mean_income)).entitlement()
        return entitlement, entitlement.start_year - 1

    def returns(self) -> Floats:
        return stepped(self.inputs.economy, "return")

    def real_growth(self) -> Floats:
        return stepped(self.inputs.economy, "real_gdp")

    def members_per_payer(self) -> Floats:
        return ratio(1.0, self._paying[0] * (1 - self.inputs.transient_share))

    def loading(self) -> float:
        return self.inputs.other_outgo

    def dependants(self, people: pd.DataFrame) -> "pd.Series[float]":
        return people["pensioners"]
