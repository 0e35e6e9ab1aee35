"""Columns, tables and sentences that several templates share."""

from collections.abc import Iterable
from typing import Any

import pandas as pd

from xlpension.schema.kinds import SENTENCE, YEAR, ByUnit, Choice, Kind
from xlpension.text import Text
from xlpension.workbook.spec import Column, Plot, ResultTable

YEAR_LABEL = Text("Year", "연도")
SUMMARY = Text("Summary", "요약")
YEAR_COLUMN = Column("year", YEAR_LABEL, YEAR, aliases=("년도", "년", "시점", "회계연도"))

UNIT = Column(
    "unit",
    Text("Unit", "단위"),
    Choice(
        width=9,
        labels={
            "year": Text("year", "연도"),
            "age": Text("age", "세"),
            "years": Text("years", "년"),
            "rate": Text("rate", "비율"),
            "ratio": Text("ratio", "배수"),
            "amount": Text("amount", "금액"),
            "won": Text("won", "원"),
            "count": Text("count", "수"),
        },
    ),
)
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
        Column("check", Text("Check", "검증 항목"), Kind(width=66)),
        Column("status", Text("Result", "결과"), Choice(labels=_STATUS, width=11)),
        Column("nature", Text("Kind", "구분"), Choice(labels=_NATURE, width=13)),
        Column("expected", Text("Published", "공표치"), ByUnit()),
        Column("computed", Text("Computed", "계산값"), ByUnit()),
        Column("difference", Text("Difference", "차이"), ByUnit()),
        Column("tolerance", Text("Allowed", "허용 오차"), ByUnit()),
        UNIT,
        Column("source", Text("Source", "출처"), Kind(width=38)),
        Column("note", Text("Note", "비고"), SENTENCE),
    ),
)


def checks_line(checks: pd.DataFrame) -> Text:
    counts = {status: int((checks["status"] == status).sum()) for status in _STATUS}
    return Text(
        "Checks: {pass} pass, {gap} show a gap, {not_applicable} do not apply to these inputs.",
        "검증: 통과 {pass}건, 차이 {gap}건, 현재 입력에 해당 없음 {not_applicable}건.",
    ).format(**counts)


def plot_columns(title: Text, frame: pd.DataFrame, x: str, columns: Iterable[Column]) -> Plot:
    return Plot(title, frame[x].tolist(), [(column.label, frame[column.name].tolist()) for column in columns])


def plot_groups(
    title: Text, frame: pd.DataFrame, x: str, y: str, groups: dict[Any, Text], by: str = "scenario"
) -> Plot:
    """One series for each of the `groups` that the frame holds."""
    wide = frame.pivot(index=x, columns=by, values=y)
    return Plot(
        title, wide.index.tolist(), [(label, wide[name].tolist()) for name, label in groups.items() if name in wide]
    )


def fields_of(row: "pd.Series[Any]") -> dict[str, Any]:
    """A table's row, to fill a sentence with."""
    return {str(name): value for name, value in row.items()}


def named(columns: Iterable[Column], *names: str) -> tuple[Column, ...]:
    by_name = {column.name: column for column in columns}
    return tuple(by_name[name] for name in names)


def fan(title: Text, frame: pd.DataFrame, x: str, prefix: str) -> Plot:
    """A fan chart's series, from the columns that hold the 5th, 25th, 50th, 75th and 95th percentiles."""
    p5 = frame[f"{prefix}{5}"]
    p25 = frame[f"{prefix}{25}"]
    p50 = frame[f"{prefix}{50}"]
    p75 = frame[f"{prefix}{75}"]
    p95 = frame[f"{prefix}{95}"]
    outer = Text("Middle 90%", "가운데 90%")
    inner = Text("Middle 50%", "가운데 50%")
    series = [(Text("5th percentile", "5백분위"), p5), (outer, p25 - p5), (inner, p75 - p25), (outer, p95 - p75)]
    return Plot(title, frame[x].tolist(), [*series, (Text("Median", "중앙값"), p50)])
