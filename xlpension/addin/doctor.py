"""Checking each link between a click in Excel and Python."""

import importlib
import os
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

from xlpension import __version__
from xlpension.addin import places
from xlpension.addin.build import build
from xlpension.addin.install import NO_EXCEL_HERE, has_excel
from xlpension.errors import SetupError
from xlpension.text import LANGUAGES, NOTHING, Language, Text, same

_REINSTALL = Text("Run the installer again.", "설치 파일을 다시 실행하세요.")
_INSTALL = Text("Close Excel and run: xlpension install", "Excel을 닫고 xlpension install을 실행하세요.")


@dataclass(frozen=True)
class Finding:
    """A link with a `cure` is broken."""

    link: Text
    cure: Text = NOTHING

    def describe(self, language: Language) -> str:
        if not self.cure:
            return f"[{Text('ok', '정상').of(language)}] {self.link.of(language)}"
        return f"[{Text('PROBLEM', '문제').of(language)}] {self.link.of(language)}\n    {self.cure.of(language)}"


def findings() -> Iterator[Finding]:
    yield Finding(same(f"xlpension {__version__}, Python {sys.version.split()[0]}: {sys.executable}"), _python_cure())
    for library in ("numpy", "pandas", "xlwings"):
        yield _library(library)
    if not has_excel():
        yield Finding(NO_EXCEL_HERE)
        return
    yield _addin()
    if places.platform() == places.MAC:
        script = places.applescript_path()
        yield Finding(same(f"AppleScript: {script}"), NOTHING if script.is_file() else _INSTALL)
    else:
        yield from _windows()


def _python_cure() -> Text:
    if "WindowsApps" in sys.base_prefix:
        return Text(
            "This Python is from the Microsoft Store, which hides its files from Excel. Install it from python.org.",
            "Microsoft Store용 파이썬은 파일을 Excel이 볼 수 없는 곳에 둡니다. python.org에서 파이썬을 설치하세요.",
        )
    if sys.platform == "win32" and sys.executable.encode("mbcs", "replace").decode("mbcs") != sys.executable:
        return Text(
            "Windows' code page cannot spell this path, so Excel cannot start Python. Set XLPENSION_HOME to a folder "
            "such as C:\\xlpension and run the installer again.",
            "윈도우의 코드 페이지로 쓸 수 없는 글자가 경로에 있어 Excel이 파이썬을 실행하지 못합니다. "
            "XLPENSION_HOME을 C:\\xlpension 같은 폴더로 지정하고 설치 파일을 다시 실행하세요.",
        )
    return NOTHING


def _library(name: str) -> Finding:
    try:
        importlib.import_module(name)
        return Finding(same(f"{name} {version(name)}"))
    except (ImportError, OSError) as error:
        return Finding(same(f"{name}: {error}"), _REINSTALL)


def _addin() -> Finding:
    """A build is the same to the byte, so one comparison covers this version, xlwings' version and Python's path."""
    path = places.addin_path()
    link = Text(f"Add-in: {path}", f"추가 기능: {path}")
    if not path.is_file():
        return Finding(link, Text("It is not there.", "파일이 없습니다.") + _INSTALL)
    with tempfile.TemporaryDirectory() as folder:
        fresh = Path(folder) / path.name
        for language in LANGUAGES:
            try:
                build(fresh, language)
            except SetupError as error:
                return Finding(link, same(str(error)))
            if fresh.read_bytes() == path.read_bytes():
                return Finding(link)
    stale = Text(
        "It was built for another Python, or another version of xlpension or xlwings.",
        "다른 파이썬이나 다른 버전의 xlpension 또는 xlwings에 맞춰 만든 파일입니다.",
    )
    return Finding(link, stale + _INSTALL)


def _windows() -> Iterator[Finding]:
    try:
        names = [f"xlwings{bits}-{version('xlwings')}.dll" for bits in (64, 32)]
    except PackageNotFoundError:
        names = []
    for name in names:
        # The two folders in which xlwings' VBA looks.
        found = [folder / name for folder in Path(sys.executable).parents[:2] if (folder / name).is_file()]
        yield Finding(same(f"DLL: {found[0] if found else name}"), NOTHING if found else _REINSTALL)
    try:
        importlib.import_module("xlwings.com_server")
        yield Finding(Text("Formula server", "함수 서버"))
    except (ImportError, OSError) as error:
        yield Finding(Text(f"Formula server: {error}", f"함수 서버: {error}"), _REINSTALL)
    from_store = any(Path(os.environ.get("LOCALAPPDATA", ""), "Packages").glob("Microsoft.Office.Desktop*"))
    cure = Text(
        "Excel from the Store cannot start the formula server. Install Office from office.com instead.",
        "Store용 Excel은 함수 서버를 시작하지 못합니다. office.com에서 Office를 설치하세요.",
    )
    yield Finding(
        Text("Microsoft Store Office:", "Microsoft Store용 Office:")
        + (Text("found", "있음") if from_store else Text("none", "없음")),
        cure if from_store else NOTHING,
    )
