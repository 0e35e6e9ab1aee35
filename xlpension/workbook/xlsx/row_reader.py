"""Reading a worksheet's rows from its XML.

A row of plain values, spelt in the usual way, is cut out with a pattern, which is four times as fast. The XML parser
reads all the rest, so a row that is in any way unusual is only slower.
"""

import io
import re
from collections.abc import Iterator
from functools import lru_cache

from lxml import etree

from xlpension.workbook.cells import column_number
from xlpension.workbook.xlsx.package import MAIN
from xlpension.workbook.xlsx.rows import SheetRow, Stored, attribute_xml, escaped
from xlpension.workbook.xlsx.shapes import Form, Shape, shape_of

# Packing a row takes time, so a sheet of the usual size has none packed.
FIRST_PACKED_ROW = 10_000

_ROW = MAIN + "row"
_CELL = MAIN + "c"
_VALUE = MAIN + "v"
_FORMULA = MAIN + "f"
_INLINE = MAIN + "is"
_TEXT = MAIN + "t"
_RUN = MAIN + "r"
_NOT_KEPT = ("r", "spans")

_PLAIN_ROW = re.compile(rb'<row r="([0-9]+)"((?: (?!xmlns|r=)[\w:]+="[\w:.-]*")*)>')
_ROW_END = b"</row>"
_ATTRIBUTE = re.compile(r' ([\w:]+)="([^"]*)"')
# Gives the column's letters, the XML between the cell's address and its value, and the value.
_PLAIN_CELL = re.compile(
    r'<c r="([A-Z]{1,3})[0-9]+"([^>/]*(?:/|><v|><is><t))>(?:(?<=/>)|([^<&\x00-\x1f]*)(?:</v>|</t></is>)</c>)'
)
_PLAIN_FORM = re.compile(r'(?: s="([0-9]+)")?(?: t="([a-zA-Z]+)")?(/|><v|><is><t)')
_OTHER_ENCODING = re.compile(rb"""[^>]*encoding\s*=\s*["'](?!utf-8)""", re.IGNORECASE)
# After a comment or the like, a pattern could mistake text for a row. A row with no number follows the one before.
_NOT_FOR_PATTERNS = re.compile(rb'<(?:!|\?(?!xml )|row(?! r="|Breaks))')


def read_rows(content: bytes) -> tuple[etree._Element, dict[int, SheetRow]]:
    """The sheet without its cells, and its rows by their numbers."""
    rows, rest = _plain_rows(content)
    number = 0
    events = etree.iterparse(io.BytesIO(rest), tag=_ROW, resolve_entities=False)
    for _, element in events:
        number = int(element.get("r") or number + 1)
        attributes = {str(name): str(value) for name, value in element.items() if name not in _NOT_KEPT}
        rows[number] = SheetRow.of(attributes, dict(_stored_cells(element)))
        if number >= FIRST_PACKED_ROW:
            rows[number].pack()
        element.clear()
    assert events.root is not None
    return events.root, dict(sorted(rows.items()))


def _plain_rows(content: bytes) -> tuple[dict[int, SheetRow], bytes]:
    """Those rows, and the XML without them."""
    if _OTHER_ENCODING.match(content) or _NOT_FOR_PATTERNS.search(content):
        return {}, content
    rows = {}
    rest = []
    taken_to = position = 0
    while (opening := _PLAIN_ROW.search(content, position)) and (end := content.find(_ROW_END, opening.end())) >= 0:
        position = end + len(_ROW_END)
        # For each cell: what stands before it, which must be nothing, and its three groups.
        pieces = _PLAIN_CELL.split(content[opening.end() : end].decode())
        if any(pieces[::4]) or (shape := _plain_shape(*pieces[1::4], *pieces[2::4])) is None:
            continue
        number = int(opening[1])
        rows[number] = SheetRow(dict(_plain_attributes(opening[2])), shape, pieces[3::4])
        if number >= FIRST_PACKED_ROW:
            rows[number].pack()
        rest.append(content[taken_to : opening.start()])
        taken_to = position
    return rows, b"".join([*rest, content[taken_to:]])


@lru_cache(maxsize=256)
def _plain_attributes(xml: bytes) -> list[tuple[str, str]]:
    return [(name, value) for name, value in _ATTRIBUTE.findall(xml.decode()) if name not in _NOT_KEPT]


@lru_cache(maxsize=4096)
def _plain_shape(*letters_then_xml: str) -> Shape | None:
    count = len(letters_then_xml) // 2
    forms: list[Form] = []
    for letters, xml in zip(letters_then_xml[:count], letters_then_xml[count:], strict=True):
        match = _PLAIN_FORM.fullmatch(xml)
        column = column_number(letters)
        if match is None or (forms and column <= forms[-1].column):
            return None
        forms.append(Form(column, match[1], match[2], is_filled=match[3] != "/"))
    return shape_of(tuple(forms))


def text_of(item: etree._Element) -> str:
    """The words of a string item, in one run or several, without its phonetic guide."""
    return "".join(
        (part.findtext(_TEXT) if part.tag == _RUN else part.text) or "" for part in item if part.tag in (_TEXT, _RUN)
    )


def _stored_cells(row: etree._Element) -> Iterator[tuple[int, Stored]]:
    column = 0
    for cell in row.iterchildren(_CELL):
        attributes = dict(cell.items())
        reference = attributes.pop("r", None)
        style = attributes.pop("s", None)
        kind = attributes.pop("t", None)
        column = column_number(reference.rstrip("0123456789")) if reference else column + 1
        value = None
        plain = not attributes
        for child in cell[:]:
            if (tag := child.tag) == _VALUE:
                value = child.text or ""
            elif tag == _INLINE and len(child) == 1 and (text := child[0]).tag == _TEXT:
                value = text.text or ""
            else:
                value = text_of(child) if tag == _INLINE else value
                plain = False
        extra = None
        if not plain:
            extra = (attribute_xml(attributes, cell), "".join(_inner_xml(child) for child in cell))
        yield column, (style, kind, value, extra)


def _inner_xml(element: etree._Element) -> str:
    """An element's XML without the namespace declarations that the sheet's root already makes."""
    if element.tag in (_VALUE, _FORMULA) and not element.prefix and not element.keys():
        # The usual case, which a sheet of formulas has thousands of.
        name = "v" if element.tag == _VALUE else "f"
        return f"<{name}>{escaped(element.text or '')}</{name}>"
    xml = etree.tostring(element, encoding="unicode", with_tail=False)
    for prefix, uri in element.getroottree().getroot().nsmap.items():
        xml = xml.replace(f' xmlns{":" + prefix if prefix else ""}="{uri}"', "", 1)
    return xml
