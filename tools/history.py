"""Adding a template's present layout to its history, on which older workbooks and their upgrade rely."""

from collections import Counter
from collections.abc import Sequence

from xlpension.workbook.cells import Area
from xlpension.workbook.history import History, SheetRecord, fingerprint
from xlpension.workbook.layout import lay_out
from xlpension.workbook.spec import FORMAT_VERSION, Template
from xlpension.workbook.upgrade.survey import fixed_cells, word_of
from xlpension.workbook.xlsx.book import FileBook
from xlpension.workbook.xlsx.charts import CHART
from xlpension.workbook.xlsx.package import MAIN


def recorded(template: Template, books: Sequence[FileBook], version: int) -> History:
    """`books` are freshly laid out in that format version, the English one first."""
    history = History.read(template.folder)
    # Workbooks of a version that is already recorded may have been saved without what is new.
    since = version if history.version < version else version + 0.5
    history.version = version

    columns = [f"{table.name}.{column.name}" for table in template.tables.values() for column in table.columns]
    for name in (*books[0].named_areas(), *columns):
        history.since.setdefault(name, since)
    for name, block in template.blocks.items():
        if block not in history.blocks.setdefault(name, []):
            history.blocks[name].append(block)
    if template.fit and template.fit not in history.fits:
        history.fits.append(template.fit)

    for titles in zip(*(book.sheet_names for book in books), strict=True):
        record = history.sheets.setdefault(titles[0], SheetRecord())
        record.titles = list(dict.fromkeys([*record.titles, *titles]))
        words = Counter(record.words.split())
        for book, title in zip(books, titles, strict=True):
            words |= Counter(map(word_of, fixed_cells(book, title, _areas(book, title).values()).values()))
        record.words = " ".join(sorted(words.elements()))
        design = fingerprint([_design(template, book, title) for book, title in zip(books, titles, strict=True)])
        if design != record.design:
            record.design = design
            record.since = since
    return history


def _areas(book: FileBook, title: str) -> dict[str, Area]:
    return {name: area for name, area in book.named_areas().items() if area.sheet == title}


def _design(template: Template, book: FileBook, title: str) -> list[object]:
    """What a sheet has and where: its words, names, headings, validations and charts. Not its example or colours."""
    areas = _areas(book, title)
    words = sorted((place, word_of(cell)) for place, cell in fixed_cells(book, title, areas.values()).items())
    headings = [
        book.read(area.rows(0, 1)) for name, area in areas.items() if name not in template.fields and area.height > 1
    ]
    rules = [
        (rule.get("sqref"), list(rule.itertext())) for rule in book.sheet(title).root.iter(f"{MAIN}dataValidation")
    ]
    parts = sorted(part for part in book.package.reachable(book.sheet_parts[title]) if "/charts/" in part)
    charts = [list(book.package.xml(part).itertext(f"{CHART}f", "{*}t")) for part in parts]
    return [words, sorted((name, area.reference) for name, area in areas.items()), headings, rules, charts]


def current(template: Template) -> History:
    books = [FileBook(lay_out(template, language), template.name) for language in ("en", "ko")]
    return recorded(template, books, FORMAT_VERSION)
