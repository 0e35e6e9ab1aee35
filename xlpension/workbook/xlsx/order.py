"""Putting a workbook's sheets in order, and dropping some."""

from collections.abc import Sequence

from xlpension.workbook.xlsx.book import FileBook
from xlpension.workbook.xlsx.package import MAIN, RELATIONSHIP_ID


def arrange(book: FileBook, titles: Sequence[str]) -> None:
    """Keep these sheets, in this order. Whatever only the others used goes with them."""
    before = book.sheet_names
    in_use = book.package.reachable()
    for title in before:
        if title not in titles:
            book.package.unlink(book.part, book.entry(title).get(RELATIONSHIP_ID, ""))
            book.forget_sheet(title)
    book.package.discard(in_use - book.package.reachable())
    next(book.root.iter(f"{MAIN}sheets"))[:] = [book.entry(title) for title in titles]

    # Names of one sheet, and the window, know a sheet by its position.
    for names in book.root.iter(f"{MAIN}definedNames"):
        for name in names.findall(f"{MAIN}definedName[@localSheetId]"):
            owner = before[int(name.get("localSheetId", 0))]
            if owner in titles:
                name.set("localSheetId", str(titles.index(owner)))
            else:
                names.remove(name)
    for view in book.root.iter(f"{MAIN}workbookView"):
        view.attrib.pop("firstSheet", None)
        active = before[min(int(view.get("activeTab", 0)), len(before) - 1)]
        view.set("activeTab", str(titles.index(active) if active in titles else 0))


def activate(book: FileBook, title: str) -> None:
    """Open on this sheet alone. Two selected sheets would be edited together."""
    for view in book.root.iter(f"{MAIN}workbookView"):
        view.set("activeTab", str(book.sheet_names.index(title)))
    for name, part in book.sheet_parts.items():
        if name == title or b"tabSelected" in book.package.read(part):
            sheet = book.sheet(name)
            for view in sheet.root.iter(f"{MAIN}sheetView"):
                view.set("tabSelected", str(int(name == title)))
            sheet.changed = True
