"""Every place in a workbook that holds the text of a formula, so that all of them can be rewritten."""

from collections.abc import Callable

from lxml import etree

from xlpension.workbook.xlsx.sheet import Place, Sheet

# Of conditional formats, validations, sparklines, charts and Tables.
_RULE_FORMULAS = ("formula", "formula1", "formula2", "f", "calculatedColumnFormula", "totalsRowFormula")


def rewrite_cells(sheet: Sheet, change: Callable[[str, Place], str]) -> None:
    changed = {}
    for place, text in sheet.formulas().items():
        if (new_text := change(text, place)) != text:
            changed[place] = new_text
    sheet.unshare(changed)
    for place, text in changed.items():
        sheet.set_formula(place, text, sheet.formula_attributes(place))


def rewrite_rules(root: etree._Element, change: Callable[[str], str]) -> bool:
    """Gives whether any changed."""
    changed = False
    for element in root.iter(etree.Element):
        if element.text and etree.QName(element).localname in _RULE_FORMULAS:
            new_text = change(element.text)
            changed |= new_text != element.text
            element.text = new_text
    return changed
