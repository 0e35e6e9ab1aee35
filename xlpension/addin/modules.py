"""The add-in's own VBA: the modules in `vba/`, and those generated from the declarations."""

from collections.abc import Iterable
from pathlib import Path

from xlpension import __version__
from xlpension.addin import hextext
from xlpension.addin.ribbon import BUTTONS, Button
from xlpension.formulas import catalogue
from xlpension.formulas._declaration import Formula
from xlpension.text import Language, Text

LONGEST_HELP = 255
_LETTERS_A_LINE = 128
_NO_WORKBOOK = Text(
    "Open an xlpension workbook first. If it is in Protected View, click Enable Editing.",
    "먼저 xlpension 통합 문서를 여세요. 제한된 보기라면 '편집 사용'을 누르세요.",
)


def sources(interpreter: str, language: Language) -> dict[str, str]:
    """Each module's source by its name, with the line ends that VBA needs."""
    formulas = catalogue().values()
    written = {path.stem: path.read_text("ascii") for path in sorted(Path(__file__).with_name("vba").glob("*.bas"))}
    generated = {
        "XpSettings": _settings(interpreter, language),
        "XpFormulas": [line for formula in formulas for line in _wrapper(formula)],
        "XpHelp": _help(formulas, language),
        "XpRibbon": [*_ON_LOAD, *(line for button in BUTTONS for line in _callback(button, language))],
    }
    for name, lines in generated.items():
        written[name] = "\n".join([f'Attribute VB_Name = "{name}"', "Option Explicit", "", *lines])
    return {name: source.replace("\n", "\r\n") for name, source in written.items()}


def literal(words: str) -> str:
    """A VBA expression for any text, in ASCII and within VBA's line length."""
    if words.isascii() and words.isprintable():
        return '"' + words.replace('"', '""') + '"'
    pieces = (words[start : start + _LETTERS_A_LINE] for start in range(0, len(words), _LETTERS_A_LINE))
    return " & _\n        ".join(f'XpDecoded("{hextext.encode(piece)}")' for piece in pieces)


def _settings(interpreter: str, language: Language) -> list[str]:
    return [
        "Option Private Module",
        f'Public Const XP_VERSION As String = "{__version__}"',
        f'Public Const XP_LANGUAGE As String = "{language}"',
        "",
        "Public Function XpInterpreter() As String",
        f"    XpInterpreter = {literal(interpreter)}",
        "End Function",
        "",
        "Public Function XpNoWorkbookMessage() As String",
        f"    XpNoWorkbookMessage = {literal(_NO_WORKBOOK.of(language))}",
        "End Function",
        "",
    ]


def _wrapper(formula: Formula) -> list[str]:
    parameters = ", ".join(f"Optional {name}" if name in formula.defaults else name for name in formula.arguments)
    values = ", ".join(f"XpValue({name})" for name in formula.arguments)
    return [
        f"Public Function {formula.excel_name}({parameters})",
        f'    {formula.excel_name} = XpCall("{formula.name}", Array({values}))',
        "End Function",
        "",
    ]


def _help(formulas: Iterable[Formula], language: Language) -> list[str]:
    """A procedure for each formula, since VBA limits the size of one."""
    calls = []
    procedures = []
    for formula in formulas:
        calls.append(f"    Describe_{formula.name}")
        procedures += [
            f"Private Sub Describe_{formula.name}()",
            f"    Dim notes(1 To {len(formula.arguments)}) As String",
        ]
        for position, argument in enumerate(formula.arguments.values(), 1):
            procedures.append(f"    notes({position}) = {literal(argument.help.of(language)[:LONGEST_HELP])}")
        summary = literal(formula.summary.of(language)[:LONGEST_HELP])
        procedures += [f'    Describe "{formula.excel_name}", {summary}, notes', "End Sub", ""]
    return [
        "Public Sub XpDescribeFormulas()",
        *calls,
        "End Sub",
        "",
        "' Excel refuses this while no workbook is visible; the formulas work without their help.",
        "Private Sub Describe(ByVal macroName As String, ByVal summary As String, ByVal notes As Variant)",
        "    On Error Resume Next",
        '    Application.MacroOptions Macro:=macroName, Description:=summary, Category:="xlpension", '
        "ArgumentDescriptions:=notes",
        "End Sub",
        "",
        *procedures,
    ]


_ON_LOAD = [
    "Public Sub XpOnLoad(ribbon As IRibbonUI)",
    "    On Error Resume Next",
    '    Application.OnTime Now + TimeSerial(0, 0, 3), "XpDescribeFormulas"',
    "End Sub",
    "",
]


def _callback(button: Button, language: Language) -> list[str]:
    arguments = ", ".join(filter(None, [f"'{language}'", button.arguments])).replace("{", '" & ').replace("}", ' & "')
    return [
        f"Public Sub {button.callback}(control As IRibbonControl)",
        f"    If Not XpHasWorkbook({not button.needs_workbook}) Then Exit Sub",
        f'    RunPython "import xlpension.addin.buttons; xlpension.addin.buttons.{button.action}({arguments})"',
        "End Sub",
        "",
    ]
