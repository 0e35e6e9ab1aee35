"""Valuing a roster from file to file, when it is too long for a workbook."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import pandas as pd

from xlpension.errors import refuse
from xlpension.templates.member_statement.results import ROSTER
from xlpension.templates.member_statement.roster import roster_table
from xlpension.templates.member_statement.template import TEMPLATE
from xlpension.text import Text
from xlpension.workbook.csv_output import write_csv
from xlpension.workbook.layout import lay_out
from xlpension.workbook.run import reading_of, template_of
from xlpension.workbook.spec import MOST_ROWS_FILE_TO_FILE
from xlpension.workbook.xlsx.book import FileBook

_NOT_A_NEW_CSV = Text("Give a new name that ends in .csv.", ".csv로 끝나는 새 이름을 지정하세요.")
_OTHER_TEMPLATE = Text("Give a member_statement workbook.", "member_statement 통합 문서를 지정하세요.")


def value_roster(members: Path, out: Path, assumptions: Path | None, settings: Mapping[str, str]) -> pd.DataFrame:
    """The assumptions are those of a member_statement workbook, or else the shipped ones."""
    if out.suffix.lower() != ".csv" or out.resolve() == members.resolve():
        refuse(str(out), _NOT_A_NEW_CSV)
    book = FileBook.open(assumptions) if assumptions else FileBook(lay_out(TEMPLATE, "en"), TEMPLATE.name)
    if template_of(book) is not TEMPLATE:
        refuse("--book", _OTHER_TEMPLATE)
    tables = (
        replace(one, most_rows=MOST_ROWS_FILE_TO_FILE) if one.row_by_row else one for one in TEMPLATE.input_tables
    )
    with reading_of(book, replace(TEMPLATE, input_tables=tuple(tables)), {**settings, "roster": f"@{members}"}) as read:
        inputs = TEMPLATE.inputs(**read.values)
        results = roster_table(inputs, inputs.roster)
    write_csv(results, ROSTER, out)
    return results
