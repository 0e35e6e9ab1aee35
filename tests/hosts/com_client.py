"""Plays VBA's part under Wine: starts xlwings' server through its DLL and sends it calls, with Excel's types.

Arguments: the JSON file of the job, and the one for the answers. In a call, {"error": 2042} is an error cell.
The variants are built by hand, because pywin32 cannot send an error value.
"""

import ctypes
import itertools
import json
import sys
import time
from ctypes import POINTER, byref, c_double, c_int32, c_uint32, c_void_p
from pathlib import Path

START, STOP = 1, -1
EMPTY, INTEGER, REAL, TEXT, ERROR, FLAG, VARIANT, ARRAY = 0, 3, 5, 8, 10, 11, 12, 0x2000
ole = ctypes.WinDLL("oleaut32")
ole.SysAllocString.restype = ole.SafeArrayCreate.restype = c_void_p


class Content(ctypes.Union):
    _fields_ = (("real", c_double), ("integer", c_int32), ("pointer", c_void_p))


class Variant(ctypes.Structure):
    _anonymous_ = ("content",)
    _fields_ = (("type", ctypes.c_uint16), ("content", Content), ("unused", c_void_p))


class Arguments(ctypes.Structure):
    _fields_ = (("values", POINTER(Variant)), ("names", c_void_p), ("count", c_uint32), ("named", c_uint32))


def integers(*values):
    return (c_int32 * len(values))(*values)


def packed(value):
    """A list of rows is a range's values, counted from 1. Any other list is VBA's Array()."""
    if isinstance(value, list):
        is_range = all(isinstance(row, list) for row in value)
        bounds = (len(value), 1, len(value[0]), 1) if is_range else (len(value), 0)
        array = c_void_p(ole.SafeArrayCreate(VARIANT, len(bounds) // 2, integers(*bounds)))
        for row, item in enumerate(value):
            cells = [((row + 1, column), cell) for column, cell in enumerate(item, 1)] if is_range else [((row,), item)]
            for position, cell in cells:
                ole.SafeArrayPutElement(array, integers(*position), byref(packed(cell)))
        return Variant(ARRAY | VARIANT, Content(pointer=array))
    if isinstance(value, dict):
        return Variant(ERROR, Content(integer=0x800A0000 - 2**32 + value["error"]))
    if isinstance(value, str):
        return Variant(TEXT, Content(pointer=ole.SysAllocString(value)))
    if isinstance(value, bool):
        return Variant(FLAG, Content(integer=-value))
    return Variant(EMPTY) if value is None else Variant(REAL, Content(real=value))


def unpacked(variant):
    if not variant.type & ARRAY:
        simple = {REAL: variant.real, INTEGER: variant.integer}
        return ctypes.wstring_at(variant.pointer) if variant.type == TEXT else simple[variant.type]
    array, sizes = c_void_p(variant.pointer), []
    for dimension in range(ole.SafeArrayGetDim(array)):
        ole.SafeArrayGetUBound(array, dimension + 1, byref(last := c_int32()))
        sizes.append(last.value + 1)
    cells = []
    for position in itertools.product(*map(range, sizes)):
        ole.SafeArrayGetElement(array, integers(*position), byref(cell := Variant()))
        cells.append(unpacked(cell))
    return cells if len(sizes) == 1 else [cells[start : start + sizes[1]] for start in range(0, len(cells), sizes[1])]


def dispatch(server, slot, *arguments):
    table = ctypes.cast(server, POINTER(POINTER(c_void_p))).contents
    ctypes.WINFUNCTYPE(ctypes.HRESULT, *[c_void_p] * (1 + len(arguments)))(table[slot])(server, *arguments)


job = json.loads(Path(sys.argv[1]).read_text("utf-8"))
ctypes.WinDLL("ole32").CoInitialize(None)
activate, started = ctypes.WinDLL(job["dll"]).XLPyDLLActivateAuto, Variant()
command, no_interface, member = job["command"].encode("mbcs"), integers(0, 0, 0, 0), c_int32()
answers, seconds, first_asked = [], [], time.perf_counter()
report = {"answers": answers, "seconds": seconds, "code_page": ctypes.windll.kernel32.GetACP()}
is_started = not activate(byref(started), command, START)
try:
    if not is_started:
        raise OSError(unpacked(started))
    dispatch(started.pointer, 5, no_interface, byref(ctypes.c_wchar_p("CallUDF")), 1, 0, byref(member))
    for call in job["calls"]:
        # COM takes arguments last first.
        arguments = Arguments((Variant * 3)(packed(call), packed("call"), packed("xlpension.addin.server")), None, 3, 0)
        result, began = Variant(), time.perf_counter()
        dispatch(started.pointer, 6, member.value, no_interface, 0, 1, byref(arguments), byref(result), None, None)
        seconds.append(time.perf_counter() - began)
        answers.append(unpacked(result))
except OSError as refusal:
    report |= {"refusal": str(refusal), "seconds_to_refuse": time.perf_counter() - first_asked}
finally:
    ole.VariantClear(byref(started))
    activate(byref(started), command, STOP)
Path(sys.argv[2]).write_text(json.dumps(report), "utf-8")
