"""Turning result tables into what a chart or a sentence shows."""

from collections.abc import Iterable
from typing import Any

import pandas as pd

from xlpension.schema.columns import Column
from xlpension.text import Text
from xlpension.workbook.spec import Plot

SUMMARY = Text("Summary", "요약")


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
