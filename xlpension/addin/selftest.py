"""Trying every formula and one projection in the user's own Excel, against Python's answers."""

import datetime as dt
import math
import platform
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from xlpension import jobs, progress
from xlpension.addin import doctor, links, places
from xlpension.addin.doctor import Finding
from xlpension.formulas import catalogue
from xlpension.templates import template_of
from xlpension.templates.formulas.examples_sheet import cell_name
from xlpension.text import NOTHING, Language, Text, same
from xlpension.workbook.cells import Book, Cell, area_of
from xlpension.workbook.live import LiveBook
from xlpension.workbook.run import run
from xlpension.workbook.xlsx.book import FileBook

_SEND = Text("Send this report to whoever gave you xlpension.", "이 보고서를 xlpension 배포 담당자에게 보내 주세요.")
# Results left as they were shipped must not pass for fresh ones.
_CHANGE = {"return_shift": "1%"}


def findings(app: Any, language: Language) -> list[Finding]:
    found = [Finding(same(f"{dt.datetime.now():%Y-%m-%d %H:%M}, {platform.platform()}, Excel {app.version}"))]
    found += doctor.findings()
    trials = {"fund_valuation": _projection} | ({} if places.platform() == places.MAC else {"formulas": _formulas})
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        for template, trial in trials.items():
            progress.report(Text("Self-test", "자가 진단"))
            path = Path(folder) / f"self-test-{template}.xlsx"
            try:
                jobs.new_workbook(template, path, language)
                found += trial(app, path)
            except Exception as error:
                found.append(Finding(same(f"{template}: {error!r}"), _SEND))
    return found


@contextmanager
def _opened(app: Any, path: Path) -> Iterator[Any]:
    book = app.books.open(str(path))
    try:
        yield book
    finally:
        book.close()


def _cells(book: Book, name: str) -> list[Cell]:
    area = area_of(book, name)
    return [cell for row in book.read(area) for cell in row] if area else []


def _formulas(app: Any, path: Path) -> Iterator[Finding]:
    with _opened(app, path) as book:
        live = LiveBook(book, date1904=False)
        for formula in catalogue().values():
            # The file holds each answer already; entering the formula again makes Excel ask for it.
            if area := area_of(live, cell_name(formula)):
                live.range(area).formula = live.range(area).formula
        links.repair(book)
        for formula in catalogue().values():
            (value,) = _cells(live, cell_name(formula))
            example = formula.example
            right = isinstance(value, float) and abs(value - example.expected) <= example.tolerance
            seen = Text(
                f"{formula.excel_name} = {value} (expected {example.expected})",
                f"{formula.excel_name} = {value} (기댓값 {example.expected})",
            )
            yield Finding(seen, NOTHING if right else _SEND)


def _projection(app: Any, path: Path) -> Iterator[Finding]:
    on_disk = FileBook.open(path)
    template = template_of(on_disk)
    run(on_disk, template, _CHANGE)
    with _opened(app, path) as book:
        live = LiveBook(book, date1904=False)
        run(live, template, _CHANGE)
        for result in template.results:
            ours = _cells(live, result.range_name)
            theirs = _cells(on_disk, result.range_name)
            right = len(ours) == len(theirs) and all(map(_agree, ours, theirs))
            seen = Text("Run: {sheet}, {count} cells", "실행: {sheet}, {count}칸")
            yield Finding(seen.format(sheet=result.sheet, count=len(ours)), NOTHING if right else _SEND)


def _agree(one: Cell, other: Cell) -> bool:
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=1e-9, abs_tol=1e-12)
    return (one or None) == (other or None)
