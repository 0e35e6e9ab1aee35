"""Identities, and comparisons with published figures."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any, Literal

import pandas as pd

from xlpension.schema.columns import Column, ResultTable
from xlpension.schema.common import SENTENCE
from xlpension.schema.kinds import ByUnit, Choice, Kind
from xlpension.templates.common.columns import UNIT
from xlpension.text import NOTHING, Text

Nature = Literal["identity", "recomputed", "fitted", "predicted"]
Unit = Literal["year", "years", "rate", "ratio", "amount", "won", "tn_won", "count"]

EDITED = Text(
    "The inputs differ from those behind the published figure.",
    "입력이 공표 수치의 전제와 달라 비교하지 않습니다.",
)
_ROUNDING = 1e-12
_STATUS = {"pass": Text("PASS", "통과"), "gap": Text("GAP", "차이"), "not_applicable": Text("n/a", "해당 없음")}
_NATURE = {
    "identity": Text("identity", "항등식"),
    "recomputed": Text("recomputed", "재계산"),
    "fitted": Text("fitted", "적합"),
    "predicted": Text("predicted", "예측"),
}
CHECKS = ResultTable(
    "checks",
    Text("Checks", "검증"),
    Text(
        "Computed at each run. Recomputed: from published inputs, with nothing fitted. Fitted: a parameter was "
        "calibrated to this figure. Predicted: the calibration did not use it.",
        "실행할 때마다 계산합니다. 재계산: 공표된 입력에서 보정 없이 계산. 적합: 이 수치에 맞춰 모수를 보정. "
        "예측: 보정에 쓰지 않은 수치.",
    ),
    (
        Column("check", Text("Check", "검증 항목"), Kind(width=78)),
        Column("status", Text("Result", "결과"), Choice(_STATUS, width=11)),
        Column("nature", Text("Kind", "구분"), Choice(_NATURE, width=13)),
        Column("expected", Text("Published", "공표치"), ByUnit()),
        Column("computed", Text("Computed", "계산값"), ByUnit()),
        Column("difference", Text("Difference", "차이"), ByUnit()),
        Column("tolerance", Text("Allowed", "허용 오차"), ByUnit()),
        UNIT,
        Column("source", Text("Source", "출처"), Kind(width=46)),
        Column("note", Text("Note", "비고"), SENTENCE),
    ),
)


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


def checks_line(checks: pd.DataFrame) -> Text:
    counts = {status: int((checks["status"] == status).sum()) for status in _STATUS}
    return Text(
        "Checks: {pass} pass, {gap} show a gap, {not_applicable} do not apply to these inputs.",
        "검증: 통과 {pass}건, 차이 {gap}건, 현재 입력에 해당 없음 {not_applicable}건.",
    ).format(**counts)
