"""The unit that a table gives for all its columns: in a title, a footnote, or a column of its own."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from xlpension.errors import refuse
from xlpension.schema.kinds import key
from xlpension.text import Text
from xlpension.workbook.reading import names, units
from xlpension.workbook.reading.headers import Header

_SAYS_UNIT = re.compile(r"(?i)단\s*위|\bunits?\s*[:：]")
_UNIT_COLUMN = ("단위", "unit", "units")
_BY_ROW = Text(
    "The unit changes from row to row. Give all rows in one unit.", "행마다 단위가 다릅니다. 하나의 단위로 맞추세요."
)


def title_units(header: Header, data_rows: Sequence[int], skipped_rows: Iterable[int]) -> str:
    grid = header.grid
    titles = list(grid.titles)
    for row in (row for row in range(header.top) if not header.is_upper_heading(row)):
        titles += [grid.words(row, column) for column in grid.filled(row)]
    first = data_rows[0] if data_rows else 0
    last = data_rows[-1] if data_rows else 0
    among_the_rows = []
    # Away from the title, only words that call themselves a unit count.
    for row in (*range(header.top, header.body), *(row for row in skipped_rows if row >= header.body)):
        own = header.positions.values() if row < header.body and not grid.is_transposed else ()
        stated = [words for at in grid.filled(row) if at not in own and _SAYS_UNIT.search(words := grid.words(row, at))]
        titles += stated
        among_the_rows += stated if first < row < last else []
    if grid.is_transposed:
        titles += [
            words for row in data_rows for at in header.unmatched if _SAYS_UNIT.search(words := grid.words(row, at))
        ]
    found = list(dict.fromkeys(filter(None, map(units.in_title, titles))))
    around = {key(units.in_title(words)) for words in Counter(titles) - Counter(among_the_rows)}
    if {key(units.in_title(words)) for words in among_the_rows} - around - {""}:
        refuse("", _BY_ROW)
    return ", ".join([*found, *_in_unit_column(header, data_rows)])


def _in_unit_column(header: Header, data_rows: Sequence[int]) -> set[str]:
    positions = [position for position in header.unmatched if names.name_in(header.labels[position]) in _UNIT_COLUMN]
    found = {header.grid.words(row, position) for position in positions for row in data_rows} - {""}
    if len(set(map(key, found))) > 1:
        refuse("", _BY_ROW)
    return found
