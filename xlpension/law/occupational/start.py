"""When the pension starts, what starting early costs, and what a survivor keeps."""

import numpy as np

from xlpension.actuarial import Flags, Floats, Ints
from xlpension.law import months
from xlpension.law.occupational.record import NEW_PAY_BASE
from xlpension.law.parameters import Law

_AGE_LIMIT_INTRODUCED = 1996
_AGE_LIMIT_EXTENDED = 2001


def start_age(law: Law, first_month: Ints, last_month: Ints, credited: Floats | float = 0.0) -> Floats:
    """The age from which the pension is paid. It goes by the year of leaving; zero means at once."""
    table = law["start_age"]
    hired = first_month // 12
    early, middle, late = (table.at(last_month, column) for column in table.columns[:3])
    # Those hired before any age limit keep that right by serving twice what they lacked of 20 years in 2001.
    needed = 12 * law["vesting"].at(months.january(_AGE_LIMIT_EXTENDED), "years")
    lacking = needed - (months.january(_AGE_LIMIT_EXTENDED) - first_month + credited)
    at_once = (lacking <= 0) | (last_month - first_month + 1 + credited >= needed + lacking)
    return np.where(
        hired < _AGE_LIMIT_INTRODUCED, np.where(at_once, 0, early), np.where(hired < NEW_PAY_BASE, middle, late)
    )


def start_month(
    law: Law,
    birth_month: Ints,
    first_month: Ints,
    last_month: Ints,
    credited: Floats | float = 0.0,
    forced: Flags | bool = False,
) -> Ints:
    """The first month paid: the one after leaving, or after reaching the start age. A forced leaver may wait less."""
    table = law["start_age"]
    hired = first_month // 12
    due = birth_month + 12 * start_age(law, first_month, last_month, credited)
    middle = table.at(last_month, "wait_hired_before_2010")
    late = table.at(last_month, "wait_hired_later")
    wait = np.where(hired < _AGE_LIMIT_INTRODUCED, 0, np.where(hired < NEW_PAY_BASE, middle, late))
    due = np.where(forced, np.minimum(due, last_month + 12 * wait), due)
    return np.asarray(np.maximum(due, last_month) + 1, dtype=np.int64)


def most_early_months(law: Law) -> int:
    return int(12 * law["early_pension"].latest("years"))


def early_factor(law: Law, early_months: Ints | Floats) -> Floats:
    return np.asarray(1 - law["early_pension"].latest("cut") * np.ceil(early_months / 12))


def survivor_share(
    law: Law, first_month: Ints | int, death_month: Ints | int, has_own_pension: Flags | bool = False
) -> Floats:
    table = law["survivor"]
    early = table.at(death_month, "hired_before_2010")
    late = table.at(death_month, "hired_later")
    share = np.where(first_month < months.january(NEW_PAY_BASE), early, late)
    return np.asarray(share * np.where(has_own_pension, table.at(death_month, "with_own_pension"), 1))
