import pytest
from oletools.olevba import VBA_Parser

from xlpension.addin.build import build

INTERPRETER = "C:\\Users\\홍 길동\\xlpension\\python.exe"


@pytest.fixture(scope="session")
def addin(tmp_path_factory):
    path = tmp_path_factory.mktemp("addin") / "xlpension.xlam"
    build(path, "ko", INTERPRETER)
    return path


@pytest.fixture(scope="session")
def vba(addin):
    """The built file's modules, as a reader other than the one that wrote them sees them."""
    return {name.rpartition(".")[0]: code for _, _, name, code in VBA_Parser(str(addin)).extract_macros()}
