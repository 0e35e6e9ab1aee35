"""Filling the years between published ones."""

from typing import Literal

import numpy as np

from xlpension.actuarial import Floats, Ints

Method = Literal["smooth", "constant_growth"]


def fill_amounts(given_years: Ints, amounts: Floats, years: Ints, method: Method) -> Floats:
    """Interpolate logarithms, or the amounts themselves where one is zero. Given years come back exactly."""
    position = np.searchsorted(given_years, years).clip(max=len(given_years) - 1)
    given = given_years[position] == years
    if given.all():
        return np.asarray(amounts[position])
    in_logs = bool((amounts > 0).all())
    points = np.log(amounts) if in_logs else amounts
    if method == "smooth":
        from scipy.interpolate import PchipInterpolator

        curve = np.asarray(PchipInterpolator(given_years, points)(years), dtype=np.float64)
    else:
        curve = np.interp(years, given_years, points)
    return np.where(given, amounts[position], np.exp(curve) if in_logs else curve)


def fill_rates(given_years: Ints, rates: Floats, years: Ints) -> Floats:
    """A rate covers the years since the one given before it, as a period mean does. The last one carries on."""
    return np.asarray(rates[np.searchsorted(given_years, years).clip(max=len(given_years) - 1)])
