"""A reform of the pension age, as an overlay on each statute's own table."""

import math

import numpy as np

from xlpension.actuarial import Floats, Ints
from xlpension.law import months
from xlpension.law.dated import Provision
from xlpension.law.economy import YEARS
from xlpension.law.national.benefits import normal_age
from xlpension.law.parameters import Law, Overlay

# The pace of each scheme's last rise: a year of age for so many birth years, or years of leaving.
NATIONAL_PACE = 4
OCCUPATIONAL_PACE = 3
_BY_HIRING = ("hired_before_1996", "hired_before_2010", "hired_later")


def phased(current: Floats, reached: Ints, target: float, pace: int) -> Floats:
    """The ages by year, when they move from the first year reached by one every `pace` years. 0 is at once.

    A rise neither slows one that is law already, nor adds its step to that one's.
    """
    first = int(reached[0])
    steps = 1 + (np.arange(len(current)) - first) // pace if pace else np.inf
    if target >= current[first]:
        moving = np.minimum(np.maximum(current[first - 1] + steps, current), target)
    else:
        moving = np.maximum(current[first] - steps, target)
    return np.where(np.arange(len(current)) >= first, moving, current)


def national_overlay(law: Law, from_year: int, target: float | None, pace: int, by_birth: Floats) -> Overlay:
    """For those whose pension would start from that year. `by_birth` has the ages that are set outright, or NaN."""
    current = normal_age(law, YEARS)
    reached = np.flatnonzero(YEARS + current >= from_year)
    ages = current if target is None else phased(current, reached, target, pace)
    # A lower age cannot start a pension before the reform.
    ages = np.maximum(np.where(np.isnan(by_birth), ages, by_birth), from_year - YEARS)
    changes = [row for row in reached if row == reached[0] or ages[row] != ages[row - 1]]
    return {"normal_age": [Provision(months.january(int(YEARS[row])), (ages[row],)) for row in changes]}


def occupational_overlay(law: Law, from_year: int, target: float | None, pace: int, by_year: Floats) -> Overlay:
    """For all who leave from that year, but those hired before 1996 who have earned a pension at once."""
    reached = np.flatnonzero(from_year <= YEARS)
    columns = []
    for column in _BY_HIRING:
        current = law["start_age"].at(months.january(YEARS), column)
        ages = current if target is None else phased(current, reached, target, pace)
        columns.append(np.where(np.isnan(by_year), ages, by_year))
    rows = np.array(columns).T
    changes = [row for row in reached if row == reached[0] or (rows[row] != rows[row - 1]).any()]
    # Nobody's wait is cut short by being forced to leave.
    return {
        "start_age": [Provision(months.january(int(YEARS[row])), (*rows[row], math.inf, math.inf)) for row in changes]
    }
