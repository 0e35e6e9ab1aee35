import os
import shutil
from pathlib import Path

import pandas as pd
import pytest
from hypothesis import HealthCheck, settings

from tests.helpers import ROOT, require
from tests.hosts import calc as calc_host
from tools.generate import workbook_path

settings.register_profile(
    "quick", max_examples=60, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")


@pytest.fixture(scope="session")
def reference_folder():
    """Bulk official tables and downloads, which are not part of the project."""
    folder = Path(os.environ.get("XLPENSION_REFERENCE", ROOT.parent / "shared"))
    require((folder / "published").is_dir(), "the folder of official tables; set XLPENSION_REFERENCE to it")
    return folder


@pytest.fixture(scope="session")
def reference(reference_folder):
    return lambda name: pd.read_csv(reference_folder / f"{name}.csv")


@pytest.fixture
def copy_of(tmp_path):
    def copy(template, language="en"):
        return Path(shutil.copyfile(workbook_path(template, language), tmp_path / f"{template}-{language}.xlsx"))

    return copy


@pytest.fixture
def book(copy_of):
    return copy_of("fund_valuation")


@pytest.fixture(scope="session")
def calc(tmp_path_factory):
    with calc_host.started(tmp_path_factory.mktemp("calc")) as running:
        yield running


@pytest.fixture
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
