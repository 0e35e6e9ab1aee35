"""Where Excel looks for the add-in's files, for one user."""

import os
import sys
from importlib.metadata import version
from pathlib import Path

# The buttons call their VBA helpers by this file name.
ADDIN_NAME = "xlpension.xlam"
WINDOWS = "win32"
MAC = "darwin"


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
    return Path.home() / "Documents" / "xlpension"
