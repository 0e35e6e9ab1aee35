"""What the engine asks of a scheme: who joins, earns and leaves, and what they are then owed."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from xlpension.actuarial import Flags, Floats, Ints
from xlpension.actuarial.mortality import LifeTable
from xlpension.law.economy import Economy

FIRST_AGE = 18
LAST_MEMBER_AGE = 74
MEMBER_AGES: Ints = np.arange(FIRST_AGE, LAST_MEMBER_AGE + 1)
SERVICE: Ints = np.arange(49)
GRID = (2, len(MEMBER_AGES), len(SERVICE))
MEMBER_SLICE = slice(FIRST_AGE, LAST_MEMBER_AGE + 1)


@dataclass(frozen=True)
class Moves:
    """By sex and age: new members, and the shares of dormant members who resume and of active ones who lapse."""

    entrants: Floats
    resuming: Floats | float = 0.0
    lapsing: Floats | float = 0.0


@dataclass(frozen=True)
class Settlement:
    """What a member in each cell of the grid is owed on leaving, or leaves on dying, at the end of a year.

    Pensions are monthly. `pension_share` of leavers take the pension, and the others the lump sum.
    """

    pension_share: Floats
    start_year: Ints
    pension: Floats
    lump_sum: Floats
    allowance: Floats | float
    survivor_pension: Floats


class Dynamics(Protocol):
    @property
    def economy(self) -> Economy: ...

    @property
    def life_table(self) -> LifeTable: ...

    @property
    def first_year(self) -> int: ...

    @property
    def money_fields(self) -> Flags:
        """One entry for each field of the scheme's record: whether it is proportional to pay."""

    @property
    def rises(self) -> Floats:
        """Statutory indexation in each of the economy's years."""

    @property
    def survivor_claims(self) -> float:
        """The share of those with a living spouse whose death gives a survivor's pension."""

    def moves(self, year: int, active: Floats, dormant: Floats) -> Moves: ...

    def pay(self, year: int, active: Floats) -> Floats:
        """Monthly pay, in a shape that broadcasts to the grid."""

    def accrue(self, year: int, rights: Floats, pay: Floats) -> Floats:
        """Add a year of service to the record's fields, in place. Give the yearly contribution base."""

    def leaving(self, year: int) -> Floats:
        """The share of each cell that settles at the end of the year."""

    def settle(self, year: int, rights: Floats) -> Settlement: ...

    def own_pensions(self, year: int, retired: Floats) -> tuple[Floats, float]:
        """By sex and age, the share of survivors who draw a pension of their own; and how much of both they keep."""

    def survivor_share(self, year: int) -> float:
        """A survivor's pension over the pension that it follows."""
