"""Months as whole numbers, counted from January of year 0. Service and dates in force are reckoned in them."""

import datetime as dt
from typing import TypeVar

import numpy as np

from xlpension.actuarial import Ints

Whole = TypeVar("Whole", int, Ints, int | Ints)
_EPOCH = dt.date(1970, 1, 1)


def january(year: Whole) -> Whole:
    return year * 12


def december(year: Whole) -> Whole:
    return year * 12 + 11


def of_date(day: dt.date) -> int:
    return january(day.year) + day.month - 1


def last_served(exit_date: dt.date) -> int:
    """Service runs to the month of the day before leaving."""
    return of_date(exit_date - dt.timedelta(days=1))


def first_day(month: int) -> dt.date:
    return dt.date(month // 12, month % 12 + 1, 1)


def of_days(days: Ints) -> Ints:
    """The month of each day, given as `date.toordinal` counts it."""
    since_1970 = np.asarray(days - _EPOCH.toordinal()).astype("M8[D]").astype("M8[M]").astype(np.int64)
    return np.asarray(since_1970 + of_date(_EPOCH))


def label(month: int) -> str:
    return f"{month // 12}-{month % 12 + 1:02}"


def parse(text: str) -> int:
    """From "2026" or "2026-07"."""
    year, _, month = text.partition("-")
    return january(int(year)) + int(month or 1) - 1
