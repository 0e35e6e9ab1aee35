"""A rectangle of cells as it was found, in a workbook or a text file."""

import codecs
import csv
import io
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from xlpension.errors import InputError, Problem, refuse
from xlpension.schema.columns import InputTable
from xlpension.text import Text
from xlpension.workbook.cells import Area, Book, Cell, is_blank
from xlpension.workbook.files import read_bytes
from xlpension.workbook.spec import MOST_ROWS_FILE_TO_FILE
from xlpension.workbook.xlsx.book import FileBook

MOST_CELLS = 40_000_000
_SAMPLE_CHARACTERS = 20_000
_ROWS_AROUND_A_TABLE = 50_000
_NO_CELLS: list[Cell] = []
# StringIO would copy a long file at four bytes a letter.
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_MARKS = ((codecs.BOM_UTF8, "utf-8-sig"), (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"))

_TOO_MANY_CELLS = Text(
    "This table spans over {most:,} cells. Delete stray values far from it.",
    "표의 범위가 {most:,}칸을 넘습니다. 멀리 떨어진 칸의 값을 지우세요.",
)
_UNKNOWN_ENCODING = Text(
    'The text is not UTF-8, CP949 or UTF-16. Save it as "CSV UTF-8".',
    'UTF-8, CP949, UTF-16 텍스트가 아닙니다. "CSV UTF-8"로 저장하세요.',
)
_NOT_CSV = Text(
    "This is not a readable CSV file. Look for a quotation mark that is never closed.",
    "읽을 수 있는 CSV 파일이 아닙니다. 닫히지 않은 따옴표가 있는지 확인하세요.",
)


@dataclass(frozen=True)
class Grid:
    """`place` names a cell in a message. Rows are `ragged` where a stray separator can shift their cells."""

    rows: list[list[Cell]]
    place: Callable[[int, int], str]
    number_format: Callable[[int, int], str] = lambda row, column: ""
    date1904: bool = False
    ragged: bool = False

    def cell(self, row: int, column: int) -> Cell:
        return self.rows[row][column] if row < len(self.rows) and column < len(self.rows[row]) else None

    def transposed(self) -> "Grid":
        width = max(map(len, self.rows), default=0)
        return replace(
            self,
            rows=[[self.cell(row, column) for row in range(len(self.rows))] for column in range(width)],
            place=lambda row, column: self.place(column, row),
            number_format=lambda row, column: self.number_format(column, row),
            ragged=False,
        )


def of_area(book: Book, area: Area, prefix: str = "") -> Grid:
    if area.height * area.width > MOST_CELLS:
        refuse(prefix + area.place(), _TOO_MANY_CELLS.format(most=MOST_CELLS))
    return Grid(
        book.read(area),
        lambda row, column: prefix + area.place(row, column),
        lambda row, column: book.number_format(area.rows(row, 1).columns(column, 1)),
        book.date1904,
    )


def of_named_table(book: Book, area: Area) -> Grid:
    """A table's named cells, with whatever was typed or pasted directly below or beside them."""
    used = book.used(area.sheet)
    height = max(min(area.height, used.bottom - area.top + 1), 1)
    width = max(min(area.width, used.right - area.left + 1), 1)
    if used.right > area.right:
        beside = book.read(Area(area.sheet, area.top, area.right + 1, 1, used.right - area.right))[0]
        width += next((index for index, cell in enumerate(beside) if is_blank(cell)), len(beside))
    step = 256
    while area.top + height <= used.bottom:
        below = book.read(
            Area(area.sheet, area.top + height, area.left, min(step, used.bottom - area.top - height + 1), width)
        )
        filled = next((index for index, row in enumerate(below) if all(map(is_blank, row))), len(below))
        height = height + filled
        step = step * 4
        if filled < len(below):
            break
    return of_area(book, replace(area, height=height, width=width))


def of_file(path: Path, table: InputTable | None = None) -> Iterator[Grid]:
    """Each sheet of a workbook, or the one grid of a text file, which is given up once it is far too long."""
    content = read_bytes(path)
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        book = FileBook(content, str(path))
        for sheet in book.sheet_parts:
            yield of_area(book, book.used(sheet), f"[{path.name}]")
    else:
        yield _of_text(_decode(content, path), path, table)


def _decode(content: bytes, path: Path) -> str:
    encodings = [encoding for mark, encoding in _MARKS if content.startswith(mark)]
    if not encodings and b"\0" in content[:200]:
        encodings = ["utf-16-le" if content[:200].index(b"\0") % 2 else "utf-16-be"]
    for encoding in encodings or ("utf-8", "cp949"):
        try:
            return content.decode(encoding).rstrip("\x1a\0")
        except UnicodeDecodeError:
            continue
    refuse(str(path), _UNKNOWN_ENCODING)


def _separator(text: str) -> str:
    """Commas also group thousands, so a tab or a semicolon that splits as many lines wins."""

    def lines_split(separator: str) -> int:
        sample = io.StringIO(text[:_SAMPLE_CHARACTERS], newline="")
        return sum(len(row) > 1 for row in csv.reader(sample, delimiter=separator))

    counts = {separator: lines_split(separator) for separator in "\t;|,"}
    return next(separator for separator, count in counts.items() if count >= 0.75 * max(counts.values()))


def too_long(table: InputTable) -> Text:
    most = table.most_rows
    message = Text(f"The table has over {most:,} rows. Shorten it.", f"표가 {most:,}행을 넘습니다. 행을 줄이세요.")
    roster = Text(
        f'"xlpension roster" takes up to {MOST_ROWS_FILE_TO_FILE:,} from file to file.',
        f'"xlpension roster" 명령은 {MOST_ROWS_FILE_TO_FILE:,}행까지 파일에서 파일로 계산합니다.',
    )
    return message + roster if table.row_by_row else message


def _of_text(text: str, path: Path, table: InputTable | None) -> Grid:
    try:
        reader = csv.reader(
            (line[0] for line in _LINE.finditer(text)), delimiter=_separator(text), skipinitialspace=True
        )
        # Sharing equal strings keeps a long roster small.
        seen: dict[str, str] = {}
        rows: list[list[Cell]] = []
        room = table.most_rows + _ROWS_AROUND_A_TABLE if table else 0
        for row in reader:
            rows.append(list(map(seen.setdefault, row, row)) if any(row) else _NO_CELLS)
            if table and (room := room - any(row)) < 0:
                raise InputError(Problem(too_long(table), place=path.name))
    except csv.Error:
        refuse(str(path), _NOT_CSV)
    return Grid(rows, Area(path.name, 1, 1).place, ragged=True)
