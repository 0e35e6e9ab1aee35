"""The built add-in's VBA in pyOpenVBA's interpreter, with Windows' own services replaced by recorders."""

import re

from oletools.olevba import VBA_Parser
from pyopenvba.apps.excel import ExcelApplication

COMSPEC = "C:\\windows\\system32\\cmd.exe"
_PROCEDURE = re.compile(r"(?ms)^(?:Public |Private )?(Function|Sub) (\w+)\(.*?^End \1")
_LAUNCHING = ("RunPython", "ExecuteWindows", "XLPyCommand", "GetConfig", "GetConfigFromSheet", "ParentFolder")
_SHELL = """
Public Function Run(command, style, wait)
    Launched = command
    Run = 0
End Function
"""
_SYSTEM = f"""
Public Launched As String
Public Const PROJECT_NAME As String = "xlpension"
Function WScript()
    Set WScript = New Shell
End Function
Function Environ(name)
    Environ = IIf(name = "ComSpec", "{COMSPEC}", "C:\\Temp")
End Function
Function FileExists(path)
    FileExists = True
End Function
Function CreateGUID()
    CreateGUID = "guid"
End Function
Function LastLaunch()
    LastLaunch = Launched
End Function
"""


def modules_of(addin):
    """A built file's modules, as a reader other than the one that wrote them sees them."""
    return {name.rpartition(".")[0]: code for _, _, name, code in VBA_Parser(str(addin)).extract_macros()}


def procedures(source, names):
    found = {match[2]: match[0] for match in _PROCEDURE.finditer(source.replace("\r\n", "\n"))}
    return "\n".join(found[name] for name in names)


def excel(modules, workbook=None):
    app = ExcelApplication.open(workbook) if workbook else ExcelApplication()
    if not workbook:
        app.add_workbook()
    for name, source in modules.items():
        app.add_module(source, name=name, kind="class" if name in ("Shell", "Server") else "standard")
    return app


def launcher(vba, workbook=None, more=""):
    """An Excel in which `XLPyCommand` gives the server's command, and `LastLaunch` that of `RunPython`."""
    source = '#Const App = "Microsoft Excel"\n' + procedures(vba["xlwings"], _LAUNCHING)
    for member in ("Path", "Hwnd"):
        source = source.replace(f"Application.{member}", f'"{member}"')
    source = source.replace("Kill LOG_FILE", "")
    ours = {name: vba[name] for name in ("XpBridge", "XpSettings")}
    return excel({"xlwings": source, "Shell": _SHELL, "System": _SYSTEM + more, **ours}, workbook)
