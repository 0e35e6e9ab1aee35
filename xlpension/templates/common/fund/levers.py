"""Changes that the scenarios of every fund study can make."""

import numpy as np
import pandas as pd

from xlpension.actuarial import Floats, Ints


def stepped_rates(years: Ints, current: Floats, start: int, target: float | None, step: float | None) -> Floats:
    """The contribution rate as it moves to a target, by a step a year or at once. NaN where the current rate stands."""
    rate = np.where(years >= start, np.nan if target is None else target, np.nan)
    if step is None or pd.isna(step):
        return rate
    before = current[int(np.clip(start - 1 - years[0], 0, len(years) - 1))]
    reach = step * (years - start + 1)
    return np.asarray(before + np.clip(rate - before, -reach, reach))
