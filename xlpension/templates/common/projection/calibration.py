"""Fitting a scheme's named parameters to its history and its current-law path. No scenario result is used."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from xlpension.actuarial import Floats
from xlpension.schema.inputs import Declared
from xlpension.templates.common.checks import Check

MOST_PARAMETERS = 12


def calibrate(inputs: Declared, targets: Callable[[Any], Iterable[Check]]) -> dict[str, float]:
    """Least squares on the targets' misses, each in units of its tolerance, starting from the present fit."""
    from scipy.optimize import least_squares

    bounds = {name: cell.bounds for name, cell in inputs.cells().items() if cell.bounds}
    assert len(bounds) <= MOST_PARAMETERS
    low, high = np.array(list(bounds.values())).T

    def values(position: Floats) -> dict[str, Any]:
        return dict(zip(bounds, (low + position * (high - low)).tolist(), strict=True))

    def misses(position: Floats) -> Floats:
        return np.array([check.difference / check.tolerance for check in targets(replace(inputs, **values(position)))])

    present = np.array([getattr(inputs, name) for name in bounds])
    first = np.clip((present - low) / (high - low), 0.1, 0.9)
    best = least_squares(misses, first, bounds=(0, 1), diff_step=[2e-3] * len(bounds), xtol=1e-3, ftol=1e-3)
    return {name: float(f"{value:.4g}") for name, value in values(best.x).items()}
