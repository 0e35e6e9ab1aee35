"""Identities, and comparisons with published figures."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any, Literal

import pandas as pd

from xlpension.text import NOTHING, Text

Nature = Literal["identity", "recomputed", "fitted", "predicted"]
Unit = Literal["year", "rate", "ratio", "amount", "count"]

EDITED = Text(
    "The inputs differ from those behind the published figure.",
    "입력이 공표 수치의 전제와 달라 비교하지 않습니다.",
)
_ROUNDING = 1e-12


@dataclass(frozen=True)
class Check:
    """`cause` explains a gap and shows only when there is one. `skipped` says why the comparison does not apply."""

    subject: Text
    nature: Nature
    unit: Unit
    expected: float
    computed: float | None
    tolerance: float
    source: Text = NOTHING
    cause: Text = NOTHING
    skipped: Text = NOTHING

    @property
    def difference(self) -> float:
        return math.nan if self.skipped or self.computed is None else self.computed - self.expected

    @property
    def status(self) -> str:
        if self.skipped:
            return "not_applicable"
        return "pass" if abs(self.difference) <= self.tolerance + _ROUNDING else "gap"


def identity(subject: Text, largest_relative_error: float) -> Check:
    return Check(subject, "identity", "ratio", 0.0, largest_relative_error, 1e-9)


def relative(
    subject: Text,
    nature: Nature,
    unit: Unit,
    expected: float,
    computed: float,
    share: float,
    source: Text,
    cause: Text = NOTHING,
) -> Check:
    """A comparison whose tolerance is a share of the published figure."""
    return Check(subject, nature, unit, expected, computed, share * abs(expected), source, cause)


def unless_edited(checks: Iterable[Check], edited: bool) -> list[Check]:
    return [replace(check, skipped=EDITED) if edited else check for check in checks]


def differs(inputs: Any, shipped: Any, names: Iterable[str]) -> bool:
    """Whether any of the named inputs is not as it shipped. Tables are compared by the columns that shipped."""

    def same(given: Any, original: Any) -> bool:
        if isinstance(original, pd.DataFrame):
            return len(given) == len(original) and all(
                map(same, given[original.columns].to_numpy().flat, original.to_numpy().flat)
            )
        if pd.isna(given) or pd.isna(original):
            return bool(pd.isna(given) and pd.isna(original))
        return math.isclose(given, original, rel_tol=1e-9) if isinstance(original, float) else bool(given == original)

    return not all(same(getattr(inputs, name), getattr(shipped, name)) for name in names)


def checks_table(checks: Iterable[Check]) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "check": check.subject,
            "status": check.status,
            "nature": check.nature,
            "expected": check.expected,
            "computed": math.nan if check.skipped else check.computed,
            "difference": check.difference,
            "tolerance": check.tolerance,
            "unit": check.unit,
            "source": check.source,
            "note": check.skipped or (check.cause if check.status == "gap" else NOTHING),
        }
        for check in checks
    )
