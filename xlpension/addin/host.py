"""What every button needs from Excel: the calling workbook, progress, messages, and its settings put back."""

import sys
import tempfile
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import xlwings as xw

from xlpension import progress
from xlpension.addin import hextext
from xlpension.addin.places import ADDIN_NAME
from xlpension.errors import InputError
from xlpension.text import Language, Text
from xlpension.workbook.cells import Area
from xlpension.workbook.xlsx.book import FileBook

_LONGEST_ALERT = 1800


@contextmanager
def caller(language: Language) -> Iterator[Any]:
    """The workbook whose button was clicked. Whatever goes wrong becomes a plain message."""
    sys.argv = [f"--wb={hextext.decode(word[5:])}" if word.startswith("--wb=") else word for word in sys.argv]
    try:
        book = xw.Book.caller()
    except Exception:
        # xlwings shows whatever is written to standard error, in the system's code page.
        sys.exit(
            Text(
                'xlpension cannot reach the workbook. Finish editing the cell, and remove any "=" from the file name.',
                'xlpension이 통합 문서에 접근하지 못했습니다. 셀 편집을 끝내고, 파일 이름에 "="가 있으면 빼세요.',
            ).of(language)
        )
    try:
        yield book
    except InputError as error:
        # A protected sheet may forbid selecting; the message names the cell anyway.
        with suppress(Exception):
            _go_to(book, error)
        tell(book.app, str(error) if error.language == "ko" else error.describe(language), "critical")
    except Exception as error:
        log = Path(tempfile.gettempdir()) / "xlpension-error.txt"
        log.write_text(traceback.format_exc(), encoding="utf-8")
        message = Text(
            f"This did not finish: {error}\n\nIf a sheet is protected, unprotect it and try again. "
            f"Details are in {log}.",
            f"작업을 끝내지 못했습니다: {error}\n\n보호된 시트가 있으면 보호를 해제하고 다시 해 보세요. 자세한 내용: "
            f"{log}",
        )
        tell(book.app, message.of(language), "critical")


@contextmanager
def working(app: Any, language: Language) -> Iterator[None]:
    def show(step: Text, done: float | None) -> None:
        app.status_bar = f"xlpension: {step.of(language)}..." + ("" if done is None else f" {done:.0%}")

    try:
        with app.properties(screen_updating=False, calculation="manual"), progress.heard_by(show):
            yield
    finally:
        app.status_bar = False


def _go_to(book: Any, error: InputError) -> None:
    for problem in error.problems:
        sheet, _, cell = problem.place.rpartition("!")
        area = Area.parse(f"sheet!{cell}")
        if area and sheet in book.sheet_names and book.sheets[sheet].visible:
            book.sheets[sheet].activate()
            book.sheets[sheet].range((area.top, area.left)).select()
            return


def tell(app: Any, message: str, mode: str = "info") -> None:
    shown = message if len(message) <= _LONGEST_ALERT else message[:_LONGEST_ALERT] + "…"
    app.alert(shown, title="xlpension", mode=mode)


def vba(app: Any, procedure: str, *arguments: str) -> Any:
    """Call a procedure of XpExcel.bas."""
    return app.macro(f"{ADDIN_NAME}!{procedure}")(*arguments)


def copy_of(book: Any) -> FileBook:
    """The open workbook as a file, unsaved changes included."""
    path = Path(vba(book.app, "XpSavedCopy", book.name))
    try:
        return FileBook(path.read_bytes(), book.name)
    finally:
        path.unlink(missing_ok=True)
