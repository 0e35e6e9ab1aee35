"""Making the XP_ formulas of an open workbook call this machine's add-in."""

from typing import Any

from xlpension.addin.live import LiveBook
from xlpension.workbook.calls import calls_addin, without_links
from xlpension.workbook.cells import Area, Cell


def repair(book: Any) -> list[Area]:
    """Relink, then enter again each formula that is still unbound. Gives the cells that stay broken."""
    live = LiveBook(book, date1904=False)
    live.vba("XpRelink")
    book.app.calculate()
    for cell in _unbound(live):
        _enter_again(live.range(cell), may_spill=False)
    book.app.calculate()
    return _unbound(live)


def bind(book: Any) -> None:
    """Enter every call in a workbook that xlpension has just written.

    Its file names no add-in, so Excel may show #NAME?, or put before each call an @ that would stop it spilling.
    """
    live = LiveBook(book, date1904=False)
    for cell, _ in _calls(live):
        _enter_again(live.range(cell), may_spill=True)
    book.app.calculate()


def _enter_again(cell: Any, *, may_spill: bool) -> None:
    # Part of an array formula cannot be entered by itself.
    if cell.has_array:
        return
    try:
        # Formula shows no @. Formula2 does, and so keeps what a user's own formula meant.
        cell.formula2 = without_links(cell.formula if may_spill else cell.formula2)
    except Exception:
        # Excel 2019 and earlier have no Formula2.
        cell.formula = without_links(cell.formula)


def _calls(live: LiveBook) -> list[tuple[Area, Cell]]:
    """Each cell that calls the add-in, with its value."""
    found = []
    for used in map(live.used, live.book.sheet_names):
        calls = [cell for cell, formula in live.formulas(used).items() if calls_addin(formula)]
        values = live.read(used) if calls else []
        found += [(Area(used.sheet, row + 1, column + 1), values[row][column]) for row, column in calls]
    return found


def _unbound(live: LiveBook) -> list[Area]:
    return [cell for cell, value in _calls(live) if value == "#NAME?"]
