"""The public schemes. Whatever differs between them is a field or a method here, never a test of a name."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np

from xlpension.actuarial import Floats, Ints
from xlpension.law import months
from xlpension.law.economy import YEARS, Economy, index_of
from xlpension.law.occupational.periods import NEW_PAY_BASE
from xlpension.law.parameters import Law
from xlpension.text import Text


class Shares(NamedTuple):
    """Contributions, or their rates, by who pays them."""

    member: Floats
    employer: Floats
    state: Floats

    @property
    def total(self) -> Floats:
        return self.member + self.employer + self.state


@dataclass(frozen=True)
class Scheme(ABC):
    name: str
    label: Text
    contribution_table: str
    employer_pays_for_state: bool = False
    # Which civil-service pay table its members can be placed on, if any.
    pay_scale: Literal["general", "teachers"] | None = None

    def first_month(self, law: Law) -> int:
        return int(law[self.contribution_table].starts[0])

    def contribution_rates(self, law: Law, month: Ints | int) -> Shares:
        """National Pension Act art. 88; Government Employees Act arts. 67, 71; Teachers' Act arts. 44, 46, 47."""
        table = law[self.contribution_table]
        nothing = np.zeros(np.shape(month))
        rates = Shares(*(table.at(month, payer) if payer in table.columns else nothing for payer in Shares._fields))
        if self.employer_pays_for_state:
            return Shares(rates.member, rates.employer + rates.state, nothing)
        return rates

    @abstractmethod
    def pension_rises(self, economy: Economy) -> Floats:
        """The statutory rise of a pension in payment, each January."""

    @abstractmethod
    def pay_rises(self, economy: Economy) -> Floats:
        """The general rise of its members' pay, each year."""

    @abstractmethod
    def recorded_share(self, law: Law, year: Ints | int) -> Floats:
        """The share of a year's whole pay that the scheme counted."""

    @abstractmethod
    def last_liable_month(self, law: Law, birth_month: Ints) -> Ints | None:
        """When contributions end whatever the career; None if the scheme has no such age."""

    def pay_index(self, economy: Economy) -> Floats:
        return index_of(self.pay_rises(economy))


@dataclass(frozen=True)
class NationalScheme(Scheme):
    """Benefits under the National Pension Act."""

    is_workplace: bool = False
    is_voluntary: bool = False

    def pension_rises(self, economy: Economy) -> Floats:
        """Art. 51(2)-(3): last year's price rise."""
        return economy.lagged_price_rise

    def pay_rises(self, economy: Economy) -> Floats:
        return economy.wage_rise

    def recorded_share(self, law: Law, year: Ints | int) -> Floats:
        return np.ones(np.shape(year))

    def last_liable_month(self, law: Law, birth_month: Ints) -> Ints:
        """Art. 6: the month of the birthday on which compulsory membership ends."""
        return law["pension_terms"].month_of_reaching(birth_month, "last_age")


@dataclass(frozen=True, kw_only=True)
class OccupationalScheme(Scheme):
    """Benefits under the Government Employees Pension Act, which the Teachers' Act (art. 42(1)) borrows.

    Where a scheme `borrows_rules`, its own transition-ratio bands and lump-sum cap were not all found.
    `retires_as` names its members' column in the table of retirement ages, if service past one is left out.
    """

    borrows_rules: bool
    retires_as: Literal["staff", "school_teacher", "professor"] | None = None

    def last_countable_month(self, law: Law, birth_month: Ints) -> Ints | None:
        """Teachers' Pension Act art. 31(3)-(4): the end of the half-year in which the retirement age is reached.

        It ends in June or December for staff, and in August or February for teachers. Service to 2016 counts anyway.
        """
        if self.retires_as is None:
            return None
        table = law["retirement_age"]
        reached = table.month_of_reaching(birth_month, self.retires_as)
        june_or_august = 5 if self.retires_as == "staff" else 7
        return np.asarray(np.maximum(reached + (june_or_august - reached) % 6, table.starts[0] - 1))

    def pension_rises(self, economy: Economy) -> Floats:
        """Art. 35: last year's price rise. Act 13387 addendum art. 5 froze it in 2016–2020."""
        return economy.lagged_price_rise * economy.law["indexation"].at(months.january(YEARS), "share")

    def pay_rises(self, economy: Economy) -> Floats:
        return economy.pay_raise

    def recorded_share(self, law: Law, year: Ints | int) -> Floats:
        """To 2009 only remuneration (보수월액) counted: 2008 Act art. 3(1)4."""
        return np.where(year < NEW_PAY_BASE, law["remuneration"].at(months.january(year), "share"), 1.0)

    def last_liable_month(self, law: Law, birth_month: Ints) -> None:
        return None


CIVIL_SERVICE = OccupationalScheme(
    "civil_service", Text("civil service", "공무원연금"), "civil_contribution", pay_scale="general", borrows_rules=False
)
# A private-school teacher whose kind of school is not known has the later of the two retirement ages.
TEACHER = OccupationalScheme(
    "teacher",
    Text("teacher", "사학연금 교원"),
    "teachers_contribution",
    pay_scale="teachers",
    borrows_rules=True,
    retires_as="professor",
)
SCHOOL_TEACHER = replace(
    TEACHER,
    name="school_teacher",
    label=Text("private schoolteacher", "사학연금 초중등 교원"),
    retires_as="school_teacher",
)
SCHOOL_STAFF = OccupationalScheme(
    "school_staff",
    Text("school staff", "사학연금 직원"),
    "teachers_contribution",
    employer_pays_for_state=True,
    pay_scale="general",
    borrows_rules=True,
    retires_as="staff",
)
NATIONAL = NationalScheme("national", Text("National", "국민연금"), "workplace_contribution", is_workplace=True)
NATIONAL_REGIONAL = NationalScheme(
    "national_regional", Text("National regional", "국민연금 지역"), "regional_contribution"
)
NATIONAL_VOLUNTARY = NationalScheme(
    "national_voluntary", Text("National voluntary", "국민연금 임의"), "regional_contribution", is_voluntary=True
)

SCHEMES: dict[str, Scheme] = {
    one.name: one
    for one in (CIVIL_SERVICE, TEACHER, SCHOOL_TEACHER, SCHOOL_STAFF, NATIONAL, NATIONAL_REGIONAL, NATIONAL_VOLUNTARY)
}
OCCUPATIONAL_SCHEMES = {name: one for name, one in SCHEMES.items() if isinstance(one, OccupationalScheme)}
