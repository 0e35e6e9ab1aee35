"""Careers in the civil-service and teachers' pensions."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from xlpension.actuarial import Flags, Floats, Ints
from xlpension.errors import refuse
from xlpension.law import months
from xlpension.law.economy import PAY_RECORDS_FROM, at
from xlpension.law.occupational import start
from xlpension.law.occupational.benefits import Benefits
from xlpension.law.occupational.periods import NEW_PAY_BASE
from xlpension.law.occupational.record import Readings, Record, Rules
from xlpension.law.schemes import OccupationalScheme
from xlpension.member.careers import Careers
from xlpension.member.entitlement import EARLY_RATES_ESTIMATED, Caveat, Entitlement, Payments
from xlpension.text import Text

_COMMUTES_TOO_MUCH = Text(
    "At most {most:.2f} years can be commuted. Type fewer.",
    "최대 {most:.2f}년까지 공제할 수 있습니다. 더 적게 입력하세요.",
)

_RATES_UNVERIFIED = Text("Some early contribution rates are unverified.", "초기의 일부 기여율은 미확인 수치입니다.")
_INTEREST_UNVERIFIED = Text(
    "The 5% interest in the least lump sum is unverified.", "일시금 최저 보장의 이자율 5%는 미확인 수치입니다."
)
_BANDS_UNVERIFIED = Text(
    "Banding pre-2010 lump sums by total service is unverified.",
    "2009년 이전분 일시금·수당의 구간 적용 방식은 미확인입니다.",
)
_CAPS_UNVERIFIED = Text(
    "This scheme's ceiling and lump-sum cap are unverified.", "사학연금의 연금 상한과 일시금 소득 상한은 미확인입니다."
)


class Service(NamedTuple):
    """`bases` has a row for each year and a column for each member. `earned` is Σ pay over its year's pay index."""

    record: Record
    bases: Floats
    earned: Floats


@dataclass(frozen=True)
class OccupationalMembers:
    """Act 15523 addendum art. 13(3): military service earns the rate of the year in which it is bought in.

    That is `credit_year`, and by default the year of entry.
    """

    careers: Careers
    readings: Readings = Readings()
    military_months: Floats | float = 0.0
    leave_months: Floats | float = 0.0
    forced_exit: Flags | bool = False
    credit_year: Ints | None = None

    @cached_property
    def rules(self) -> Rules:
        assert isinstance(self.careers.scheme, OccupationalScheme)
        return Rules(self.careers.scheme, self.careers.economy, self.readings)

    def _serve(self, stop_at: Floats | None = None) -> Service:
        careers = self.careers
        count = len(careers.first_month)
        record = Record.empty(count)
        bases = np.empty((len(careers.years), count))
        earned = np.zeros(count)
        credit_year = careers.first_month // 12 if self.credit_year is None else self.credit_year
        last_credit_year = int(credit_year.max()) if np.any(self.military_months) else 0
        for row, year in enumerate(careers.years):
            worked = careers.months_in(year)
            pay = careers.pay(year)
            credited = np.where(credit_year == year, self.military_months, 0.0) if year <= last_credit_year else 0.0
            bases[row] = record.add_year(self.rules, year, worked, pay, careers.last_month, credited, stop_at)
            earned += worked * pay / at(careers.economy.pay_index, year)
        return Service(record, bases, earned)

    @cached_property
    def _service(self) -> Service:
        return self._serve()

    @cached_property
    def benefits(self) -> Benefits:
        return Benefits(self._service.record, self.rules, self.careers.last_month)

    def without_latest(self, years: Floats | float) -> Record:
        """The record that is left when the latest years are commuted. Art. 43(3): enough for a pension must stay."""
        spare = np.maximum(self.benefits.years - self.benefits.years_needed, 0)
        too_many = years > spare + 1e-9
        if np.any(too_many):
            refuse("commuted_years", _COMMUTES_TOO_MUCH.format(most=spare[np.argmax(too_many)]))
        return self._serve(self.benefits.record.months - 12 * years).record

    @cached_property
    def normal_start(self) -> Ints:
        careers = self.careers
        dates = (careers.birth_month, careers.first_month, careers.last_month)
        return start.start_month(careers.economy.law, *dates, self.military_months, self.forced_exit)

    def entitlement(self, months_later: Ints | int = 0) -> Entitlement:
        """Starting early is possible back to the month after leaving. The statute has no deferral."""
        law = self.careers.economy.law
        months_early = np.clip(-months_later, 0, self.normal_start - self.careers.last_month - 1)
        # Starting later may bring the pension under a later limit.
        while np.any(months_early > (limit := start.most_early_months(law, self.normal_start - months_early))):
            months_early = np.minimum(months_early, limit)
        start_month = self.normal_start - months_early
        return self.starting_in(start_month, start.early_factor(law, start_month, months_early))

    def starting_in(self, start_month: Ints, factor: Floats | float = 1.0) -> Entitlement:
        careers = self.careers
        benefits = self.benefits
        record, bases, earned = self._service
        index = at(careers.economy.pay_index, start_month // 12)
        return Entitlement(
            birth_month=careers.birth_month,
            service_years=benefits.years,
            vested=benefits.vested,
            start_month=start_month,
            pension=benefits.pension(start_month // 12) * factor,
            lump_month=careers.last_month,
            lump_sum=benefits.lump_sum,
            allowance=benefits.allowance(self.leave_months),
            average_income=earned / (record.worked_1 + record.worked_later) * index,
            final_income=record.last_income * index,
            payments=Payments(careers.scheme, careers.economy, months.january(np.array(careers.years)), bases),
            rises=careers.scheme.pension_rises(careers.economy),
        )

    def caveats(self, entitlement: Entitlement) -> Iterator[Caveat]:
        careers = self.careers
        entry_year = careers.first_month // 12
        rates = careers.economy.law[careers.scheme.contribution_table]
        yield Caveat(rates.is_unverified(careers.first_month, careers.last_month), _RATES_UNVERIFIED)
        yield Caveat(entry_year < PAY_RECORDS_FROM, EARLY_RATES_ESTIMATED)
        yield Caveat(~entitlement.vested, _INTEREST_UNVERIFIED)
        yield Caveat(entry_year < NEW_PAY_BASE, _BANDS_UNVERIFIED)
        yield Caveat(np.full(len(entry_year), self.rules.scheme.borrows_rules), _CAPS_UNVERIFIED)
