"""The value of 1 a year, paid for life."""

import numpy as np

from xlpension.actuarial import Floats, Ints


def life_annuity(
    curves: Floats,
    which: Ints,
    rate: Floats,
    indexation: Floats,
    deferral: Ints,
    per_year: int = 1,
    in_advance: bool = True,
) -> Floats:
    """`curves` has a row of survival chances for each distinct life, and `which` picks each annuity's row.

    Payments rise once a year after the first. Within a year, deaths are spread evenly.
    """
    discount = 1 / (1 + rate)
    growth = discount * (1 + indexation)
    by_year = np.ascontiguousarray(np.pad(curves, ((0, 0), (0, int(np.max(deferral)) + 1))).T).ravel()
    first = which + deferral * len(curves)
    # Horner's rule over the years of payment; `later` weights each year by survival to its end.
    later = np.zeros(np.broadcast_shapes(first.shape, growth.shape))
    for year in range(curves.shape[1] - 1, 0, -1):
        later *= growth
        later += by_year[year * len(curves) :].take(first)
    earlier = by_year.take(first) + growth * later
    value = np.zeros_like(later)
    for moment in (np.arange(per_year) + (not in_advance)) / per_year:
        value += discount**moment * ((1 - moment) * earlier + moment * later)
    return np.asarray(value * discount**deferral / per_year)


def with_survivor(first: Floats, second: Floats, survivor_share: Floats | float) -> Floats:
    """The expected share paid when it is whole while the first lives, then reduced while the second does."""
    length = max(first.shape[-1], second.shape[-1])
    first = np.pad(first, [(0, 0)] * (first.ndim - 1) + [(0, length - first.shape[-1])])
    second = np.pad(second, [(0, 0)] * (second.ndim - 1) + [(0, length - second.shape[-1])])
    return np.asarray(first + survivor_share * second * (1 - first))
