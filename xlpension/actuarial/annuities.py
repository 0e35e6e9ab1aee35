"""Annuities certain: 1 at the end of each period, or growing from 1."""

import numpy as np

from xlpension.actuarial import Floats


def relative_expm1(x: Floats) -> Floats:
    """(eˣ − 1) / x, which is 1 at 0 and accurate near it."""
    nudged = x + (x == 0) * 1e-300
    quotient: Floats = np.expm1(nudged) / nudged
    return quotient


def future_value(rate: Floats, periods: Floats, growth: Floats | float = 0.0) -> Floats:
    """((1 + r)ⁿ − (1 + g)ⁿ) / (r − g), in a form that passes smoothly through r = g."""
    gap = np.log1p(rate) - np.log1p(growth)
    return np.asarray((1 + growth) ** (periods - 1) * periods * relative_expm1(gap * periods) / relative_expm1(gap))


def present_value(rate: Floats, periods: Floats, growth: Floats | float = 0.0) -> Floats:
    return np.asarray(future_value(rate, periods, growth) / (1 + rate) ** periods)
