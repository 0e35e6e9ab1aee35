"""Taking the user's name, and their PC's, out of a report."""

import os
import re
import tempfile
from pathlib import Path

from xlpension.addin import places

_NAMES = {"USERNAME": "user", "USER": "user", "LOGNAME": "user", "COMPUTERNAME": "pc", "USERDOMAIN": "domain"}
# Also a name in its old short form, such as HONGGI~1.
_USERS_FOLDER = re.compile(r"(?i)([\\/](?:users|home)[\\/]+)[^\\/\n]+")
_ONEDRIVE_OWNER = re.compile(r"(OneDrive) - [^\\/\n]+")


def without_names(report: str) -> str:
    folders = {"documents": places.documents_folder(), "temp": Path(tempfile.gettempdir()), "home": Path.home()}
    for label, folder in sorted(folders.items(), key=lambda entry: -len(str(entry[1]))):
        # An error's own text may double each backslash.
        spelling = r"[\\/]+".join(map(re.escape, re.split(r"[\\/]", str(folder))))
        report = re.sub(rf"(?i){spelling}(?!\w)", f"<{label}>", report)
    report = _USERS_FOLDER.sub(r"\1<user>", report)
    report = _ONEDRIVE_OWNER.sub(r"\1", report)
    for variable, label in _NAMES.items():
        if name := os.environ.get(variable):
            report = re.sub(rf"(?i)(?<![a-z<\[]){re.escape(name)}(?![a-z>\]])", f"<{label}>", report)
    return report
