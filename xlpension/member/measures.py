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
    return np.asarray(ratio(present_value(benefits, rates), present_value(contributions, rates)))
