"""Careers in the civil-service and teachers' pensions."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xlpension.actuarial import Flags, Floats, Ints
from xlpension.errors import refuse
from xlpension.law import months
from xlpension.law.economy import at
from xlpension.law.occupational import start
from xlpension.law.occupational.benefits import Benefits
from xlpension.law.occupational.record import Record, Rules
from xlpension.member.careers import Careers
from xlpension.member.entitlement import Entitlement, Payments
from xlpension.text import Text

_COMMUTES_TOO_MUCH = Text(
    "At most {most:.2f} years can be commuted. Type fewer.",
    "최대 {most:.2f}년까지 공제할 수 있습니다. 더 적게 입력하세요.",
)


@dataclass(frozen=True)
class OccupationalMembers:
    """Military service earns the rate of the year in which it is bought in: by default the year of entry."""

    careers: Careers
    rules: Rules
    military_months: Floats | float = 0.0
    leave_months: Floats | float = 0.0
    forced_exit: Flags | bool = False
    credit_year: Ints | None = None

    def _serve(self, most: Floats | None = None) -> tuple[Record, Floats, Floats]:
        careers = self.careers
        index = self.rules.economy.pay_index
        record = Record.empty(len(careers.first_month))
        bases = np.empty((len(careers.years), len(careers.first_month)))
        earned = np.zeros(len(careers.first_month))
        credit_year = careers.first_month // 12 if self.credit_year is None else self.credit_year
        last_credit = int(credit_year.max()) if np.any(self.military_months) else 0
        for row, year in enumerate(careers.years):
            worked = careers.months_in(year)
            pay = careers.pay(year)
            credited = np.where(credit_year == year, self.military_months, 0.0) if year <= last_credit else 0.0
            bases[row] = record.add_year(self.rules, year, worked, pay, careers.last_month, credited, most)
            earned += worked * pay / at(index, year)
        return record, bases, earned

    @cached_property
    def _served(self) -> tuple[Record, Floats, Floats]:
        return self._serve()

    @cached_property
    def benefits(self) -> Benefits:
        return Benefits(self._served[0], self.rules, self.careers.last_month)

    def without_latest(self, years: Floats | float) -> Record:
        """The record that is left when the latest years are commuted."""
        spare = np.maximum(self.benefits.years - self.benefits.years_needed, 0)
        if np.any(years > spare + 1e-9):
            most = float(spare[np.argmax(years > spare + 1e-9)])
            refuse("commuted_years", _COMMUTES_TOO_MUCH.format(most=most))
        return self._serve(self.benefits.record.months - 12 * years)[0]

    @cached_property
    def normal_start(self) -> Ints:
        careers = self.careers
        law = self.rules.economy.law
        return start.start_month(
            law, careers.birth_month, careers.first_month, careers.last_month, self.military_months, self.forced_exit
        )

    def entitlement(self, months_later: Ints | int = 0) -> Entitlement:
        """Starting early is possible back to the month after leaving. The statute has no deferral."""
        law = self.rules.economy.law
        early = np.clip(
            -months_later, 0, np.minimum(self.normal_start - self.careers.last_month - 1, start.most_early_months(law))
        )
        return self.starting_in(self.normal_start - early, start.early_factor(law, early))

    def starting_in(self, start_month: Ints, factor: Floats | float = 1.0) -> Entitlement:
        (record, bases, earned) = self._served
        benefits = self.benefits
        economy = self.rules.economy
        index = at(economy.pay_index, start_month // 12)
        return Entitlement(
            birth_month=self.careers.birth_month,
            service_years=benefits.years,
            vested=benefits.vested,
            start_month=start_month,
            pension=benefits.pension(start_month // 12) * factor,
            lump_month=self.careers.last_month,
            lump_sum=benefits.lump_sum,
            allowance=benefits.allowance(self.leave_months),
            average_income=earned / (record.worked_1 + record.worked_later) * index,
            final_income=record.last_income * index,
            payments=Payments(self.rules.scheme, economy, months.january(np.array(self.careers.years)), bases),
            rises=economy.occupational_rise,
        )
