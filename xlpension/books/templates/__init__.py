"""The templates. Each module or package here that `NAMES` lists has a `TEMPLATE`."""

import importlib
from typing import TYPE_CHECKING

from xlpension.text import Text

if TYPE_CHECKING:
    from xlpension.books.spec import Template

# Listed here, so that the command's help and the ribbon need load no template.
NAMES = {
    "fund_valuation": Text("Fund valuation", "기금 재정평가"),
    "formulas": Text("xlpension formulas", "xlpension 함수 모음"),
}


def load(name: str) -> "Template":
    template: Template = importlib.import_module(f"{__name__}.{name}").TEMPLATE
    return template
