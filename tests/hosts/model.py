"""pyOpenVBA's model of Excel as a live host: the built add-in's VBA, and xlwings' Book and Range over its cells.

A click runs the ribbon's callback and xlwings' RunPython. Where Windows would start Python, the command's code runs
in this process. What the model lacks is in `stand_ins`.
"""

import re
import shlex
from decimal import Decimal
from pathlib import Path

import xlwings as xw
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.interpreter._values import EMPTY, VBAArray, VBADate, VBAErrorValue
from xlwings import base_classes

from tests.hosts import engine, stand_ins
from xlpension.addin import hextext
from xlpension.addin.ribbon import BUTTONS

_ERRORS = {2007: "#DIV/0!", 2015: "#VALUE!", 2023: "#REF!", 2029: "#NAME?", 2036: "#NUM!", 2042: "#N/A"}
_CALCULATION = {"automatic": -4105, "manual": -4135}


def to_python(value):
    """As pywin32 would hand it over."""
    if isinstance(value, VBAArray):
        (top, bottom), (left, right) = value.bounds
        rows, columns = range(top, bottom + 1), range(left, right + 1)
        return tuple(tuple(to_python(value.get([row, column])) for column in columns) for row in rows)
    if isinstance(value, VBAErrorValue):
        return {"error": _ERRORS[value.number]}
    if isinstance(value, VBADate):
        return value.to_datetime()
    if isinstance(value, Decimal):
        return Decimal(value)
    return None if value is EMPTY else value


def to_vba(value):
    if isinstance(value, list):
        by_column = [to_vba(cell) for column in zip(*value, strict=True) for cell in column]
        return VBAArray([(1, len(value)), (1, len(value[0]))], items=by_column)
    return float(value) if type(value) is int else value


def member(name, read=to_python, write=to_vba):
    return property(lambda self: read(self.xl.vba_get(name)), lambda self, value: self.xl.vba_set(name, write(value)))


class Excel(base_classes.App):
    """One running Excel with the add-in loaded. `alerts` are Python's messages, and `messages` the VBA's."""

    engine, pid, version, xl = engine.ENGINE, 1, "16.0", None

    def __init__(self, vba, *paths):
        self.model = ExcelApplication()
        self.xl = self.model.application
        self.outside = stand_ins.load(self.model, vba, self._start_python)
        self.alerts = []
        for path in paths:
            self.model.open_workbook(path)

    screen_updating = member("ScreenUpdating")
    display_alerts = member("DisplayAlerts")
    enable_events = member("EnableEvents")
    interactive = member("Interactive")
    status_bar = member("StatusBar")
    calculation = member("Calculation", {code: name for name, code in _CALCULATION.items()}.get, _CALCULATION.get)
    books = property(lambda self: Books(self))
    messages = property(lambda self: [prompt for _, prompt, *_ in self.model.dialogs])

    @property
    def selection(self):
        cell = self.xl.vba_get("ActiveCell")
        return Sheet(Book(self, self.model.workbook), cell.sheet).range((cell.first.top, cell.first.left))

    def activate(self, steal_focus):
        pass

    def calculate(self):
        self.xl.vba_get("Calculate")

    def alert(self, prompt, *_):
        self.alerts.append(prompt)

    def run(self, macro, arguments):
        return self.model.run(macro.removeprefix("xlpension.xlam!"), *arguments)

    def user(self, statements):
        """Do something as the user would, written as VBA."""
        name = f"Act{len(self.model.interpreter.modules)}"
        self.model.add_module(f"Sub {name}Now()\n{statements}\nEnd Sub", name=name)
        self.model.run(f"{name}Now")

    def click(self, action, tag=""):
        (button,) = (one for one in BUTTONS if one.action == action)
        self.model.run(button.callback, stand_ins.Control(tag))

    def _start_python(self, command):
        code = re.search(r' -c "(.*)"  --wb=', command)[1].replace('\\"', '"')
        name = hextext.decode(shlex.split(command.partition("--wb=")[2])[0])
        engine.ENGINE.apps, xw.engines.active = [self], xw.Engine(impl=engine.ENGINE)
        xw.Book(impl=self.books(name)).set_mock_caller()
        exec(code, {})


class Books(base_classes.Books):
    def __init__(self, app):
        self.app = app

    def __call__(self, name):
        return {book.name.lower(): book for book in self}[name.lower()]

    def __iter__(self):
        return (Book(self.app, book) for book in self.app.model.workbooks())

    def open(self, fullname, *_):
        return Book(self.app, self.app.model.open_workbook(fullname))


class Book(base_classes.Book):
    app = None

    def __init__(self, app, xl):
        self.app, self.xl = app, xl

    name = member("Name")
    fullname = property(lambda self: str(Path(self.xl.path, self.xl.name)))
    sheets = property(lambda self: Sheets(self))
    names = property(lambda self: Names(self.xl.vba_get("Names")))

    def activate(self, *_):
        self.xl.vba_get("Activate")

    def close(self):
        self.xl.vba_get("Close", [False])


class Sheets(base_classes.Sheets):
    def __init__(self, book):
        self.book = book

    def __call__(self, name):
        return Sheet(self.book, self.book.xl.vba_get("Worksheets", [name]))

    def __len__(self):
        return len(self.book.xl.sheets_)

    def __iter__(self):
        return (Sheet(self.book, sheet) for sheet in self.book.xl.sheets_)


class Sheet(base_classes.Sheet):
    book = None

    def __init__(self, book, xl):
        self.book, self.xl = book, xl

    name = member("Name")
    visible = member("Visible")

    @property
    def used_range(self):
        used = self.xl.vba_get("UsedRange").first
        return self.range((used.top, used.left), (used.bottom, used.right))

    def activate(self):
        self.xl.vba_get("Activate")

    def range(self, first, last=None):
        corners = [one if isinstance(one, tuple | list) else (one.row, one.column) for one in (first, last or first)]
        return Range(self, *corners[0], *corners[1])


class Api:
    def __init__(self, xl):
        self.xl = xl

    Value2 = member("Value2")


class Range(engine.Rectangle):
    @property
    def xl(self):
        _, top, left, bottom, right = self.area
        corners = [self.sheet.xl.vba_get("Cells", corner) for corner in ([top, left], [bottom, right])]
        return self.sheet.xl.vba_get("Range", corners)

    api = property(lambda self: Api(self.xl))
    raw_value = member("Value")
    formula = member("Formula")
    formula2 = member("Formula2")
    has_array = member("HasArray")
    number_format = member("NumberFormat")
    row_height = member("RowHeight")
    column_width = member("ColumnWidth")

    def select(self):
        self.xl.vba_get("Select")


class Names(base_classes.Names):
    def __init__(self, xl):
        self.xl = xl

    def __len__(self):
        return int(self.xl.vba_get("Count"))

    def __call__(self, name):
        return Name(self.xl.vba_get("Item", [name]))

    def snapshot(self):
        return [(name.name, name) for name in map(Name, self.xl.vba_items())]

    def add(self, name, refers_to):
        return Name(self.xl.vba_get("Add", [name, refers_to]))


class Name(base_classes.Name):
    def __init__(self, xl):
        self.xl = xl

    name = member("Name")
    refers_to = member("RefersTo")
