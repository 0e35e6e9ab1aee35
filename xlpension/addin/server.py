"""The function that xlwings' formula server calls, on Windows."""

from typing import Any

from xlpension.addin.cellcall import answer
from xlpension.addin.wings import xw


def call(*request: Any) -> Any:
    name, language, date1904, *arguments = request
    return answer(name, language, bool(date1904), arguments)


# Raw, because xlwings' own conversion turns errors into blanks and one-row tables into lists.
xw.func(xw.arg("request", "raw")(call))
