"""Workbooks of every released format keep running. The files in `released/` are never regenerated."""

import shutil
from pathlib import Path

import pytest

from tests.helpers import cells, run
from tools.surface import surface
from xlpension.templates import NAMES
from xlpension.workbook.spec import FORMAT_VERSION

RELEASED = Path(__file__).with_name("released")


def test_the_current_format_has_a_fixture_of_each_template():
    assert {path.stem for path in (RELEASED / f"v{FORMAT_VERSION}").iterdir()} == set(NAMES)


@pytest.mark.parametrize("path", sorted(RELEASED.glob("*/*.xlsx")), ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_it_runs_and_fills_every_sheet_that_it_had(path, tmp_path):
    book = Path(shutil.copy(path, tmp_path))
    assert "pass" in set(run(book)["checks"]["status"])
    assert {sheet for sheet, _ in cells(book)} == {sheet for sheet, _ in cells(path)}


def test_every_released_name_is_still_there():
    assert set((RELEASED / "surface.txt").read_text("utf-8").splitlines()) - set(surface()) == set()
