"""The Windows side under Wine, from the installer to xlwings' real DLL and COM server. Wine has no Excel."""

import pytest

from tests.hosts import wine
from xlpension.formulas import catalogue

pytestmark = pytest.mark.xdist_group("wine")
NOT_AVAILABLE, DIVISION = {"error": 2042}, {"error": 2007}


@pytest.fixture(scope="module")
def windows(tmp_path_factory, request):
    with wine.started(tmp_path_factory.mktemp("wine"), request.config.cache.mkdir("windows")) as started:
        code, output = wine.install(started)
        assert code == 0, output
        assert "[정상] 추가 기능: C:\\users\\홍 길동\\" in output
        yield started


def xlpension(windows, *arguments):
    return windows.run(wine.INSTALLED_PYTHON, "-m", "xlpension", *arguments)


def test_every_formula_answers_through_the_server(windows):
    report = wine.ask(windows, [wine.example_call(formula) for formula in catalogue().values()])
    assert report["code_page"] == 949
    for formula, answer in zip(catalogue().values(), report["answers"], strict=True):
        assert answer == pytest.approx(formula.example.expected, abs=formula.example.tolerance), formula.name


def test_no_formula_takes_a_blank_or_an_error_for_a_value(windows):
    examples = [wine.example_call(formula) for formula in catalogue().values()]
    calls = [[*call[:3], bad, *call[4:]] for bad in (None, NOT_AVAILABLE) for call in examples]
    marks = [answer[:13] for answer in wine.ask(windows, calls)["answers"]]
    assert marks == ["#XP_ERROR2015"] * len(examples) + ["#XP_ERROR2042"] * len(examples)


def test_shapes_errors_and_dates_survive_the_crossing(windows):
    dated = next(one for one in map(wine.example_call, catalogue().values()) if one[0] == "service_years")
    # xlwings returns one row as a flat array, which Excel takes for a row.
    cases = [
        ([[[100]], [[400]]], 0.25),
        ([[[100, 200]], 400], [0.25, 0.5]),
        ([[[100], [200]], 400], [[0.25], [0.5]]),
        ([[[100], [200]], [[400, 800]]], [[0.25, 0.125], [0.5, 0.25]]),
        ([[[100, DIVISION]], 400], "#XP_ERROR2007"),
        ([[[100, None]], 400], "#XP_ERROR2015"),
        (["", 400], "#XP_ERROR2015"),
        (["1만", "4만"], 0.25),
    ]
    calls = [["reserve_ratio", "ko", False, *arguments] for arguments, _ in cases]
    # 2010-03-01 to 2020-02-29 in each date system.
    calls += [[*dated[:2], False, 40238, 43890], [*dated[:2], True, 38776, 42428]]
    answers = wine.ask(windows, calls)["answers"]
    assert [one[:13] if isinstance(one, str) else one for one in answers] == [*(one for _, one in cases), 10, 10]
    assert "오류 값" in answers[4]


def test_a_workbook_is_made_and_run_in_the_korean_folder(windows):
    path = f"C:\\users\\{wine.USER}\\재정 평가.xlsx"
    assert xlpension(windows, "new", "fund_valuation", path)[0] == 0
    code, output = xlpension(windows, "run", path, "--set", "return_shift=0.5%")
    assert (code, "2057년" in output) == (0, True), output


def test_doctor_names_each_broken_link(windows):
    local = windows.home / "AppData/Local"
    (dll,) = local.glob("xlpension/xlwings64-*.dll")
    store = local / "Packages/Microsoft.Office.Desktop_8wekyb3d8bbwe"
    store.mkdir(parents=True)
    hidden = dll.rename(dll.with_suffix(".hidden"))
    assert xlpension(windows, "uninstall")[0] == 0
    code, output = xlpension(windows, "doctor", "--lang", "en")
    hidden.rename(dll)
    store.rmdir()
    assert xlpension(windows, "install")[0] == 0
    assert code == 1
    for broken in (f"DLL: {dll.name}", "Add-in", "Microsoft Store Office"):
        assert f"[PROBLEM] {broken}" in output
