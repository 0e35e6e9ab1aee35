"""Replacing the add-in's formulas by their stored values, for readers who lack it. All other formulas stay."""

from collections.abc import Callable

from xlpension.errors import InputError, Problem
from xlpension.text import Text
from xlpension.workbook.calls import calls_addin, mentions
from xlpension.workbook.cells import Area, Uncalculated
from xlpension.workbook.xlsx import spills
from xlpension.workbook.xlsx.book import FileBook
from xlpension.workbook.xlsx.package import MAIN, RELATIONSHIP_ID, relationships_part, serialise

_NO_VALUE = Text(
    "This formula has no stored value. Open the workbook in Excel with the add-in, and save it.",
    "수식의 계산값이 저장되어 있지 않습니다. 추가 기능이 있는 Excel에서 열어 저장하세요.",
)


def freeze_calls(book: FileBook) -> int:
    """Gives the number of cells whose formula was replaced."""
    names = _drop_names(book)

    def needs_addin(formula: str) -> bool:
        return calls_addin(formula) or mentions(formula, names)

    frozen = []
    problems = []
    for name, part in book.sheet_parts.items():
        sheet = book.sheet(name)
        for (row, column), formula in sheet.formulas().items():
            if needs_addin(formula):
                cell = Area(name, row, column)
                if isinstance(book.read(cell)[0][0], Uncalculated):
                    problems.append(Problem(_NO_VALUE, place=cell.place()))
                frozen.append(spills.extent(book, cell))
                sheet.freeze(frozen[-1])
        sheet.drop_rules(needs_addin)
        _drop_column_formulas(book, part, needs_addin)
    if problems:
        raise InputError(*problems)
    spills.point_at_ranges(book, frozen)
    _drop_links(book)
    return len(frozen)


def _drop_names(book: FileBook) -> set[str]:
    """Remove the defined names that call the add-in, directly or through each other."""
    dropped: set[str] = set()
    for names in book.root.findall(f"{MAIN}definedNames"):
        while found := [one for one in names if calls_addin(one.text or "") or mentions(one.text or "", dropped)]:
            for entry in found:
                dropped.add(entry.get("name", "").lower())
                names.remove(entry)
        if not len(names):
            book.root.remove(names)
    return dropped


def _drop_column_formulas(book: FileBook, sheet_part: str, needs_addin: Callable[[str], bool]) -> None:
    for part in book.package.related_of_type(sheet_part, "table"):
        table = book.package.xml(part)
        for column in table.iter(f"{MAIN}tableColumn"):
            for formula in [one for one in column if needs_addin(one.text or "")]:
                column.remove(formula)
                book.package.put(part, serialise(table))


def _drop_links(book: FileBook) -> None:
    """Formulas refer to links by position, so only those at the end of the list can go."""
    parts = book.package.related(book.part)
    for links in book.root.findall(f"{MAIN}externalReferences"):
        for link in reversed(links):
            part = parts[link.get(RELATIONSHIP_ID, "")][1]
            if b"xlpension.xlam" not in book.package.read(relationships_part(part)).lower():
                return
            links.remove(link)
            book.package.remove(book.part, part)
        book.root.remove(links)
