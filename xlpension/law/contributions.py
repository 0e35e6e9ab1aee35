"""Who pays what share of pensionable income."""

from typing import Literal, NamedTuple

import numpy as np

from xlpension.actuarial import Floats, Ints
from xlpension.law.parameters import Law, Table

Scheme = Literal["civil_service", "teacher", "school_staff", "national", "national_regional"]
TABLES: dict[Scheme, str] = {
    "civil_service": "civil_contribution",
    "teacher": "teachers_contribution",
    "school_staff": "teachers_contribution",
    "national": "workplace_contribution",
    "national_regional": "regional_contribution",
}
NATIONAL: tuple[Scheme, ...] = ("national", "national_regional")


class Shares(NamedTuple):
    member: Floats
    employer: Floats
    state: Floats

    @property
    def total(self) -> Floats:
        return self.member + self.employer + self.state


def table_of(law: Law, scheme: Scheme) -> Table:
    return law[TABLES[scheme]]


def first_month(law: Law, scheme: Scheme) -> int:
    return int(table_of(law, scheme).starts[0])


def rates(law: Law, scheme: Scheme, month: Ints | int) -> Shares:
    table = table_of(law, scheme)
    none = np.zeros(np.shape(month))
    shares = Shares(*(table.at(month, payer) if payer in table.columns else none for payer in Shares._fields))
    return Shares(shares.member, shares.employer + shares.state, none) if scheme == "school_staff" else shares
