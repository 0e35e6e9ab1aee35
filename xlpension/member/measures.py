"""How adequate a pension is, and what it returns on its contributions."""

from typing import Literal

import numpy as np

from xlpension.actuarial import Floats, ratio
from xlpension.actuarial.interest import accumulation, present_value

Basis = Literal["average", "final"]


def replacement_rate(pension: Floats, earnings: Floats, basis: Basis, wage_growth: Floats) -> Floats:
    """The pension over final earnings, or over average earnings revalued to the last year."""
    if basis == "final":
        return ratio(pension, earnings[..., -1])
    index = accumulation(wage_growth)[..., :-1]
    return ratio(pension, (earnings * index[..., -1:] / index).mean(axis=-1))


def benefit_ratio(contributions: Floats, benefits: Floats, rates: Floats) -> Floats:
    """PV(benefits) / PV(contributions)."""
    return np.asarray(ratio(present_value(benefits, rates), present_value(contributions, rates)))


def net_wealth(contributions: Floats, benefits: Floats, rates: Floats) -> Floats:
    """PV(benefits − contributions)."""
    return present_value(benefits - contributions, rates)


def years_to_reach(amount: Floats, yearly_values: Floats) -> Floats:
    """How many years of values, the last in part, add up to the amount. NaN if all of them fall short."""
    running = np.cumsum(yearly_values, axis=-1)
    if yearly_values.ndim == 1:
        whole = np.minimum(running.searchsorted(amount), len(running) - 1)
        reached = running[whole]
        last = yearly_values[whole]
    else:
        whole = (running < np.asarray(amount)[..., np.newaxis]).sum(axis=-1).clip(max=running.shape[-1] - 1)
        reached = running[np.arange(len(running)), whole]
        last = yearly_values[np.arange(len(yearly_values)), whole]
    # `fmax` takes the NaN of a year with no value as none of it.
    years = whole + np.minimum(np.fmax(1 - ratio(reached - amount, last), 0), 1)
    return np.where(amount > running[..., -1] * (1 + 1e-12), np.nan, years)
