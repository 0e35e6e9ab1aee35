"""Members who have not yet settled, and their rights."""

from dataclasses import dataclass

import numpy as np

from xlpension.actuarial import Floats
from xlpension.fund.cohorts.scheme import GRID, Moves, Scheme

# Gives an empty cell the rights of an unbroken career, so that a user's members can be placed in it.
_TRACE = 1e-12


def older(by_age: Floats, axis: int, youngest: float = 0.0) -> Floats:
    """Move everything one place up an axis."""
    moved = np.full_like(by_age, youngest)
    np.moveaxis(moved, axis, 0)[1:] = np.moveaxis(by_age, axis, 0)[:-1]
    return moved


@dataclass
class Members:
    """Counts by sex, age and service. `rights` has the mean of each field of the scheme's record in each cell.

    `relative_pay` follows a cohort whose pay a user has given.
    """

    active: Floats
    dormant: Floats
    rights: Floats
    relative_pay: Floats

    @classmethod
    def none(cls, scheme: Scheme) -> "Members":
        return cls(np.zeros(GRID), np.zeros(GRID), np.zeros((len(scheme.money_fields), *GRID)), np.ones((*GRID[:2], 1)))

    @property
    def count(self) -> float:
        return float(self.active.sum() + self.dormant.sum())

    def move(self, moves: Moves) -> None:
        resuming = self.dormant * np.asarray(moves.resuming)[..., np.newaxis]
        lapsing = self.active * np.asarray(moves.lapsing)[..., np.newaxis]
        self.active = self.active + resuming - lapsing
        self.dormant = self.dormant - resuming + lapsing
        self.active[..., 0] += moves.entrants

    def pay(self, scheme: Scheme, year: int) -> Floats:
        return scheme.pay(year, self.active) * self.relative_pay

    def work(self, scheme: Scheme, year: int) -> float:
        """A year of service for the active. Give the payroll."""
        earned = self.rights.copy()
        payroll = float((self.active * scheme.accrue(year, earned, self.pay(scheme, year))).sum())
        longest = self.active[..., -1]
        self.active = older(self.active, -1)
        self.active[..., -1] += longest
        if self.dormant.any():
            weight = (self.active[..., 1:] + _TRACE) / (self.active[..., 1:] + self.dormant[..., 1:] + _TRACE)
            self.rights[..., 1:] += weight * (earned[..., :-1] - self.rights[..., 1:])
        else:
            self.rights[..., 1:] = earned[..., :-1]
        return payroll

    def keep(self, share: Floats) -> None:
        """Keep a share of each cell, a year older."""
        self.active = older(self.active * share, 1)
        self.dormant = older(self.dormant * share, 1)
        self.rights[:, :, 1:] = self.rights[:, :, :-1]
        self.relative_pay = older(self.relative_pay, 1, youngest=1.0)
