"""Making every formula, name, chart and rule point at the same figures as before."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from lxml import etree

from xlpension.workbook.cells import Area
from xlpension.workbook.upgrade.moves import SheetMoves
from xlpension.workbook.xlsx import references
from xlpension.workbook.xlsx.book import FileBook
from xlpension.workbook.xlsx.package import RELATIONSHIP_ID, serialise
from xlpension.workbook.xlsx.references import Reference

_RULE_FORMULAS = ("formula", "formula1", "formula2", "f", "calculatedColumnFormula", "totalsRowFormula")
_BY_ADDRESS = re.compile(r"(?i)\b(?:INDIRECT|OFFSET)\(")


@dataclass
class Repointer:
    """What cannot follow its cells points at the replaced sheet, which is then kept with links to the new ones."""

    # By title in lower case: a formula may write it in any.
    replaced: Mapping[str, SheetMoves]
    # Where a formula finds its cells in a way that cannot be followed.
    doubtful: list[str] = field(default_factory=list)

    def formula(self, text: str, where: str, home: str = "", new_home: str = "") -> str:
        """`home` is the replaced sheet that the formula is moving from, and `new_home` the one that it moves to."""

        def followed(reference: Reference) -> Reference:
            moves = self.replaced.get((reference.sheet or home).lower())
            if moves is None:
                if ":" in reference.sheet and "[" not in reference.sheet:
                    self.doubtful.append(where)
                return reference
            shift = moves.common_shift(reference.area_on(moves.title))
            if shift is None:
                moves.is_needed = True
                return replace(reference, sheet=moves.old_title)
            corners = tuple(corner.shifted(shift.rows, shift.columns) for corner in reference.corners)
            return Reference("" if not reference.sheet and shift.sheet == new_home else shift.sheet, corners)

        if _BY_ADDRESS.search(text):
            named = (moves for title, moves in self.replaced.items() if title in text.lower() or title == home.lower())
            if not all(moves.stands_still for moves in named):
                self.doubtful.append(where)
        return references.rewritten(text, followed)

    def sheet(self, book: FileBook, title: str) -> None:
        """A sheet that stays: its cells, conditional formats, validations, sparklines and links."""
        sheet = book.sheet(title)
        changed = {}
        for place, text in sheet.formulas().items():
            if (new_text := self.formula(text, Area(title, *place).place())) != text:
                changed[place] = new_text
        sheet.unshare(changed)
        for place, text in changed.items():
            sheet.set_formula(place, text, sheet.formula_attributes(place))
        sheet.changed |= self._tree(sheet.root, title)

    def part(self, book: FileBook, part: str) -> None:
        """A chart, a drawing, a Table or a pivot table's source."""
        root = book.package.xml(part)
        if self._tree(root, part):
            book.package.put(part, serialise(root))

    def _tree(self, root: etree._Element, where: str) -> bool:
        before = etree.tostring(root)
        for element in root.iter(etree.Element):
            tag = etree.QName(element).localname
            if tag in _RULE_FORMULAS and element.text:
                element.text = self.formula(element.text, where)
            elif tag == "worksheetSource" and element.get("ref") and RELATIONSHIP_ID not in element.attrib:
                self._pivot_source(element, where)
            for attribute in ("location", "textlink", "fmlaLink", "fmlaRange"):
                if (text := element.get(attribute)) and RELATIONSHIP_ID not in element.attrib:
                    element.set(attribute, self.formula(text, where))
        return etree.tostring(root) != before

    def _pivot_source(self, source: etree._Element, where: str) -> None:
        sheet = source.get("sheet", "")
        if sheet.lower() in self.replaced:
            sheet, _, cells = self.formula(source.get("ref", ""), where, home=sheet).rpartition("!")
            source.set("sheet", sheet[1:-1].replace("''", "'"))
            source.set("ref", cells)
