"""The value of continuous saving under random returns and wages (Tahani and Robinson, 2010).

The mean and variance are exact. Chances and quantiles come from the lognormal law with those two moments.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from xlpension.actuarial import Floats, normal
from xlpension.actuarial.annuities import relative_expm1

_CLOSE = 1e-3
# The chance bends too sharply near a share of 0 for five points to trace it.
_GRID = np.linspace(0, 1, 201)
_EDGE = 30
_ZOOMS = 4


def second_difference(a: Floats, b: Floats) -> Floats:
    """The divided difference of eˣ at 0, a and b, accurate where any of them meet."""
    low = np.minimum(np.minimum(a, b), 0.0)
    high = np.maximum(np.maximum(a, b), 0.0)
    middle = a + b - low - high
    apart = high - low > _CLOSE
    slopes = np.exp(high) * relative_expm1(middle - high) - np.exp(middle) * relative_expm1(low - middle)
    if apart.all():
        return np.asarray(slopes / (high - low))
    centre = (low + middle + high) / 3
    series = np.exp(centre) * (1 / 2 + sum((point - centre) ** 2 for point in (low, middle, high)) / 48)
    return np.asarray(np.where(apart, slopes / np.where(apart, high - low, 1.0), series))


@dataclass(frozen=True)
class Account:
    """Rates are continuous. Saving starts at `saving` a year; its shocks correlate with the risky asset's."""

    saving: Floats | float
    years: Floats | float
    riskless: Floats | float
    mean_return: Floats | float
    volatility: Floats | float
    risky_share: Floats | float
    saving_growth: Floats | float = 0.0
    saving_volatility: Floats | float = 0.0
    correlation: Floats | float = 0.0
    wealth: Floats | float = 0.0

    @cached_property
    def drift(self) -> Floats:
        return np.asarray((1 - self.risky_share) * self.riskless + self.risky_share * self.mean_return)

    @cached_property
    def mean(self) -> Floats:
        saved = self.saving * self.years * relative_expm1((self.saving_growth - self.drift) * self.years)
        return np.asarray(np.exp(self.drift * self.years) * (self.wealth + saved))

    @cached_property
    def second_moment(self) -> Floats:
        risk = self.risky_share * self.volatility
        years = self.years
        own = 2 * self.drift + risk**2
        cross = self.saving_growth + self.correlation * risk * self.saving_volatility + self.drift - own
        of_saving = 2 * self.saving_growth + self.saving_volatility**2 - own
        mixed = 2 * self.wealth * self.saving * years * relative_expm1(cross * years)
        saved = 2 * (self.saving * years) ** 2 * second_difference(cross * years, of_saving * years)
        return np.asarray(np.exp(own * years) * (self.wealth**2 + mixed + saved))

    @cached_property
    def _log_variance(self) -> Floats:
        random = (self.mean > 0) & (
            (self.risky_share * self.volatility != 0) | (self.saving * self.saving_volatility != 0)
        )
        excess = np.where(random, self.second_moment, 1.0) / np.where(random, self.mean, 1.0) ** 2
        return np.asarray(np.log(np.maximum(excess, 1.0)))

    @property
    def deviation(self) -> Floats:
        return self.mean * np.sqrt(np.expm1(self._log_variance))

    def quantile(self, chance: Floats) -> Floats:
        return np.asarray(
            self.mean * np.exp(np.sqrt(self._log_variance) * normal.quantile(chance) - self._log_variance / 2)
        )

    def _margin(self, target: Floats | float) -> Floats:
        """How many standard deviations the median is above the target; infinite where the outcome is certain."""
        uncertain = (self._log_variance > 0) & (target > 0)
        variance = np.where(uncertain, self._log_variance, 1.0)
        log_ratio = np.log(np.where(uncertain, self.mean, 1.0) / np.where(uncertain, target, 1.0))
        certain = np.where(self.mean >= target * (1 - 1e-12), np.inf, -np.inf)
        return np.where(uncertain, (log_ratio - variance / 2) / np.sqrt(variance), certain)

    def chance_of(self, target: Floats | float) -> Floats:
        return normal.cdf(self._margin(target))

    def best_share(self, target: float, most: float) -> float:
        """For one account: the lowest share with the best chance. A grid finds the peak; near an end, finer ones."""
        low = 0.0
        high = most
        for _ in range(_ZOOMS):
            shares = low + (high - low) * _GRID
            margins = replace(self, risky_share=shares)._margin(target)
            best = int(margins.argmax())
            if _EDGE <= best < len(_GRID) - 2 and math.isfinite(margins[best - 2 : best + 3].sum()):
                return float(shares[best] + (shares[1] - low) * _peak(*margins[best - 2 : best + 3].tolist()))
            low = shares[max(best - 1, 0)]
            high = shares[min(best + 1, len(_GRID) - 1)]
        return float(shares[best])


def _peak(far_left: float, left: float, top: float, right: float, far_right: float) -> float:
    """How many steps from the middle of five equally spaced values a smooth curve through them is highest."""
    slope = (far_left - far_right + 8 * (right - left)) / 12
    bend = (16 * (left + right) - far_left - far_right - 30 * top) / 12
    twist = (far_right - far_left) / 2 + left - right
    return -slope / (bend - twist * slope / bend / 2) if bend < -1e-12 else 0.0
