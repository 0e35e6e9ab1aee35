"""Months of membership that are granted without contributions. Articles are those of the National Pension Act."""

from collections.abc import Sequence

import numpy as np

from xlpension.actuarial import Floats, Ints
from xlpension.law import months
from xlpension.law.parameters import Law

# A child's birth falls in one of four eras: before any credit, under the first, under the 2025 reform, and Act 22096.
BIRTH_ERAS = (2007, 2008, 2026, 2027)


def military_months(law: Law, served: Floats, end_month: Ints) -> Floats:
    """Art. 18. Service must have begun once the credit existed (Act 8541 addendum art. 19).

    How much counts goes by when it ended (Act 20903 addendum art. 2). From 2027 all of it does (Act 22096).
    """
    table = law["military_credit"]
    first_month = (end_month - served + 1).astype(np.int64)
    entitled = (table.at(first_month, "months") > 0) & (served >= table.at(end_month, "least_served"))
    limit = table.at(end_month, "months")
    is_flat = table.at(end_month, "flat") > 0
    return np.asarray(entitled * np.where(is_flat, limit, np.minimum(served, limit)))


def military_share_of_a(law: Law, end_month: Ints) -> Floats:
    """Art. 51(1)2: the income at which those months count."""
    return law["military_credit"].at(end_month, "share_of_a")


def birth_months(law: Law, children_by_era: Sequence[Floats]) -> Floats:
    """Art. 19. Each child earns by its rank and its era. The limit is that of the youngest child's era."""
    table = law["birth_credit"]
    older = total = limit = np.zeros(np.broadcast_shapes(*map(np.shape, children_by_era)))
    for era, children in zip(BIRTH_ERAS, children_by_era, strict=True):
        month = months.january(era)
        so_far = older + children
        firsts = np.clip(so_far, 0, 1) - np.clip(older, 0, 1)
        seconds = np.clip(so_far - 1, 0, 1) - np.clip(older - 1, 0, 1)
        total = total + firsts * table.at(month, "first")
        total = total + seconds * table.at(month, "second")
        total = total + (children - firsts - seconds) * table.at(month, "further")
        limit = np.where(children > 0, table.at(month, "most"), limit)
        older = so_far
    return np.minimum(total, limit)


def unemployment_months(law: Law, claimed: Floats | float, last_month: Ints) -> Floats:
    """Art. 19-2."""
    return np.minimum(claimed, law["unemployment_credit"].at(last_month, "months"))
