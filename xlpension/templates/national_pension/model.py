"""The National Pension's projection: the population, through participation, coverage and collection."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from xlpension import data
from xlpension.actuarial import Floats, Ints, ratio
from xlpension.actuarial.mortality import SEXES
from xlpension.errors import refuse
from xlpension.fund.cohorts.national import FIRST_YEAR, NationalScheme
from xlpension.fund.cohorts.scheme import FIRST_AGE
from xlpension.fund.cohorts.start import Snapshot
from xlpension.fund.population import AGES, with_past
from xlpension.law import months
from xlpension.law.economy import LAST_YEAR, YEARS, Economy, at
from xlpension.member.careers import Careers
from xlpension.member.entitlement import Entitlement
from xlpension.member.national import NationalMembers
from xlpension.templates.common.projection.assumptions import joined, stepped
from xlpension.templates.common.projection.model import Model, ProjectionInputs
from xlpension.templates.common.projection.occupational import scaled_to
from xlpension.templates.common.projection.scenario import Scenario
from xlpension.text import Text

VALUATION_YEAR = 2023
VALUATION_RESERVE = 888.95
VALUATION_BASIS = "valuation_5"

_OPENS_TOO_LATE = Text("Choose a year before {last_year}.", "{last_year}년보다 이른 연도를 입력하세요.")


@dataclass(frozen=True)
class Inputs(ProjectionInputs):
    opening_year: int
    wage_shift: float
    discount_rate: float
    career_years: int
    economy: pd.DataFrame
    coverage: pd.DataFrame
    insured_level: float
    early_coverage: float
    coverage_pace: float
    persistence: float
    transient_share: float
    top_up_years: float
    income_level: float
    pension_level: float
    survivor_claims: float
    other_outgo: float


def _by_age(name: str) -> Floats:
    """Straight lines between the middles of a published table's age bands."""
    table = data.table(name)
    edges = table["age"].to_numpy()
    middles = (edges + np.append(edges[1:], edges[-1] + 10) - 1) / 2
    return np.array([np.interp(AGES, middles, table[sex]) for sex in SEXES])


class NationalModel(Model):
    scheme_name = "national"
    base_year = VALUATION_YEAR

    def __init__(self, inputs: Inputs) -> None:
        self.inputs = inputs
        self.first_year = inputs.opening_year
        super().__init__(inputs)
        if inputs.opening_year >= inputs.last_year:
            refuse("opening_year", _OPENS_TOO_LATE.format(last_year=inputs.last_year))

    @cached_property
    def _paying(self) -> tuple[Floats, Floats]:
        """By year: the share of the insured who pay, and their mean income over that of workplace members."""
        regional = joined(self.inputs.coverage, "regional_share")
        exempt = joined(self.inputs.coverage, "exempt_share")
        collected = joined(self.inputs.coverage, "collection")
        income = joined(self.inputs.coverage, "regional_income")
        paying_regional = regional * (1 - exempt) * collected
        paying = 1 - regional + paying_regional
        return paying, (1 - regional + paying_regional * income) / paying

    def economy(self, scenario: Scenario) -> Economy:
        def make() -> Economy:
            own = self.inputs
            mix = self._paying[1]
            prices = stepped(own.economy, "prices")
            real = stepped(own.economy, "real_wages") + own.wage_shift + scenario.from_start(scenario.wage_shift)
            # Mean income also rises as members move from regional to workplace cover.
            wages = (1 + prices) * (1 + real) * mix / np.append(mix[0], mix[:-1]) - 1
            assumed_from = VALUATION_YEAR if scenario.basis == VALUATION_BASIS else LAST_YEAR
            return Economy(prices, wages, own.discount_rate, assumed_from, law=scenario.amended_law("national"))

        return self.once(("economy", scenario), make)

    @cached_property
    def _contributing(self) -> Floats:
        """The share of people who pay, by year from 1988, sex and age."""
        own = self.inputs
        years = YEARS[YEARS >= FIRST_YEAR]
        periods = own.economy.sort_values("year")
        middles = (periods["year"] + periods["year"].shift(-1).fillna(periods["year"].max() + 10) - 1) / 2
        overall = np.interp(years, middles, periods["participation"])
        # The odds of working rise at every age as they do overall.
        base = _by_age("participation_2023")
        odds = np.multiply.outer(overall / (1 - overall) / (overall[0] / (1 - overall[0])), base / (1 - base))
        progress = np.minimum((years - FIRST_YEAR) / (VALUATION_YEAR - FIRST_YEAR), 1) ** own.coverage_pace
        covered = at(joined(own.coverage, "coverage") * self._paying[0], years) * (
            own.early_coverage + (1 - own.early_coverage) * progress
        )
        last_age = self.economy(Scenario("", 0)).law["pension_terms"].latest("last_age")
        liable = (AGES >= FIRST_AGE) & (last_age > AGES)
        return np.asarray(
            np.minimum(
                (1 - own.transient_share) * own.insured_level * covered[:, np.newaxis, np.newaxis] * odds / (1 + odds),
                1,
            )
            * liable
        )

    def scheme(self, scenario: Scenario) -> NationalScheme:
        def make() -> NationalScheme:
            own = self.inputs
            life_table = self.life_table(scenario)
            persons = with_past(self.population(scenario), life_table, FIRST_YEAR)
            incomes = self.once("wages", lambda: _by_age("wages_2023"))
            emigrating = self.population(scenario).emigrating
            emigrating = np.pad(emigrating, ((len(persons) - len(emigrating), 0), (0, 0), (0, 0)))
            return NationalScheme(
                self.economy(scenario),
                life_table,
                persons,
                self._contributing,
                emigrating,
                incomes,
                own.income_level,
                own.persistence,
                own.transient_share,
                own.top_up_years,
                own.survivor_claims,
            )

        return self.once(("scheme", scenario), make)

    def published_start(self, synthetic: Snapshot) -> Snapshot:
        """Old-age pensioners as in the valuation, survivors as at the end of the year before."""
        pensioners = data.table("nps_valuation5_people")["pensioners"].iloc[0]
        survivors = data.table("nps_history").set_index("year")["survivors"][self.base_year - 1]
        own, _ = self.unchanged_scheme.own_pensions(self.base_year, synthetic["pensioners"])
        return {
            "pensioners": scaled_to(synthetic, "pensioners", pensioners),
            "survivors": synthetic["survivors"] * ratio(survivors, (synthetic["survivors"] * (1 - own)).sum()),
            **{mean: synthetic[mean] * self.inputs.pension_level for mean in ("mean_pension", "mean_survivor_pension")},
        }

    def opening(self, scenario: Scenario) -> tuple[int, float]:
        return (VALUATION_YEAR, VALUATION_RESERVE) if scenario.basis == VALUATION_BASIS else super().opening(scenario)

    def typical_member(self, economy: Economy, birth_years: Ints) -> tuple[Entitlement, Ints]:
        """Earns the mean income in the years up to sixty, or in as many of them as the scheme existed."""
        last = birth_years + int(economy.law["pension_terms"].latest("last_age")) - 1
        first = np.maximum(last + 1 - self.inputs.career_years, FIRST_YEAR)
        careers = Careers(
            months.january(birth_years),
            months.january(first),
            months.december(last),
            lambda year: np.full(len(birth_years), at(economy.revaluation_base, year)),
        )
        owed = NationalMembers(careers, "national", economy).entitlement()
        return owed, owed.start_year - 1

    def returns(self, scenario: Scenario) -> Floats:
        return stepped(self.inputs.economy, "return")

    def real_growth(self, scenario: Scenario) -> Floats:
        return stepped(self.inputs.economy, "real_gdp")

    def wage_rise(self, economy: Economy) -> Floats:
        return economy.wage_rise

    def members_per_payer(self) -> Floats:
        return ratio(1.0, self._paying[0] * (1 - self.inputs.transient_share))

    def loading(self) -> float:
        return self.inputs.other_outgo

    def dependants(self, people: pd.DataFrame) -> "pd.Series[float]":
        return people["pensioners"]
