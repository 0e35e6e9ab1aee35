"""Rules that raise pensions in payment."""

from typing import Literal

import numpy as np

from xlpension.actuarial import Floats

Form = Literal["rate", "level"]


def adjusted_cpi(cpi: Floats, dependency_growth: Floats, alpha: Floats | float, form: Form) -> Floats:
    """The price rise, cut by a share `alpha` of the growth in the dependency ratio."""
    kept = 1 - alpha * dependency_growth
    return np.asarray(cpi * kept if form == "rate" else (1 + cpi) * kept - 1)
