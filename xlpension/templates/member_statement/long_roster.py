"""Valuing a roster from file to file, when it is too long for a workbook."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

import pandas as pd

from xlpension.errors import refuse
from xlpension.schema.inputs import input_table
from xlpension.templates import NAMES
from xlpension.templates.member_statement.inputs import Inputs
from xlpension.templates.member_statement.results import ROSTER
from xlpension.templates.member_statement.roster import roster_table
from xlpension.templates.member_statement.tables import ROSTER_TABLE
from xlpension.templates.member_statement.template import TEMPLATE
from xlpension.text import Text
from xlpension.workbook.csv_output import write_csv
from xlpension.workbook.edition import Edition
from xlpension.workbook.identity import template_name_of
from xlpension.workbook.layout import lay_out
from xlpension.workbook.run import reading_of
from xlpension.workbook.spec import MOST_ROWS_FILE_TO_FILE
from xlpension.workbook.xlsx.book import FileBook

_NOT_A_NEW_CSV = Text("Give a new name that ends in .csv.", ".csv로 끝나는 새 이름을 지정하세요.")
_OTHER_TEMPLATE = Text("Give a member_statement workbook.", "member_statement 통합 문서를 지정하세요.")


@dataclass(frozen=True, kw_only=True)
class _LongInputs(Inputs):
    roster: pd.DataFrame = input_table(replace(ROSTER_TABLE, most_rows=MOST_ROWS_FILE_TO_FILE))


def value_roster(
    members: Path, out: Path, assumptions: Path | None, settings: Mapping[str, str]
) -> tuple[pd.DataFrame, Text]:
    """The results, and what an older workbook lacked. The assumptions are a workbook's, or else the shipped ones."""
    if out.suffix.lower() != ".csv" or out.resolve() == members.resolve():
        refuse(str(out), _NOT_A_NEW_CSV)
    book = FileBook.open(assumptions) if assumptions else FileBook(lay_out(TEMPLATE, "en"), TEMPLATE.name)
    if template_name_of(book, NAMES) != TEMPLATE.name:
        refuse("--book", _OTHER_TEMPLATE)
    edition = Edition(book, replace(TEMPLATE, inputs=_LongInputs))
    with reading_of(edition, {**settings, "roster": f"@{members}"}) as reading:
        results = roster_table(Inputs(**reading.values))
    write_csv(results, ROSTER, out)
    return results, edition.remarks()
