"""A KOSIS download as figures with labels. KOSIS lets any of year, sex, age and item run down or across."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from xlpension import parsing
from xlpension.workbook.cells import Cell, is_blank
from xlpension.workbook.reading.grid import Grid

TOTAL = (0, -1)
OPEN = 999

_DIMENSION = re.compile(
    r"(?i).*별(?:\(\d\))?|시점|항목|단위|구분|연령|나이|연도|"
    r"by .*|age(?: group)?|sex|gender|item|unit|period|year|variant"
)
_YEAR = re.compile(r"(?i)((?:19|20|21)[0-9]{2})(?:\.0| ?년| ?year)?")
_AGE = re.compile(
    r"(?i)([0-9]{1,3})(?:\.0)? ?세? ?(?:[-~–] ?([0-9]{1,3}) ?세?)? ?(?:years?(?: old)?)? ?(이상|\+|(?:and|&) over)?"
)
_ALL = re.compile(r"(?i)[합총]?계|전체|total")
_SEXES = {"female": re.compile(r"(?i)여[자성]|^여$|\bfemale"), "male": re.compile(r"(?i)남[자성]|^남$|\bmale")}


@dataclass(frozen=True)
class Figure:
    """`ages` are a band's first and last. `series` is what its labels say besides: the item, variant or region."""

    year: int | None
    sex: str
    ages: tuple[int, int]
    series: str
    cell: Cell
    place: str


def figures(grid: Grid) -> Iterator[Figure]:
    """Those for men or for women. The rest are totals of these."""
    top = next((index for index, row in enumerate(grid.rows) if _is_header(row)), None)
    if top is None:
        return
    headings = [_text(cell) for cell in grid.rows[top]]
    labelled = [column for column, heading in enumerate(headings) if _DIMENSION.fullmatch(heading)]
    body = top + 1
    while body < len(grid.rows) and all(_text(grid.cell(body, one)) in ("", headings[one]) for one in labelled):
        body += 1
    columns = [column for column in range(max(map(len, grid.rows[top:body]))) if column not in labelled]
    across = _filled([[_text(grid.cell(row, column)) for row in range(top, body)] for column in columns])
    down = _filled([[_text(grid.cell(row, column)) for column in labelled] for row in range(body, len(grid.rows))])
    for row, row_labels in enumerate(down, body):
        for column, column_labels in zip(columns, across, strict=True):
            cell = grid.cell(row, column)
            if not is_blank(cell) and (figure := _figure(row_labels + column_labels, cell, grid.place(row, column))):
                yield figure


def _is_header(row: list[Cell]) -> bool:
    headings = list(filter(None, map(_text, row)))
    return len(headings) > 1 and any(map(_DIMENSION.fullmatch, headings))


def _text(cell: Cell) -> str:
    return "" if is_blank(cell) else parsing.tidy(str(cell)[:200])


def _filled(lines: list[list[str]]) -> list[list[str]]:
    """A label that is left blank repeats the one before."""
    for index in range(1, len(lines)):
        lines[index] = [label or before for label, before in zip(lines[index], lines[index - 1], strict=True)]
    return lines


def _figure(labels: list[str], cell: Cell, place: str) -> Figure | None:
    year = None
    sex = ""
    ages = TOTAL
    rest = []
    for label in labels:
        if match := _YEAR.fullmatch(label):
            year = int(match[1])
        elif match := _AGE.fullmatch(label):
            ages = (int(match[1]), OPEN if match[3] else int(match[2] or match[1]))
        elif found := next((name for name, pattern in _SEXES.items() if pattern.search(label)), None):
            sex = found
            rest.append(_SEXES[found].sub("", label).replace("()", ""))
        elif not _ALL.fullmatch(label):
            rest.append(label)
    return Figure(year, sex, ages, " ".join(filter(None, rest)), cell, place) if sex else None
