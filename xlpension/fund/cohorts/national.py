"""The National Pension, as the engine sees it."""

from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from xlpension.actuarial import Flags, Floats, Ints, ratio
from xlpension.actuarial.mortality import LifeTable
from xlpension.fund.cohorts.scheme import MEMBER_AGES, MEMBER_SLICE, Moves, Settlement
from xlpension.law import contributions, months
from xlpension.law.economy import Economy, at
from xlpension.law.national import benefits as rules
from xlpension.law.national.benefits import Benefits, Record

FIRST_YEAR = 1988


@dataclass(frozen=True, eq=False)
class NationalScheme:
    """`persons`, and the shares of them who pay and who emigrate, are by year from 1988, sex and age.

    `relative_income` is by sex and age.
    `persistence` is the chance that a member's status is settled by last year's and not drawn afresh.
    `transient_share` of payers never draw a pension from it, and are in the payroll only. Members who are at most
    `top_up_years` short of a pension make up the years.
    """

    economy: Economy
    life_table: LifeTable
    persons: Floats
    contributing: Floats
    emigrating: Floats
    relative_income: Floats
    income_level: float
    persistence: float
    transient_share: float
    top_up_years: float
    survivor_claims: float
    first_year: int = FIRST_YEAR

    @cached_property
    def money_fields(self) -> Flags:
        """The statute's record, then contributions over the interest index, for refunds."""
        return np.array([*(one.name == "income" for one in fields(Record)), True])

    @property
    def rises(self) -> Floats:
        return self.economy.lagged_price_rise

    def moves(self, year: int, active: Floats, dormant: Floats) -> Moves:
        """Some lapse, and the vacancies are filled alike from former members and from those never covered."""
        persons = self.persons[year - FIRST_YEAR, :, MEMBER_SLICE]
        share = self.contributing[year - FIRST_YEAR, :, MEMBER_SLICE]
        wanted = persons * share
        staying = np.minimum(active * (1 - (1 - self.persistence) * (1 - share)), wanted)
        outside = np.maximum(persons - active, dormant)
        joining = np.minimum(np.nan_to_num(ratio(wanted - staying, outside)), 1)
        return Moves(joining * (outside - dormant), joining, np.nan_to_num(ratio(active - staying, active)))

    def pay(self, year: int, active: Floats) -> Floats:
        """The mean moves with A, which is that mean's own recent average."""
        relative = self.relative_income[:, MEMBER_SLICE]
        payers = active.sum(axis=-1)
        mean = self.income_level * at(self.economy.revaluation_base, year)
        return np.asarray(mean * relative * np.nan_to_num(ratio(payers.sum(), (payers * relative).sum()), nan=1.0))[
            ..., np.newaxis
        ]

    def accrue(self, year: int, rights: Floats, pay: Floats) -> Floats:
        economy = self.economy
        july = months.january(year) + 6
        Record(*rights[:-1]).add(economy.law, july, 12.0, pay / at(economy.revaluation_base, year))
        rights[-1] += (
            12 * pay * contributions.rates(economy.law, "national", july).total / at(economy.interest_index, year)
        )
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
        start_year = self._start_year(year)
        benefits = Benefits(Record(*rights[:-1]), economy.law, at(economy.a_value, year + 1))
        years = benefits.record.months / 12
        short = np.maximum(benefits.years_needed - years, 0)
        topping_up = np.clip(self.top_up_years + 1 - short, 0, 1) * (years > 0) * (start_year == year + 1)
        # The years made up are taken to be like the member's others.
        pension = np.where(
            benefits.vested, benefits.pension(), benefits.uncapped * np.nan_to_num(ratio(years + short, years))
        )
        deferred = pension * at(economy.a_value, start_year) / benefits.a_value
        survivor = rules.survivor_pension(economy.law, benefits.basic_amount, years)
        refund = rights[-1] * at(economy.interest_index, year + 1)
        return Settlement(np.maximum(benefits.vested, topping_up), start_year, deferred, refund, 0.0, survivor)

    def own_pensions(self, year: int, retired: Floats) -> tuple[Floats, float]:
        """Survivors have an old-age pension as often as anyone, and choose it. The scheme then counts them there."""
        share = np.minimum(np.nan_to_num(ratio(retired, self.persons[year - FIRST_YEAR])), 1)
        return share, self.economy.law["national_survivor"].latest("with_own_pension")

    def survivor_share(self, year: int) -> float:
        """That of a member of twenty years or more."""
        return self.economy.law["national_survivor"].latest("share")
