"""Replacing the add-in's formulas by their stored values, for readers who lack it. All other formulas stay."""

import re
from collections.abc import Callable
from functools import partial
from pathlib import PurePosixPath

from xlpension.errors import InputError, Problem
from xlpension.text import Text, join
from xlpension.workbook.calls import calls_addin, mentions
from xlpension.workbook.cells import ERROR_TEXTS, Area, Uncalculated
from xlpension.workbook.xlsx import spills
from xlpension.workbook.xlsx.book import FileBook
from xlpension.workbook.xlsx.package import MAIN, RELATIONSHIP_ID, relationships_part, serialise

# A name's sheet, which is empty for the whole workbook, and the name in lower case.
Scoped = tuple[str, str]

_MOST_NAMED = 10
_NO_VALUE = Text(
    "This formula has no stored value. Open the workbook in Excel with the add-in, and save it.",
    "수식의 계산값이 저장되어 있지 않습니다. 추가 기능이 있는 Excel에서 열어 저장하세요.",
)
_FROZEN = Text("{count} XP_ formulas are now values.", "XP_ 함수 {count}개를 값으로 바꾸었습니다.")
_ERRORS = Text(
    "These hold an error, which now stays: {places}.", "다음 셀은 오류 값이 그대로 고정되었습니다: {places}."
)
_UNFOLLOWED = Text(
    "Check these, which may refer to a spill or a name that is gone: {places}.",
    "없어진 분산 범위나 이름을 참조할 수 있으니 확인하세요: {places}.",
)


def freeze_calls(book: FileBook) -> Text:
    """Gives an account of what was replaced, and of what may have broken."""
    dropped = _drop_names(book)
    frozen = []
    errors = []
    problems = []
    for name, part in book.sheet_parts.items():
        sheet = book.sheet(name)
        needs_addin = partial(_needs_addin, _seen_from(book, name, dropped), dropped)
        for (row, column), formula in sheet.formulas().items():
            if needs_addin(formula):
                cell = Area(name, row, column)
                ((value,),) = book.read(cell)
                if isinstance(value, Uncalculated):
                    problems.append(Problem(_NO_VALUE, place=cell.place()))
                elif value in ERROR_TEXTS:
                    errors.append(cell.place())
                frozen.append(spills.extent(book, cell))
                sheet.freeze(frozen[-1])
        sheet.drop_rules(needs_addin)
        _drop_column_formulas(book, part, needs_addin)
    if problems:
        raise InputError(*problems)
    doubtful = spills.point_at_ranges(book, frozen) + _charts_using(book, {name for _, name in dropped})
    _drop_links(book)
    warnings = (
        text.format(places=", ".join(places[:_MOST_NAMED]) + ", …" * (len(places) > _MOST_NAMED))
        for text, places in ((_ERRORS, errors), (_UNFOLLOWED, doubtful))
        if places
    )
    return join([_FROZEN.format(count=len(frozen)), *warnings], " ")


def _needs_addin(bare_names: set[str], dropped: set[Scoped], formula: str) -> bool:
    text = formula.lower().replace("'", "")
    by_sheet = any(
        sheet and re.search(rf"{re.escape(sheet.lower())}!{re.escape(name)}\b", text) for sheet, name in dropped
    )
    return calls_addin(formula) or mentions(formula, bare_names) or by_sheet


def _seen_from(book: FileBook, sheet: str, dropped: set[Scoped]) -> set[str]:
    """The dropped names as a sheet's formulas mean them: its own hide the workbook's."""
    own = {name for scope, name in book.scoped_names() if scope == sheet and sheet}
    return {name for scope, name in dropped if scope == sheet or (not scope and name not in own)}


def _charts_using(book: FileBook, names: set[str]) -> list[str]:
    parts = [part for part in book.package.parts if re.fullmatch(r"xl/charts/chart[^/]*\.xml", part)] if names else []
    texts = {part: [one.text or "" for one in book.package.xml(part).iter("{*}f")] for part in parts}
    return [PurePosixPath(part).stem for part in parts if any(mentions(text, names) for text in texts[part])]


def _drop_names(book: FileBook) -> set[Scoped]:
    """Remove the defined names that call the add-in, directly or through each other."""
    dropped: set[Scoped] = set()
    for names in book.root.findall(f"{MAIN}definedNames"):
        while found := {
            scoped: entry
            for scoped, entry in book.scoped_names().items()
            if _needs_addin(_seen_from(book, scoped[0], dropped), dropped, entry.text or "")
        }:
            dropped |= found.keys()
            for entry in found.values():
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
