"""Root finding over whole arrays of problems."""

from collections.abc import Callable

import numpy as np

from xlpension.actuarial import Floats

_HALVINGS = 60


def bisect(rising: Callable[[Floats], Floats], low: Floats, high: Floats) -> Floats:
    """Where a rising function crosses zero: `low` if it is past zero there, NaN if it is still short at `high`."""
    reachable = rising(high) >= 0
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        short = rising(middle) < 0
        low = np.where(short, middle, low)
        high = np.where(short, high, middle)
    return np.where(reachable, low, np.nan)
