"""The National Pension, as the engine sees it."""

from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from xlpension.actuarial import Flags, Floats, Ints, ratio
from xlpension.actuarial.mortality import LifeTable
from xlpension.fund.cohorts.dynamics import MEMBER_AGES, MEMBER_SLICE, Moves, Settlement
from xlpension.law import months
from xlpension.law.economy import Economy, at
from xlpension.law.national import benefits as rules
from xlpension.law.national.benefits import Benefits, Record
from xlpension.law.schemes import NATIONAL

FIRST_YEAR = 1988
# The field after those of the statute's record.
_PAID = -1
# A pensioner's survivor is taken to follow a member of at least this many years.
_FULL_YEARS = 20.0


@dataclass(frozen=True, eq=False)
class NationalDynamics:
    """Members move in and out of paying, and settle at the normal age."""

    economy: Economy
    life_table: LifeTable
    # (year from 1988, sex, age): the population, and the shares of it who pay and who emigrate.
    persons: Floats
    contributing: Floats
    emigrating: Floats
    # (sex, age)
    relative_income: Floats
    # Payers' mean income over the next year's A.
    income_level: float
    # The chance that a member's status is settled by last year's and not drawn afresh.
    persistence: float
    # The share of payers who never draw a pension from it, and are in the payroll only.
    transient_share: float
    # Members who are at most this many years short of a pension make up the years.
    top_up_years: float
    survivor_claims: float
    first_year: int = FIRST_YEAR

    @cached_property
    def money_fields(self) -> Flags:
        """The statute's record, then contributions over the interest index, for refunds."""
        return np.array([*(one.name == "income" for one in fields(Record)), True])

    @property
    def rises(self) -> Floats:
        return NATIONAL.pension_rises(self.economy)

    def moves(self, year: int, active: Floats, dormant: Floats) -> Moves:
        """Some lapse, and the vacancies are filled alike from former members and from those never covered."""
        persons = self.persons[year - FIRST_YEAR, :, MEMBER_SLICE]
        paying_share = self.contributing[year - FIRST_YEAR, :, MEMBER_SLICE]
        payers = persons * paying_share
        lapse_rate = (1 - self.persistence) * (1 - paying_share)
        staying = np.minimum(active * (1 - lapse_rate), payers)
        not_paying = np.maximum(persons - active, dormant)
        joining_rate = np.minimum(np.nan_to_num(ratio(payers - staying, not_paying)), 1)
        return Moves(
            entrants=joining_rate * (not_paying - dormant),
            resuming=joining_rate,
            lapsing=np.nan_to_num(ratio(active - staying, active)),
        )

    def pay(self, year: int, active: Floats) -> Floats:
        """The mean moves with A, which is that mean's own recent average."""
        relative = self.relative_income[:, MEMBER_SLICE]
        payers = active.sum(axis=-1)
        to_a_mean_of_one = np.nan_to_num(ratio(payers.sum(), (payers * relative).sum()), nan=1.0)
        mean = self.income_level * at(self.economy.revaluation_base, year)
        return np.asarray(mean * relative * to_a_mean_of_one)[..., np.newaxis]

    def accrue(self, year: int, rights: Floats, pay: Floats) -> Floats:
        economy = self.economy
        july = months.january(year) + 6
        Record(*rights[:_PAID]).add(economy.law, july, 12.0, pay / at(economy.revaluation_base, year))
        contributions = 12 * pay * NATIONAL.contribution_rates(economy.law, july).total
        rights[_PAID] += contributions / at(economy.interest_index, year)
        return 12 * pay / (1 - self.transient_share)

    def leaving(self, year: int) -> Floats:
        """Members settle on reaching the normal age, or on emigrating."""
        due = self._start_year(year) == year + 1
        return np.where(due, 1.0, self.emigrating[year - FIRST_YEAR, :, MEMBER_SLICE, np.newaxis])

    def _start_year(self, year: int) -> Ints:
        born = year - MEMBER_AGES[:, np.newaxis]
        return np.maximum(born + rules.normal_age(self.economy.law, born).astype(np.int64), year + 1)

    def settle(self, year: int, rights: Floats) -> Settlement:
        economy = self.economy
        december = months.december(year)
        start_year = self._start_year(year)
        benefits = Benefits(Record(*rights[:_PAID]), economy.law, december, at(economy.a_value, year + 1))

        years = benefits.record.months / 12
        years_short = np.maximum(benefits.years_needed - years, 0)
        at_normal_age = start_year == year + 1
        topping_up = np.clip(self.top_up_years + 1 - years_short, 0, 1) * (years > 0) * at_normal_age
        # The years made up are taken to be like the member's others.
        topped_up = benefits.uncapped * np.nan_to_num(ratio(years + years_short, years))
        pension = np.where(benefits.vested, benefits.pension(), topped_up)

        return Settlement(
            pension_share=np.maximum(benefits.vested, topping_up),
            start_year=start_year,
            pension=pension * at(economy.a_value, start_year) / benefits.a_value,
            lump_sum=rights[_PAID] * at(economy.interest_index, year + 1),
            allowance=0.0,
            survivor_pension=rules.survivor_pension(economy.law, december, benefits.basic_amount, years),
        )

    def own_pensions(self, year: int, retired: Floats) -> tuple[Floats, float]:
        """Survivors have an old-age pension as often as anyone, and choose it. The scheme then counts them there."""
        share = np.minimum(np.nan_to_num(ratio(retired, self.persons[year - FIRST_YEAR])), 1)
        return share, float(rules.kept_beside_own_pension(self.economy.law, months.december(year), _FULL_YEARS))

    def survivor_share(self, year: int) -> float:
        return float(rules.survivor_share(self.economy.law, months.december(year), _FULL_YEARS))
