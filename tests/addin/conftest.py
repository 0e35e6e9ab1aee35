import pytest

from tests.hosts.formula_server import IN_CALC, OURS
from tests.hosts.vba import modules_of
from xlpension.addin.build import build
from xlpension.addin.cellcall import answer

INTERPRETER = "C:\\Users\\홍 길동\\xlpension\\python.exe"


@pytest.fixture(scope="session")
def addin(tmp_path_factory):
    path = tmp_path_factory.mktemp("addin") / "xlpension.xlam"
    build(path, "ko", INTERPRETER)
    return path


@pytest.fixture(scope="session")
def vba(addin):
    return modules_of(addin)


@pytest.fixture
def asked(calc, addin):
    """The formulas that LibreOffice has asked Python for."""
    names = []

    def serve(request):
        name, language, date1904, *arguments = request
        names.append(name)
        return answer(name, language, date1904, arguments)

    calc.serve = serve
    calc.add_modules(addin, OURS, IN_CALC)
    return names
