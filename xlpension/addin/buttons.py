"""What the ribbon's buttons do. Each is started by xlwings in a process of its own."""

import sys
import tempfile
import traceback
import webbrowser
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import xlwings as xw

from xlpension.addin import hextext
from xlpension.addin.helppage import help_page
from xlpension.books import jobs
from xlpension.books import run as runs
from xlpension.books.cells import Area
from xlpension.books.files import free_name
from xlpension.books.live import LiveBook
from xlpension.errors import InputError
from xlpension.text import Language, Text

_LONGEST_ALERT = 1800


def new_from_template(language: Language, template: str) -> None:
    with _caller(language) as book, _working(book.app, language) as progress:
        progress(Text("Making the workbook", "통합 문서를 만드는 중"))
        path = free_name(documents_folder() / f"{template}.xlsx")
        jobs.new_workbook(template, path, language)
        book.app.books.open(str(path))


def run(language: Language, date1904: bool) -> None:
    with _caller(language) as book, _working(book.app, language) as progress:
        live = _recalculated(book, date1904)
        runs.run(live, {}, progress)


def check_inputs(language: Language, date1904: bool) -> None:
    with _caller(language) as book:
        with _working(book.app, language) as progress:
            runs.calculate(_recalculated(book, date1904), {}, progress)
        _tell(book.app, Text("The inputs are fine.", "입력에 문제가 없습니다.").of(language))


def show_help(language: Language) -> None:
    with _caller(language):
        page = Path(tempfile.mkdtemp(prefix="xlpension-")) / "help.html"
        page.write_text(help_page(language), encoding="utf-8")
        webbrowser.open(page.as_uri())


def documents_folder() -> Path:
    """Where new files go. A workbook's own folder will not do: on OneDrive it is a URL."""
    return Path.home() / "Documents" / "xlpension"


def _recalculated(book: Any, date1904: bool) -> LiveBook:
    # Under manual calculation, an input that is a formula may be out of date.
    book.app.calculate()
    return LiveBook(book, date1904)


@contextmanager
def _caller(language: Language) -> Iterator[Any]:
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
        _tell(book.app, str(error) if error.language == "ko" else error.describe(language), "critical")
    except Exception as error:
        log = Path(tempfile.gettempdir()) / "xlpension-error.txt"
        log.write_text(traceback.format_exc(), encoding="utf-8")
        message = Text(
            f"This did not finish: {error}\n\nIf a sheet is protected, unprotect it and try again. "
            f"Details are in {log}.",
            f"작업을 끝내지 못했습니다: {error}\n\n보호된 시트가 있으면 보호를 해제하고 다시 해 보세요. 자세한 내용: "
            f"{log}",
        )
        _tell(book.app, message.of(language), "critical")


@contextmanager
def _working(app: Any, language: Language) -> Iterator[runs.Progress]:
    def progress(step: Text) -> None:
        app.status_bar = f"xlpension: {step.of(language)}..."

    try:
        with app.properties(screen_updating=False, calculation="manual"):
            yield progress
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


def _tell(app: Any, message: str, mode: str = "info") -> None:
    shown = message if len(message) <= _LONGEST_ALERT else message[:_LONGEST_ALERT] + "…"
    app.alert(shown, title="xlpension", mode=mode)
