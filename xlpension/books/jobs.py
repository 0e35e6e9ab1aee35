"""What can be done to workbook files: make one, run one, and export its tables."""

import io
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from xlpension.books import templates
from xlpension.books.files import check_replaceable, replacing
from xlpension.books.run import Outcome, Progress, run
from xlpension.books.xlsx.book import FileBook
from xlpension.errors import refuse
from xlpension.text import Language, Text

_FORMULA_OPENERS = ("=", "+", "-", "@", "\t", "\r")


def new_workbook(template_name: str, path: Path, language: Language) -> Outcome:
    """Write a template, filled with its example and already run."""
    from xlpension.books.layout import lay_out

    if path.suffix.lower() != ".xlsx":
        refuse(str(path), "The name must end in .xlsx.", "파일 이름은 .xlsx로 끝나야 합니다.")
    book = FileBook(lay_out(templates.load(template_name), language), str(path))
    outcome = run(book, {})
    with replacing(path) as stream:
        book.save(stream)
    return outcome


def run_workbook(path: Path, out: Path, settings: Mapping[str, str], progress: Progress) -> Outcome:
    book = FileBook.open(path)
    if out.suffix.lower() != path.suffix.lower():
        refuse(
            str(out),
            f"The name must end in {path.suffix}, like the original.",
            f"원본처럼 {path.suffix}로 끝나야 합니다.",
        )
    check_replaceable(out)
    outcome = run(book, settings, progress)
    with replacing(out) as stream:
        book.save(stream)
    return outcome


def export_tables(outcome: Outcome, folder: Path) -> None:
    for result in outcome.template.results:
        write_csv(
            outcome.tables[result.name][[column.name for column in result.columns]], folder / f"{result.name}.csv"
        )


def write_csv(frame: pd.DataFrame, path: Path) -> None:
    words = {name: frame[name].map(_as_text) for name in frame if not pd.api.types.is_numeric_dtype(frame[name])}
    with replacing(path) as stream:
        text = io.TextIOWrapper(stream, encoding="utf-8", errors="replace", newline="")
        frame.assign(**{str(name): values for name, values in words.items()}).to_csv(
            text, index=False, lineterminator="\r\n"
        )
        text.detach()


def _as_text(value: Any) -> Any:
    """English, and with an apostrophe where a spreadsheet would otherwise take it for a formula."""
    if isinstance(value, Text):
        value = value.en
    return f"'{value}" if isinstance(value, str) and value.startswith(_FORMULA_OPENERS) else value
