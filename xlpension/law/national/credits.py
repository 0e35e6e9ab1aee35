"""Months of membership that are granted without contributions."""

from collections.abc import Sequence

import numpy as np

from xlpension.actuarial import Floats, Ints
from xlpension.law import months
from xlpension.law.parameters import Law

# A child's birth falls in one of three eras: before any credit, under the first, and under the 2025 reform.
BIRTH_ERAS = (2007, 2008, 2026)
_LEAST_MILITARY_MONTHS = 6


def military_months(law: Law, served: Floats, end_month: Ints) -> Floats:
    """Service must have begun once the credit existed; how much counts goes by when it ended."""
    table = law["military_credit"]
    most = table.at(end_month, "months")
    entitled = (table.at((end_month - served + 1).astype(np.int64), "months") > 0) & (served >= _LEAST_MILITARY_MONTHS)
    return np.asarray(entitled * np.where(table.at(end_month, "flat") > 0, most, np.minimum(served, most)))


def birth_months(law: Law, children_by_era: Sequence[Floats]) -> Floats:
    """Each child earns by its rank and its era. The limit is that of the youngest child's era."""
    table = law["birth_credit"]
    older = total = limit = np.zeros(np.broadcast_shapes(*map(np.shape, children_by_era)))
    for era, children in zip(BIRTH_ERAS, children_by_era, strict=True):
        first, second, further, most = (table.at(months.january(era), column) for column in table.columns)
        ranks = [np.clip(older + children - rank, 0, 1) - np.clip(older - rank, 0, 1) for rank in (0, 1)]
        total = total + ranks[0] * first + ranks[1] * second + (children - ranks[0] - ranks[1]) * further
        older = older + children
        limit = np.where(children > 0, most, limit)
    return np.minimum(total, limit)


def unemployment_months(law: Law, claimed: Floats) -> Floats:
    return np.minimum(claimed, law["unemployment_credit"].latest("months"))
