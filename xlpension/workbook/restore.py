"""Bringing back result sheets that were deleted."""

from dataclasses import replace

from xlpension.workbook.cells import Book, area_of
from xlpension.workbook.run import language_of, template_of
from xlpension.workbook.spec import STATUS_NAME
from xlpension.workbook.xlsx.book import FileBook


def lacks_results(book: Book) -> bool:
    return any(area_of(book, name) is None for name in (STATUS_NAME, *template_of(book).result_names()))


def restore_results(book: FileBook) -> None:
    """Restore each sheet of which no result is left. Input sheets are never restored: that would invent inputs."""
    if not lacks_results(book):
        return
    from xlpension.workbook.layout import lay_out
    from xlpension.workbook.xlsx.graft import graft

    template = template_of(book)
    fresh = FileBook(lay_out(template, language_of(book)), template.name)
    areas = {name: area for name in (STATUS_NAME, *template.result_names()) if (area := area_of(fresh, name))}
    surviving = {area.sheet for name, area in areas.items() if area_of(book, name)}
    for sheet in dict.fromkeys(area.sheet for area in areas.values() if area.sheet not in surviving):
        taken = {name.lower() for name in book.sheet_names}
        numbered = (f"{sheet[:25]} ({number})" for number in range(2, len(taken) + 3))
        title = next(name for name in (sheet, *numbered) if name.lower() not in taken)
        graft(fresh, sheet, book, title)
        for name, area in areas.items():
            if area.sheet == sheet:
                book.define(name, replace(area, sheet=title))
