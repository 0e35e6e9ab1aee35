"""What the rows of a table have in common: all but their values. Work that depends on that alone is done once."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from functools import cached_property, lru_cache
from typing import NamedTuple

from xlpension.workbook.cells import column_letters

_MOST_REMEMBERED = 4096


class Form(NamedTuple):
    """A cell without its value. `kind` is the file's word for its type, which a number need not have."""

    column: int
    style: str | None
    kind: str | None
    is_filled: bool


class Overwrite(NamedTuple):
    """Writing across a row replaces its `replaced` values by the new ones at the `offsets`, and gives it `shape`."""

    shape: "Shape"
    replaced: slice
    offsets: tuple[int, ...]
    styles: tuple[str | None, ...]


class Shape:
    """The forms of a row's cells, from left to right."""

    def __init__(self, forms: tuple[Form, ...]) -> None:
        self.forms = forms

    @cached_property
    def positions(self) -> dict[int, int]:
        """By column."""
        return {form.column: position for position, form in enumerate(self.forms)}

    @cached_property
    def last_filled(self) -> int:
        return max((form.column for form in self.forms if form.is_filled), default=0)

    @cached_property
    def text_positions(self) -> tuple[int, ...]:
        """Those of the values that may be other than digits."""
        return tuple(at for at, form in enumerate(self.forms) if form.is_filled and form.kind not in (None, "n", "s"))

    def span(self, left: int, right: int) -> slice:
        """The positions of the cells from one column to another."""
        columns = list(self.positions)
        return slice(bisect_left(columns, left), bisect_right(columns, right))


@lru_cache(maxsize=_MOST_REMEMBERED)
def shape_of(forms: tuple[Form, ...]) -> Shape:
    return Shape(forms)


def with_forms(shape: Shape, replaced: slice, forms: Iterable[Form]) -> Shape:
    return shape_of((*shape.forms[: replaced.start], *forms, *shape.forms[replaced.stop :]))


@lru_cache(maxsize=_MOST_REMEMBERED)
def overwrite(shape: Shape, left: int, types: tuple[type, ...], styles_above: tuple[str | None, ...]) -> Overwrite:
    """A cell keeps its style. A new one looks like the one above it, as when Excel extends a list."""
    styles = list(styles_above)
    forms = []
    for offset, of_value in enumerate(types):
        position = shape.positions.get(left + offset)
        if position is not None:
            styles[offset] = shape.forms[position].style
        is_filled = of_value is not type(None)
        if is_filled or position is not None:
            kind = "inlineStr" if issubclass(of_value, str) else "b" if of_value is bool else None
            forms.append(Form(left + offset, styles[offset], kind, is_filled))
    replaced = shape.span(left, left + len(types) - 1)
    offsets = tuple(form.column - left for form in forms)
    return Overwrite(with_forms(shape, replaced, forms), replaced, offsets, tuple(styles))


@lru_cache(maxsize=_MOST_REMEMBERED)
def xml_patterns(shape: Shape, x: str) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """For `str.format`, with the row's number first and then its values: each cell's opening, and the whole of it.

    `x` is the sheet's prefix for tags. A text brings the end of its own opening tag, which may have to keep its spaces.
    """
    openings = []
    cells = []
    for field, (column, style, kind, is_filled) in enumerate(shape.forms, 1):
        attributes = (f' s="{style}"' if style else "") + (f' t="{kind}"' if kind else "")
        opening = f'<{x}c r="{column_letters(column)}{{0}}"' + attributes.replace("{", "{{").replace("}", "}}")
        inner = f"<{x}is><{x}t{{{field}}}</{x}t></{x}is>" if kind == "inlineStr" else f"<{x}v>{{{field}}}</{x}v>"
        openings.append(opening)
        cells.append(f"{opening}>{inner}</{x}c>" if is_filled else f"{opening}/>")
    return tuple(openings), tuple(cells)
