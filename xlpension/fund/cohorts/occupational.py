"""The civil-service and teachers' pensions, as the engine sees them."""

from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from xlpension.actuarial import Flags, Floats
from xlpension.actuarial.mortality import LifeTable
from xlpension.fund.cohorts.dynamics import GRID, MEMBER_AGES, SERVICE, Moves, Settlement
from xlpension.law import months
from xlpension.law.economy import Economy, at
from xlpension.law.occupational import start
from xlpension.law.occupational.benefits import Benefits
from xlpension.law.occupational.periods import NEW_PAY_BASE
from xlpension.law.occupational.record import Record, Rules

_MONEY = {"final_pay_1", "last_pay_1", "income", "last_income", "paid", "paid_times_year"}
_AGES = MEMBER_AGES[:, np.newaxis]
# Shapes that no public table gives. They are assumptions, and the workbooks say so.
ENTRY_AGE_SPREAD = 0.55
TURNOVER_HALF_LIFE = 4
EARLY_RETIREMENT_AGE = 50
EARLY_RETIREMENT_SERVICE = 20
LATE_RETIREMENT_RATE = 0.75
LAST_WORKING_AGE = 64
MID_CAREER = 15
# Over these years the early entry age, turnover and choice of pension give way to today's.
TRANSITION = (1995, 2005)


@dataclass(frozen=True, eq=False)
class Behaviour:
    """How members join, earn and leave."""

    income_level: float
    entry_age: float
    early_entry_age: float
    turnover: float
    early_turnover: float
    early_retirement: float
    survivor_claims: float
    take_up: float
    early_take_up: float
    retirement_age: int
    women: float


@dataclass(frozen=True, eq=False)
class OccupationalDynamics:
    """`headcount` is by year of the economy. `pay_ladder` is relative pay by years of service."""

    rules: Rules
    life_table: LifeTable
    behaviour: Behaviour
    headcount: Floats
    pay_ladder: Floats

    @property
    def economy(self) -> Economy:
        return self.rules.economy

    @property
    def first_year(self) -> int:
        return self.rules.scheme.first_month(self.economy.law) // 12

    @cached_property
    def money_fields(self) -> Flags:
        return np.array([one.name in _MONEY for one in fields(Record)])

    @property
    def rises(self) -> Floats:
        return self.rules.scheme.pension_rises(self.economy)

    @property
    def survivor_claims(self) -> float:
        return self.behaviour.survivor_claims

    def _entry_shares(self, year: int) -> Floats:
        """(sex, member age): lognormal in the years since 17, with its median at the entry age."""
        behaviour = self.behaviour
        since_17 = MEMBER_AGES - 17
        median = np.interp(year, TRANSITION, [behaviour.early_entry_age, behaviour.entry_age]) - 17
        density = np.exp(-(np.log(since_17 / median) ** 2) / (2 * ENTRY_AGE_SPREAD**2)) / since_17
        density *= behaviour.retirement_age - 1 > MEMBER_AGES
        return np.outer([1 - behaviour.women, behaviour.women], density / density.sum())

    def moves(self, year: int, active: Floats, dormant: Floats) -> Moves:
        """Entrants fill the headcount. Nobody is dismissed to meet it."""
        return Moves(max(float(at(self.headcount, year)) - active.sum(), 0) * self._entry_shares(year))

    def pay(self, year: int, active: Floats) -> Floats:
        share = self.rules.scheme.recorded_share(self.economy.law, year)
        level = self.behaviour.income_level * at(self.economy.all_member_average, year) * share
        return np.asarray(level * self.pay_ladder[SERVICE] / self.pay_ladder[MID_CAREER])

    def accrue(self, year: int, rights: Floats, pay: Floats) -> Floats:
        record = Record(*rights)
        whole_year = np.full(GRID, 12.0)
        if year >= NEW_PAY_BASE:
            return record.add_year(self.rules, year, whole_year, pay)
        # Any year may be a member's last, so the final three years' pay is taken afresh, from the ladder.
        record.final_months_1[:] = 0
        record.final_pay_1[:] = 0
        base = record.add_year(self.rules, year, whole_year, pay)
        last_three = [self.pay_ladder[np.maximum(SERVICE - back, 0)] for back in range(3)]
        record.final_pay_1 *= np.mean(last_three, axis=0) / self.pay_ladder[SERVICE]
        return base

    def leaving(self, year: int) -> Floats:
        """(member age, service): turnover and early retirement before the retirement age, and most or all from it."""
        behaviour = self.behaviour
        first_year_turnover = np.interp(year, TRANSITION, [behaviour.early_turnover, behaviour.turnover])
        turnover = first_year_turnover * 0.5 ** (np.maximum(SERVICE - 1, 0) / TURNOVER_HALF_LIFE)
        nearness = np.clip((_AGES - EARLY_RETIREMENT_AGE + 1) / (behaviour.retirement_age - EARLY_RETIREMENT_AGE), 0, 1)
        early_retirement = behaviour.early_retirement * nearness * (SERVICE >= EARLY_RETIREMENT_SERVICE)

        # Someone aged x on 1 January leaves at x + 1.
        last_age = behaviour.retirement_age - 1
        from_the_limit = np.where(max(LAST_WORKING_AGE, last_age) <= _AGES, 1.0, LATE_RETIREMENT_RATE)
        return np.where(last_age <= _AGES, from_the_limit, np.minimum(turnover + early_retirement, 1))

    def settle(self, year: int, rights: Floats) -> Settlement:
        pay_index = self.economy.pay_index
        birth_month = months.january(year - _AGES)
        first_month = months.january(year + 1 - SERVICE)
        last_month = np.array(months.december(year))
        benefits = Benefits(Record(*rights), self.rules, last_month)
        start_year = start.start_month(self.economy.law, birth_month, first_month, last_month) // 12
        pension = benefits.pension(start_year)
        pension_if_paid_now = pension * at(pay_index, year + 1) / at(pay_index, start_year)
        take_up = np.interp(year, TRANSITION, [self.behaviour.early_take_up, self.behaviour.take_up])
        return Settlement(
            pension_share=benefits.vested * take_up,
            start_year=start_year,
            pension=pension,
            lump_sum=benefits.lump_sum,
            allowance=benefits.allowance(),
            survivor_pension=pension_if_paid_now * self.survivor_share(year),
        )

    def own_pensions(self, year: int, retired: Floats) -> tuple[Floats, float]:
        """How many members are married to members is not known, so the halving is left to `survivor_claims`."""
        return np.zeros_like(retired), 1.0

    def survivor_share(self, year: int) -> float:
        return float(start.survivor_share(self.economy.law, 0, months.december(year)))
