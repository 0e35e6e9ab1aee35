"""The standard normal distribution. SciPy loads only when it is first used."""

import numpy as np

from xlpension.actuarial import Floats


def cdf(z: Floats) -> Floats:
    from scipy.special import ndtr

    return np.asarray(ndtr(z), dtype=np.float64)


def quantile(chance: Floats) -> Floats:
    from scipy.special import ndtri

    return np.asarray(ndtri(chance), dtype=np.float64)
