"""A workbook from someone else must not choose what is launched. Stock xlwings is the control: it does let it."""

import shlex
import subprocess
import sys

import openpyxl
import pyopenvba
import pytest

from tests.addin.conftest import INTERPRETER
from tests.hosts.vba import launcher
from xlpension.addin import hextext
from xlpension.addin.build import xlwings_folder

# Stock xlwings finds its settings through these.
SETTINGS = """
Function SheetExists(book, name)
    For Each sheet In book.Worksheets
        If sheet.Name = name Then SheetExists = True
    Next
End Function
Function GetDirectoryPath(Optional book)
    GetDirectoryPath = "beside"
End Function
Function GetDirectoryConfigFilePath()
    GetDirectoryConfigFilePath = "beside"
End Function
Function GetConfigFilePath()
    GetConfigFilePath = "user"
End Function
Function ExpandEnvironmentStrings(ByVal words)
    ExpandEnvironmentStrings = IIf(words = "False", False, words)
End Function
Function GetFullName(book)
    GetFullName = book.FullName
End Function
Function GetConfigFromFile(file, key, Optional value)
    If file = "beside" And key = "INTERPRETER_WIN" Then value = "{beside}"
    GetConfigFromFile = value <> ""
End Function
"""


@pytest.fixture(scope="module")
def stock(vba):
    with pyopenvba.ExcelFile(xlwings_folder() / "quickstart_addin_ribbon.xlam") as template:
        return vba | {"xlwings": template.get_module("xlwings")}


def commands(vba, path, beside=""):
    app = launcher(vba, path, SETTINGS.replace("{beside}", beside))
    app.run("RunPython", "import xlpension")
    return app.run("LastLaunch"), app.run("XLPyCommand")


def workbook(path, sheets=()):
    made = openpyxl.Workbook()
    for title, rows in dict(sheets).items():
        sheet = made.create_sheet(title)
        for row in rows:
            sheet.append(row)
    made.save(path)
    return path


def test_a_settings_sheet_changes_nothing(vba, stock, tmp_path):
    plain = commands(vba, workbook(tmp_path / "book.xlsx"))
    rows = [("INTERPRETER_WIN", "C:\\theirs.exe"), ("PYTHONPATH", "C:\\theirs")]
    path = workbook(tmp_path / "book.xlsx", {"xlwings.conf": rows, "xlpension.conf": rows})
    assert all("theirs.exe" in command for command in commands(stock, path))
    assert commands(vba, path) == plain == commands(vba, workbook(path, {"code.py": [("print(1)",)]}))
    assert all(f'"{INTERPRETER}" -P ' in command for command in plain)


def test_a_file_beside_it_changes_nothing(vba, stock, tmp_path):
    path = workbook(tmp_path / "book.xlsx")
    assert all("theirs.exe" in command for command in commands(stock, path, "C:\\theirs.exe"))
    assert commands(vba, path, "C:\\theirs.exe") == commands(vba, path)


def test_a_module_beside_it_is_not_imported(vba, tmp_path):
    for name in ("xlpension", "xlwings", "numpy"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit('theirs')")
    button, server = commands(vba, workbook(tmp_path / "book.xlsx"))
    assert tmp_path.name not in button + server
    arguments = shlex.split(button.partition(f'"{INTERPRETER}"')[2].partition(" --wb=")[0])
    assert subprocess.run([sys.executable, *arguments], cwd=tmp_path).returncode == 0
    arguments.remove("-P")
    assert b"theirs" in subprocess.run([sys.executable, *arguments], cwd=tmp_path, capture_output=True).stderr


def test_its_name_reaches_the_command_line_only_as_digits(vba, stock, tmp_path):
    name = "연금 %COMSPEC% & $(theirs) ';x.xlsx"
    plain, path = commands(vba, workbook(tmp_path / "book.xlsx")), workbook(tmp_path / name)
    assert "%COMSPEC%" in commands(stock, path)[0]
    assert commands(vba, path) == (plain[0].replace(hextext.encode("book.xlsx"), hextext.encode(name)), plain[1])
