"""Discounting yearly flows. The rate of a year applies from its start to its end."""

from typing import Literal

import numpy as np

from xlpension.actuarial import Floats

Timing = Literal["start", "middle", "end"]
YEAR_ELAPSED: dict[Timing, float] = {"start": 0.0, "middle": 0.5, "end": 1.0}


def accumulation(rates: Floats) -> Floats:
    """What 1 grows to by the start of each year and by the end of the last: one more value than rates."""
    ones = np.ones((*rates.shape[:-1], 1))
    return np.concatenate([ones, np.cumprod(1 + rates, axis=-1)], axis=-1)


def discount(rates: Floats, timing: Timing = "start") -> Floats:
    """The value, at the start of the first year, of 1 paid in each year."""
    return np.asarray((1 + rates) ** -YEAR_ELAPSED[timing] / accumulation(rates)[..., :-1])


def present_value(flows: Floats, rates: Floats, timing: Timing = "start") -> Floats:
    return np.asarray((flows * discount(rates, timing)).sum(axis=-1))


def remaining_value(flows: Floats, rates: Floats, timing: Timing = "start") -> Floats:
    """For each year, the value at its start of the flows from that year on."""
    from_the_end = np.cumsum((flows * discount(rates, timing))[..., ::-1], axis=-1)[..., ::-1]
    return from_the_end * accumulation(rates)[..., :-1]
