"""What a template declares: its inputs, its result tables, and the pages that present them."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import pandas as pd

from xlpension.schema.kinds import Kind
from xlpension.text import NOTHING, Language, Text

FORMAT_VERSION = 1
TEMPLATE_NAME = "xlpension_template"
FORMAT_NAME = "xlpension_format"
LANGUAGE_NAME = "xlpension_language"
STATUS_NAME = "run_status"
MOST_ROWS_FILE_TO_FILE = 2_000_000
REQUIRED: Any = object()

Tables = Mapping[str, pd.DataFrame]


@dataclass(frozen=True)
class Column:
    """A named value: one input cell, or one column of a table.

    `blank` is what an empty input cell means. `among` names the input table whose keys the value must be one of.
    A table may lack a column that may be blank, unless it is `needed`.
    """

    name: str
    label: Text
    kind: Kind
    unit: Text = NOTHING
    note: Text = NOTHING
    blank: Any = REQUIRED
    among: str = ""
    aliases: tuple[str, ...] = ()
    needed: bool = False

    def heading(self, language: Language, separator: str = " ") -> str:
        label = self.label.of(language)
        label = label[:1].upper() + label[1:]
        return f"{label}{separator}({self.unit.of(language)})" if self.unit else label


@dataclass(frozen=True)
class Section:
    title: Text
    fields: tuple[Column, ...]


@dataclass(frozen=True)
class InputTable:
    """A table on its own sheet. No two rows may share their `keys`.

    `first_key` is a row that always exists and comes first. With `row_by_row`, a bad row goes to the study with
    its `problem` instead of stopping the run. A `background` table's sheet comes after the results.
    """

    name: str
    sheet: Text
    note: Text
    columns: tuple[Column, ...]
    keys: tuple[str, ...]
    spare_rows: int = 30
    most_rows: int = 5_000
    may_be_empty: bool = False
    first_key: str = ""
    row_by_row: bool = False
    background: bool = False


@dataclass(frozen=True)
class ResultTable:
    """A table on its own sheet, as long as it needs to be. Its first `keys` columns are never blank."""

    name: str
    sheet: Text
    note: Text
    columns: tuple[Column, ...]
    keys: int = 2
    csv_only: tuple[str, ...] = ()

    @property
    def range_name(self) -> str:
        return f"result_{self.name}"

    @property
    def caption_name(self) -> str:
        return f"caption_{self.name}"


@dataclass(frozen=True)
class Lines:
    """Sentences on a page, wrapped over at most `count` rows."""

    name: str
    count: int
    style: Literal["lead", "plain", "small"] = "plain"

    @property
    def range_names(self) -> list[str]:
        return [f"text_{self.name}_{line + 1}" for line in range(self.count)]


@dataclass(frozen=True)
class Panel:
    """A table of at most `count` rows on a page. `spans` gives each column's share of the page's columns.

    The columns from `heat_from` on are shaded by value.
    """

    name: str
    title: Text
    columns: tuple[Column, ...]
    count: int
    spans: tuple[int, ...]
    heat_from: int | None = None

    @property
    def range_name(self) -> str:
        return f"panel_{self.name}"

    @property
    def offsets(self) -> list[int]:
        return [sum(self.spans[:position]) for position in range(len(self.spans))]


@dataclass(frozen=True)
class Chart:
    """A native chart over a block with room for `series` × `points`. A run hides the part that it does not fill.

    A fan's series are a low edge, the widths of three bands, and a line. A pyramid's first series is negative.
    """

    name: str
    style: Literal["line", "column", "stacked", "fan", "pyramid"]
    y_format: str
    series: int
    x_title: Text = NOTHING
    points: int = 300
    x_format: str = "0"
    y_range: tuple[float | None, float | None] = (None, None)

    @property
    def range_name(self) -> str:
        return f"chart_{self.name}"

    @property
    def width(self) -> int:
        """Each series has its own copy of the x values beside it: only with both hidden does it leave the legend."""
        return 2 * self.series


@dataclass(frozen=True)
class Charts:
    charts: tuple[Chart, ...]
    height: int = 250


@dataclass(frozen=True)
class Page:
    """A sheet to be read or printed as it stands: equal columns, filled from the top."""

    sheet: Text
    title: Text
    parts: tuple[Lines | Panel | Charts, ...]
    columns: int = 12
    column_pixels: int = 104
    portrait: bool = False

    def line_width(self, lines: Lines) -> int:
        """How many digits' worth of text fit across the page."""
        return int(self.columns * self.column_pixels / {"lead": 8.0, "plain": 6.9, "small": 6.2}[lines.style])


@dataclass(frozen=True)
class Plot:
    """What a chart shows. The title carries the unit."""

    title: Text
    x: Sequence[Any]
    series: Sequence[tuple[Text, Any]]


@dataclass(frozen=True)
class View:
    """What a run puts on the pages. `caption` heads every result table: units, price basis, what is estimated."""

    headline: Text
    caption: Text
    lines: Mapping[str, Sequence[Text]] = field(default_factory=dict)
    panels: Mapping[str, pd.DataFrame] = field(default_factory=dict)
    plots: Mapping[str, Plot] = field(default_factory=dict)


@dataclass(frozen=True)
class Template:
    """`own_sheet` lays out a further sheet, given the styles. The last of `results` is the Checks sheet."""

    name: str
    title: Text
    purpose: Text
    steps: tuple[Text, ...]
    sources: tuple[Text, ...]
    sections: tuple[Section, ...]
    input_tables: tuple[InputTable, ...]
    pages: tuple[Page, ...]
    results: tuple[ResultTable, ...]
    shipped: Callable[[Language], Mapping[str, Any]]
    inputs: Callable[..., Any]
    study: Callable[[Any], Tables]
    view: Callable[[Any, Tables], View]
    own_sheet: Callable[[Any], None] | None = None

    @property
    def fields(self) -> dict[str, Column]:
        return {one.name: one for section in self.sections for one in section.fields}

    @property
    def tables(self) -> dict[str, InputTable]:
        return {table.name: table for table in self.input_tables}

    def result_names(self) -> Iterator[str]:
        """The defined names into which a run writes."""
        for result in self.results:
            yield from (result.range_name, result.caption_name)
        for part in (part for page in self.pages for part in page.parts):
            if isinstance(part, Lines):
                yield from part.range_names
            elif isinstance(part, Panel):
                yield part.range_name
        yield from (chart.range_name for chart in self.charts())

    def charts(self) -> Iterator[Chart]:
        for page in self.pages:
            for part in page.parts:
                if isinstance(part, Charts):
                    yield from part.charts
