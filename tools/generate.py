"""Rewrite what is generated from the code and checked in: `python -m tools.generate`."""

from pathlib import Path

from xlpension.books.jobs import new_workbook
from xlpension.books.templates import NAMES
from xlpension.formulas._reference import reference
from xlpension.text import LANGUAGES, Language

ROOT = Path(__file__).parent.parent
REFERENCE = ROOT / "docs" / "formulas.md"


def workbook_path(template: str, language: Language) -> Path:
    return ROOT / "workbooks" / language / f"{template}.xlsx"


def main() -> None:
    REFERENCE.write_text(reference(), encoding="utf-8", newline="\n")
    for template in NAMES:
        for language in LANGUAGES:
            new_workbook(template, workbook_path(template, language), language)


if __name__ == "__main__":
    main()
