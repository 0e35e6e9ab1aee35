"""The one place that imports xlwings.

On Windows, importing it registers a function that, when Python ends, kills every Excel process without a workbook
window: another program's export, or a second Excel at its start screen. On a Mac that function reports errors instead.
"""

import atexit
import sys

import xlwings as xw

if windows_engine := sys.modules.get("xlwings._xlwindows"):
    atexit.unregister(windows_engine.cleanup)

__all__ = ["xw"]
