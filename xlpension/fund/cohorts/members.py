"""Members who have not yet settled, and their rights."""

from dataclasses import dataclass

import numpy as np

from xlpension.actuarial import Flags, Floats
from xlpension.fund.cohorts.dynamics import GRID, Dynamics, Moves

# Gives an empty cell the rights of an unbroken career, so that a user's members can be placed in it.
_TRACE = 1e-12
_AGE_AXIS = 1
_SERVICE_AXIS = 2


def older(by_age: Floats, axis: int, youngest: float = 0.0) -> Floats:
    """Move everything one place up an axis."""
    moved = np.empty_like(by_age)
    along = moved.swapaxes(axis, 0)
    along[0] = youngest
    along[1:] = by_age.swapaxes(axis, 0)[:-1]
    return moved


@dataclass
class Members:
    # The grid: those who pay this year, and those who have rights but do not.
    active: Floats
    dormant: Floats
    # (field, sex, member age, service): the mean of each field of the record, over active and dormant alike.
    # An axis along which it does not differ has one place, and so has one of the next array.
    rights: Floats
    # (sex, member age, 1): follows a cohort whose pay a user has given.
    relative_pay: Floats

    @classmethod
    def none(cls, dynamics: Dynamics) -> "Members":
        rights = np.zeros((len(dynamics.money_fields), *dynamics.rights_shape))
        return cls(np.zeros(GRID), np.zeros(GRID), rights, relative_pay=np.ones((1, 1, 1)))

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

    def scale_pay(self, factor: Floats, money_fields: Flags) -> None:
        """Multiply the pay of each sex and age, past and to come."""
        self.relative_pay = self.relative_pay * factor
        self.rights = np.broadcast_to(self.rights, (len(self.rights), *GRID)).copy()
        self.rights[money_fields] *= factor

    def recorded_base(self, dynamics: Dynamics, year: int) -> float:
        return float(((self.active + self.dormant) * dynamics.recorded_base(year, self.rights)).sum())

    def work(self, dynamics: Dynamics, year: int) -> Floats:
        """A year of service for the active, who move one cell along that axis. Give the payroll by member age."""
        earned = self.rights.copy()
        contribution_base = dynamics.accrue(year, earned, self.pay(dynamics, year))
        payroll: Floats = (self.active * contribution_base).sum(axis=(0, _SERVICE_AXIS))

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
