"""The versions of each library that a bundle holds."""

from pathlib import Path

PYTHONS = ("3.11", "3.12", "3.13", "3.14")
PIP = "pip==26.3.1"

# numpy 2 crashes on Wine 8, so CI tests Windows with these. Python 3.13 and later have no wheels of them.
_UNDER_WINE = {"numpy": "1.26.4", "pandas": "2.2.3", "scipy": "1.13.1", "pytz": "2026.6"}
_PYTHONS_AS_UNDER_WINE = ("3.11", "3.12")


def tested() -> dict[str, str]:
    lines = Path(__file__).with_name("tested.txt").read_text("ascii").splitlines()
    return dict(line.partition("==")[::2] for line in lines if line and not line.startswith("#"))


def requirements(python: str) -> list[str]:
    """Every library that this Python needs on Windows, with those that the libraries need in turn."""
    versions = tested() | (_UNDER_WINE if python in _PYTHONS_AS_UNDER_WINE else {})
    return [f"{name}=={version}" for name, version in versions.items()]
