"""Refit the mortality model: `python -m tools.fit_mortality TABLES.csv`.

The file has Statistics Korea's complete life tables (KOSIS DT_1B42) as year, sex, age, qx.
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.optimize import brentq, least_squares

from xlpension import data
from xlpension.actuarial import Floats
from xlpension.actuarial.mortality import LAST_AGE, SEXES, death_chances, expectancy, projected_trend, survival_curve

OPEN_AGE = 100
MATCHED_AGE = 60
PROJECTED_AGE = 65
_CREDIT = (
    "# Lee-Carter model of Statistics Korea's life tables (KOSIS DT_1B42), by tools.fit_mortality. Status: derived.\n"
)


def life_expectancy(deaths: Floats, age: int) -> Floats:
    return expectancy(survival_curve(deaths[..., age:]))


def log_hazards(tables: pd.DataFrame) -> Floats:
    """By year and age. From the open age on, the rise over the last ten ages continues."""
    deaths = tables.pivot(index="year", columns="age", values="qx").to_numpy()[:, :OPEN_AGE]
    logs = np.log(-np.log1p(-deaths))
    slope = (logs[:, -1:] - logs[:, -11:-10]) / 10
    return np.hstack([logs, logs[:, -1:] + slope * np.arange(1, LAST_AGE - OPEN_AGE + 2)])


def fit_history(logs: Floats) -> tuple[Floats, Floats, Floats]:
    """The level is the last year's, so that year is exact. Each year's trend matches its life expectancy at 60."""
    first_component = np.linalg.svd(logs - logs.mean(axis=0), full_matrices=False)[2][0]
    level = logs[-1]
    sensitivity = np.maximum(first_component / first_component.sum(), 0)

    def matching(target: float) -> float:
        def gap(trend: float) -> float:
            return float(life_expectancy(death_chances(level, sensitivity, np.array(trend)), MATCHED_AGE)) - target

        return float(brentq(gap, -100, 500))

    observed = life_expectancy(-np.expm1(-np.exp(logs)), MATCHED_AGE)
    return level, sensitivity, np.array([matching(target) for target in observed])


def fit_projection(level: Floats, sensitivity: Floats, last_year: int, sex: str) -> Floats:
    """Two parameters, fitted to Statistics Korea's projected life expectancy at 65."""
    official = data.table("life_expectancy_projected").query(f"age == {PROJECTED_AGE} and year > {last_year}")
    ahead = official["year"].to_numpy() - last_year

    def gaps(guess: Floats) -> Floats:
        trend = projected_trend(guess[0], guess[1], ahead.max())[ahead - 1]
        return np.asarray(life_expectancy(death_chances(level, sensitivity, trend), PROJECTED_AGE) - official[sex])

    return np.asarray(least_squares(gaps, [-3.0, 0.99], bounds=([-20, 0.8], [0, 1])).x)


def fitted(tables: pd.DataFrame) -> dict[str, pd.DataFrame]:
    ages = pd.DataFrame({"age": range(LAST_AGE + 1)})
    trends = pd.DataFrame({"year": sorted(set(tables["year"]))})
    projection = []
    for sex in SEXES:
        level, sensitivity, trend = fit_history(log_hazards(tables[tables["sex"] == sex]))
        ages[f"{sex}_level"] = level
        ages[f"{sex}_sensitivity"] = sensitivity
        trends[sex] = trend.round(3) + 0.0
        projection.append((sex, *fit_projection(level, sensitivity, tables["year"].max(), sex)))
    columns = ["sex", "pace", "persistence"]
    return {
        "mortality_ages": ages,
        "mortality_trend": trends,
        "mortality_projection": pd.DataFrame(projection, columns=columns),
    }


if __name__ == "__main__":
    for name, frame in fitted(pd.read_csv(Path(sys.argv[1]))).items():
        text = _CREDIT + frame.to_csv(index=False, float_format="%.6g", lineterminator="\n")
        (data.FOLDER / f"{name}.csv").write_text(text, encoding="utf-8", newline="\n")
