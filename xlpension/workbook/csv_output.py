"""Result tables as CSV: English names whatever the workbook's language, and text that stays text."""

import io
from pathlib import Path
from typing import Any

import pandas as pd

from xlpension import progress
from xlpension.errors import refuse
from xlpension.schema.columns import ResultTable
from xlpension.text import Text
from xlpension.workbook.files import check_replaceable, replacing

_FORMULA_OPENERS = ("=", "+", "-", "@", "\t", "\r")
_ROWS_AT_ONCE = 20_000
_ANOTHER_TABLE = Text(
    "This file is not an earlier run's result, and a result of the same name would replace it. Choose another folder.",
    "이전 실행의 결과가 아닌 파일인데 같은 이름의 결과가 덮어쓰게 됩니다. 다른 폴더를 지정하세요.",
)


def write_csv(frame: pd.DataFrame, result: ResultTable, path: Path, *, with_bom: bool = False) -> None:
    """Excel takes a CSV file for UTF-8 only if it starts with a byte-order mark, which programs do not expect."""
    frame = frame[result.csv_columns]
    words = [str(name) for name in frame if not pd.api.types.is_numeric_dtype(frame[name])]
    with replacing(path) as stream:
        text = io.TextIOWrapper(stream, encoding="utf-8-sig" if with_bom else "utf-8", errors="replace", newline="")
        for start in range(0, max(len(frame), 1), _ROWS_AT_ONCE):
            progress.report(Text("Writing CSV", "CSV를 쓰는 중"), start / max(len(frame), 1))
            part = frame.iloc[start : start + _ROWS_AT_ONCE]
            part = part.assign(**{name: part[name].map(_as_text) for name in words})
            part.to_csv(text, index=False, header=not start, lineterminator="\r\n")
        text.detach()


def check_not_another_table(result: ResultTable, path: Path) -> None:
    """A file that happens to have a result's name, such as a user's own roster.csv, is not for replacing."""
    check_replaceable(path)
    if path.is_file():
        with path.open("rb") as stream:
            first_line = stream.readline(10_000).decode("utf-8-sig", "replace").strip()
        # Another template's table of this name has other columns, but starts with the same one.
        if first_line and first_line.partition(",")[0] != result.csv_columns[0]:
            refuse(str(path), _ANOTHER_TABLE)


def _as_text(value: Any) -> Any:
    """English, and with an apostrophe where a spreadsheet would otherwise take it for a formula."""
    if isinstance(value, Text):
        value = value.en
    return f"'{value}" if isinstance(value, str) and value.startswith(_FORMULA_OPENERS) else value
