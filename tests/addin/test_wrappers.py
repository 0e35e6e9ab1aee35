"""The add-in's formula VBA, taken from the built file."""

import pytest

from tests.helpers import cells, edit
from tests.hosts.formula_server import OURS
from tests.hosts.vba import excel
from xlpension.formulas import catalogue
from xlpension.templates.formulas.examples_sheet import cell_name
from xlpension.workbook.cells import area_of
from xlpension.workbook.xlsx.book import FileBook


@pytest.mark.parametrize("language", ["ko", "en"])
def test_libreoffice_recalculates_every_formula_through_python(calc, asked, copy_of, language):
    path = copy_of("formulas", language)
    edit(path, lambda workbook: None)
    assert not {"PASS", "통과"} & {value for (sheet, _), value in cells(path).items() if sheet in ("Examples", "예제")}
    calc.open(path)
    calc.calculate()
    assert set(asked) == set(catalogue())
    book = FileBook.open(path)
    for formula in catalogue().values():
        cell = area_of(book, cell_name(formula))
        (value, _), (_, verdict) = calc.values(cell.sheet, cell.top, cell.left, cell.top + 1, cell.left + 1)
        assert value == pytest.approx(formula.example.expected, abs=formula.example.tolerance), formula.name
        assert verdict in ("PASS", "통과")


def test_a_range_of_arguments_gives_a_table_in_libreoffice(calc, asked, book):
    calc.open(book)
    calc.add_sheet("Mine")
    calc.set_values([[100], [150]], "Mine", 1, 1, 2, 1)
    calc.set_formula("=XP_RESERVE_RATIO(A1:A2;400)", True, "Mine", 1, 2, 2, 2)
    assert calc.values("Mine", 1, 2, 2, 2) == [[0.25], [0.375]]


def interpreted(vba, reply):
    """An Excel whose formula server does `reply`, and which counts how often one was started."""
    server = f"Public Function CallUDF(module, procedure, request)\n{reply}\nEnd Function"
    system = """Public Started As Long
Function XLPy()
    Started = Started + 1
    Set XLPy = New Server
End Function
Function Starts()
    Starts = Started
End Function
Function Shown()
    Shown = CStr(XP_REPLACEMENT_RATE(1, 2))
End Function
"""
    # The interpreter has neither Caller nor Date1904.
    ours = {
        name: vba[name].replace("Application.Caller", "ActiveCell").replace(".Date1904", ".Missing") for name in OURS
    }
    return excel(ours | {"Server": server, "System": system})


def test_a_marked_answer_becomes_a_real_error_and_the_server_is_started_once(vba):
    app = interpreted(vba, 'CallUDF = "#XP_ERROR2036no answer"')
    assert [app.run("Shown"), app.run("Shown"), app.run("Starts")] == ["Error 2036", "Error 2036", 1]


def test_a_server_that_has_gone_is_started_again(vba):
    app = interpreted(vba, 'If Started < 2 Then Err.Raise 462\nCallUDF = "back"')
    assert [app.run("Shown"), app.run("Starts")] == ["back", 2]


def test_a_server_that_cannot_start_gives_an_error_not_a_number(vba):
    assert interpreted(vba, "Err.Raise 1000").run("Shown") == "Error 2015"
