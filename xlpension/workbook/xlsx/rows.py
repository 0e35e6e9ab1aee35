"""One row of a worksheet: its cells as the file stores them, and their XML."""

import marshal
from collections.abc import Mapping
from functools import lru_cache
from html import escape
from typing import NamedTuple

from lxml import etree

from xlpension.workbook.xlsx.shapes import Form, Overwrite, Shape, shape_of, with_forms, xml_patterns

# For anything beyond a plain value: a cell's further attributes, and its inner XML.
Extra = tuple[str, str]
# A cell's style, type, stored value and extra.
Stored = tuple[str | None, str | None, str | None, Extra | None]
EMPTY: Stored = (None, None, None, None)

_NO_CELLS = shape_of(())
# An XML parser would read these as spaces.
_IN_ATTRIBUTES = str.maketrans({"\n": "&#10;", "\r": "&#13;", "\t": "&#9;"})


class _Packed(NamedTuple):
    """Numbers are one run of bytes. Texts stay as they are, since many rows share one long note."""

    numbers: bytes
    texts: tuple[str | None, ...]


class SheetRow:
    """A packed row takes a tenth of the memory, which is what lets a workbook hold a long roster."""

    __slots__ = ("_values", "attributes", "extras", "shape")

    def __init__(
        self, attributes: dict[str, str] | None = None, shape: Shape = _NO_CELLS, values: list[str | None] | None = None
    ) -> None:
        self.attributes = attributes or {}
        self.shape = shape
        self._values: list[str | None] | _Packed = values or []
        # By column. Most rows have none.
        self.extras: dict[int, Extra] | None = None

    @classmethod
    def of(cls, attributes: dict[str, str], cells: Mapping[int, Stored]) -> "SheetRow":
        in_order = sorted(cells.items())
        forms = tuple(Form(column, style, kind, value is not None) for column, (style, kind, value, _) in in_order)
        row = cls(attributes, shape_of(forms), [cell[2] for _, cell in in_order])
        row.extras = {column: cell[3] for column, cell in in_order if cell[3]} or None
        return row

    @property
    def values(self) -> list[str | None]:
        """One for each of the shape's forms."""
        if isinstance(self._values, list):
            return self._values
        values: list[str | None] = marshal.loads(self._values.numbers)
        for position, text in zip(self.shape.text_positions, self._values.texts, strict=True):
            values[position] = text
        return values

    def pack(self) -> None:
        if isinstance(self._values, list):
            numbers = self._values
            texts = tuple([numbers[position] for position in self.shape.text_positions])
            for position in self.shape.text_positions:
                numbers[position] = None
            self._values = _Packed(marshal.dumps(numbers), texts)

    def cell(self, column: int) -> Stored:
        position = self.shape.positions.get(column)
        if position is None:
            return EMPTY
        form = self.shape.forms[position]
        return form.style, form.kind, self.values[position], self.extras.get(column) if self.extras else None

    def put(self, column: int, cell: Stored) -> None:
        style, kind, value, extra = cell
        form = Form(column, style, kind, value is not None)
        self._values = values = self.values
        position = self.shape.positions.get(column)
        if position is not None and self.shape.forms[position] == form:
            values[position] = value
        else:
            replaced = self.shape.span(column, column)
            values[replaced] = [value]
            self.shape = with_forms(self.shape, replaced, [form])
        if extra:
            self.extras = self.extras or {}
            self.extras[column] = extra
        elif self.extras:
            self.extras.pop(column, None)

    def overwrite(self, change: Overwrite, new_values: list[str | None]) -> None:
        if self.extras:
            for form in self.shape.forms[change.replaced]:
                self.extras.pop(form.column, None)
        if len(change.offsets) < len(new_values):
            new_values = [new_values[offset] for offset in change.offsets]
        self._values = self.values
        self._values[change.replaced] = new_values
        self.shape = change.shape

    @property
    def last_column(self) -> int:
        """That of any cell, even one with only a format."""
        return self.shape.forms[-1].column if self.shape.forms else 0

    @property
    def last_filled(self) -> int:
        return max(self.shape.last_filled, *self.extras) if self.extras else self.shape.last_filled

    def xml(self, number: int, root: etree._Element, x: str) -> str:
        """`x` is the sheet's prefix for tags."""
        values = self.values.copy()
        for position in self.shape.text_positions:
            values[position] = _text_xml(values[position], self.shape.forms[position].kind)
        pattern = self._pattern_with_extras(self.extras, x) if self.extras else _pattern(self.shape, x)
        attributes = attribute_xml(self.attributes, root) if self.attributes else ""
        return f'<{x}row r="{number}"{attributes}>{pattern.format(str(number), *values)}</{x}row>'

    def _pattern_with_extras(self, extras: Mapping[int, Extra], x: str) -> str:
        openings, plain = xml_patterns(self.shape, x)
        cells = list(plain)
        for column, (attributes, inner) in extras.items():
            position = self.shape.positions[column]
            cells[position] = openings[position] + f"{attributes}>{inner}</{x}c>".replace("{", "{{").replace("}", "}}")
        return "".join(cells)


@lru_cache(maxsize=1024)
def _pattern(shape: Shape, x: str) -> str:
    return "".join(xml_patterns(shape, x)[1])


@lru_cache(maxsize=1024)
def _text_xml(text: str, kind: str | None) -> str:
    if kind != "inlineStr":
        return escaped(text)
    return (' xml:space="preserve">' if text != text.strip() else ">") + escaped(text)


def escaped(text: str) -> str:
    return escape(text, quote=False)


def attribute_xml(attributes: Mapping[str, str], scope: etree._Element) -> str:
    parts: list[str] = []
    for name, value in attributes.items():
        if name.startswith("{"):
            space, _, name = name[1:].partition("}")
            prefix = next((prefix for prefix, uri in scope.nsmap.items() if prefix and uri == space), None)
            if prefix is None:
                prefix = f"n{len(parts)}"
                parts.append(f' xmlns:{prefix}="{escape(space)}"')
            name = f"{prefix}:{name}"
        parts.append(f' {name}="{escape(value).translate(_IN_ATTRIBUTES)}"')
    return "".join(parts)
