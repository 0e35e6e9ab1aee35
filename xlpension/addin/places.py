"""Where Excel looks for the add-in's files, for one user."""

import ctypes
import os
import sys
from importlib.metadata import version
from pathlib import Path

from xlpension.text import Text

# The buttons call their VBA helpers by this file name.
ADDIN_NAME = "xlpension.xlam"
WINDOWS = "win32"
MAC = "darwin"
_MY_DOCUMENTS = 5
NO_EXCEL_HERE = Text(
    "There is no Excel for this system, so there is no add-in to install or remove. The other commands work here, "
    "as do the formulas in Python, and the workbooks open in LibreOffice.",
    "이 운영체제에는 Excel이 없어 설치하거나 지울 추가 기능이 없습니다. "
    "다른 명령과 파이썬 함수는 쓸 수 있고, 통합 문서는 LibreOffice로 열 수 있습니다.",
)


def platform() -> str:
    return sys.platform


def addin_path() -> Path:
    """In the start-up folder, which Excel opens by itself and trusts by default."""
    if platform() == WINDOWS:
        return Path(os.environ["APPDATA"], "Microsoft", "Excel", "XLSTART", ADDIN_NAME)
    office = Path.home() / "Library/Group Containers/UBF8T346G9.Office"
    return office / "User Content.localized/Startup.localized/Excel" / ADDIN_NAME


def applescript_path() -> Path:
    """The script through which Excel for Mac, being sandboxed, starts Python."""
    return Path.home() / "Library/Application Scripts/com.microsoft.Excel" / f"xlwings-{version('xlwings')}.applescript"


def documents_folder() -> Path:
    """Where new files go. A workbook's own folder will not do: on OneDrive it is a URL."""
    if sys.platform == "win32":
        # OneDrive and many offices move Documents out of the user's folder.
        found = ctypes.create_unicode_buffer(260)
        if ctypes.windll.shell32.SHGetFolderPathW(None, _MY_DOCUMENTS, None, 0, found) == 0:
            return Path(found.value) / "xlpension"
    return Path.home() / "Documents" / "xlpension"


def has_excel() -> bool:
    return platform() in (WINDOWS, MAC)
