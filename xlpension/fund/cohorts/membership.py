"""Members who have not yet settled, and their rights."""

from dataclasses import dataclass

import numpy as np

from xlpension.actuarial import Floats
from xlpension.fund.cohorts.dynamics import GRID, Dynamics, Moves

# Gives an empty cell the rights of an unbroken career, so that a user's members can be placed in it.
_TRACE = 1e-12
_AGE_AXIS = 1
_SERVICE_AXIS = 2


def older(by_age: Floats, axis: int, youngest: float = 0.0) -> Floats:
    """Move everything one place up an axis."""
    moved = np.full_like(by_age, youngest)
    np.moveaxis(moved, axis, 0)[1:] = np.moveaxis(by_age, axis, 0)[:-1]
    return moved


@dataclass
class Membership:
    # The grid: those who pay this year, and those who have rights but do not.
    active: Floats
    dormant: Floats
    # (field, sex, member age, service): the mean of each field of the record, over active and dormant alike.
    rights: Floats
    # (sex, member age, 1): follows a cohort whose pay a user has given.
    relative_pay: Floats

    @classmethod
    def none(cls, dynamics: Dynamics) -> "Membership":
        rights = np.zeros((len(dynamics.money_fields), *GRID))
        return cls(np.zeros(GRID), np.zeros(GRID), rights, relative_pay=np.ones((*GRID[:2], 1)))

    @property
    def count(self) -> float:
        return float(self.active.sum() + self.dormant.sum())

    def move(self, moves: Moves) -> None:
        resuming = self.dormant * np.asarray(moves.resuming)[..., np.newaxis]
        lapsing = self.active * np.asarray(moves.lapsing)[..., np.newaxis]
        self.active = self.active + resuming - lapsing
        self.dormant = self.dormant - resuming + lapsing
        self.active[..., 0] += moves.entrants

    def pay(self, dynamics: Dynamics, year: int) -> Floats:
        return dynamics.pay(year, self.active) * self.relative_pay

    def work(self, dynamics: Dynamics, year: int) -> float:
        """A year of service for the active, who move one cell along that axis. Give the payroll."""
        earned = self.rights.copy()
        contribution_base = dynamics.accrue(year, earned, self.pay(dynamics, year))
        payroll = float((self.active * contribution_base).sum())

        longest_serving = self.active[..., -1]
        self.active = older(self.active, axis=_SERVICE_AXIS)
        self.active[..., -1] += longest_serving

        if self.dormant.any():
            # mean = the dormant's mean + the arrivals' share × (their mean − the dormant's mean).
            arrived = self.active[..., 1:] + _TRACE
            arrived_share = arrived / (self.active[..., 1:] + self.dormant[..., 1:] + _TRACE)
            self.rights[..., 1:] += arrived_share * (earned[..., :-1] - self.rights[..., 1:])
        else:
            self.rights[..., 1:] = earned[..., :-1]
        return payroll

    def keep(self, share: Floats) -> None:
        """Keep a share of each cell, a year older."""
        self.active = older(self.active * share, _AGE_AXIS)
        self.dormant = older(self.dormant * share, _AGE_AXIS)
        self.rights[:, :, 1:] = self.rights[:, :, :-1]
        self.relative_pay = older(self.relative_pay, _AGE_AXIS, youngest=1.0)
