"""Result tables as CSV: English names whatever the workbook's language, and text that stays text."""

import io
from pathlib import Path
from typing import Any

import pandas as pd

from xlpension import progress
from xlpension.schema.columns import ResultTable
from xlpension.text import Text
from xlpension.workbook.files import replacing

_FORMULA_OPENERS = ("=", "+", "-", "@", "\t", "\r")
_ROWS_AT_ONCE = 20_000


def write_csv(frame: pd.DataFrame, result: ResultTable, path: Path) -> None:
    frame = frame[[*result.csv_only, *(column.name for column in result.columns)]]
    words = [str(name) for name in frame if not pd.api.types.is_numeric_dtype(frame[name])]
    with replacing(path) as stream:
        text = io.TextIOWrapper(stream, encoding="utf-8", errors="replace", newline="")
        for start in range(0, max(len(frame), 1), _ROWS_AT_ONCE):
            progress.report(Text("Writing CSV", "CSV를 쓰는 중"), start / max(len(frame), 1))
            part = frame.iloc[start : start + _ROWS_AT_ONCE]
            part = part.assign(**{name: part[name].map(_as_text) for name in words})
            part.to_csv(text, index=False, header=not start, lineterminator="\r\n")
        text.detach()


def _as_text(value: Any) -> Any:
    """English, and with an apostrophe where a spreadsheet would otherwise take it for a formula."""
    if isinstance(value, Text):
        value = value.en
    return f"'{value}" if isinstance(value, str) and value.startswith(_FORMULA_OPENERS) else value
