"""The guarantee inside DB, priced by Black and Scholes on an account worth 1: DB = DC + put − call.

The guaranteed return compounds yearly; the riskless rate is continuous.
"""

import numpy as np

from xlpension.actuarial import Floats
from xlpension.actuarial.normal import cdf

_NEGLIGIBLE = 1e-100
_SETTLED = 1e-8
_MOST_STEPS = 100


def log_moneyness(guarantee: Floats, riskless: Floats, years: Floats) -> Floats:
    """The logarithm of the strike's present value."""
    return np.asarray((np.log1p(guarantee) - riskless) * years)


def _option(log_strike: Floats, spread: Floats, sign: int) -> Floats:
    """A call for sign 1, a put for −1."""
    strike = np.exp(log_strike)
    safe = np.where(spread > 0, spread, 1.0)
    upper = -log_strike / safe + safe / 2
    priced = sign * (cdf(sign * upper) - strike * cdf(sign * (upper - safe)))
    return np.maximum(np.where(spread > 0, priced, sign * (1 - strike)), 0)


def put(guarantee: Floats, riskless: Floats, volatility: Floats, years: Floats) -> Floats:
    return _option(log_moneyness(guarantee, riskless, years), volatility * np.sqrt(years), -1)


def call(guarantee: Floats, riskless: Floats, volatility: Floats, years: Floats) -> Floats:
    return _option(log_moneyness(guarantee, riskless, years), volatility * np.sqrt(years), 1)


def fair_match(guarantee: Floats, riskless: Floats, years: Floats) -> Floats:
    """put − call, which does not depend on volatility."""
    return np.expm1(log_moneyness(guarantee, riskless, years))


@np.errstate(all="ignore")
def collar_cap(guarantee: Floats, riskless: Floats, volatility: Floats, years: Floats) -> Floats:
    """The yearly return whose call costs as much as the put. NaN where that would be below the guarantee."""
    floor = log_moneyness(guarantee, riskless, years)
    spread = volatility * np.sqrt(years)
    cost = _option(floor, spread, -1)
    # As volatility vanishes, the cap and the floor lie equally far from the riskless return.
    log_strike = -floor
    # The logarithm of a call's price is concave in that of its strike, so Newton's method cannot stray.
    for _ in range(_MOST_STEPS):
        lower = -log_strike / spread - spread / 2
        exercised = np.exp(log_strike) * cdf(lower)
        price = cdf(lower + spread) - exercised
        step = np.where((cost > _NEGLIGIBLE) & (price > 0), np.log(price / cost) * price / exercised, 0.0)
        log_strike = log_strike + step
        if abs(step).max() < _SETTLED:
            break
    return np.where(floor > 1e-14, np.nan, np.expm1(log_strike / years + riskless))
