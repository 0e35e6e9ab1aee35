"""Making the XP_ formulas of an open workbook call this machine's add-in."""

from typing import Any

from xlpension.addin import host
from xlpension.workbook.calls import calls_addin, without_links
from xlpension.workbook.cells import Area
from xlpension.workbook.live import LiveBook


def repair(book: Any) -> list[Area]:
    """Relink, then enter again each formula that is still unbound. Gives the cells that stay broken."""
    host.vba(book.app, "XpRelink", book.name)
    live = LiveBook(book, date1904=False)
    book.app.calculate()
    for cell in _unbound(live):
        target = live.range(cell)
        # Part of an array formula cannot be entered by itself.
        if not target.has_array:
            try:
                target.formula2 = without_links(target.formula2)
            except Exception:
                # Excel 2019 and earlier have no Formula2.
                target.formula = without_links(target.formula)
    book.app.calculate()
    return _unbound(live)


def _unbound(live: LiveBook) -> list[Area]:
    found = []
    for used in map(live.used, live.book.sheet_names):
        calls = [cell for cell, formula in live.formulas(used).items() if calls_addin(formula)]
        values = live.read(used) if calls else []
        found += [Area(used.sheet, row + 1, column + 1) for row, column in calls if values[row][column] == "#NAME?"]
    return found
