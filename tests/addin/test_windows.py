"""The Windows side under Wine, from the installer to xlwings' real DLL and COM server. Wine has no Excel."""

import shutil

import pytest

from tests.helpers import ROOT
from tests.hosts import wine
from xlpension.formulas import catalogue

pytestmark = pytest.mark.xdist_group("wine")
NOT_AVAILABLE, DIVISION = {"error": 2042}, {"error": 2007}


@pytest.fixture(scope="module")
def windows(tmp_path_factory, request):
    """A PC with Python and no package index, on which a bundle has been installed."""
    with wine.started(tmp_path_factory.mktemp("wine"), request.config.cache.mkdir("windows")) as started:
        code, output = started.double_click(wine.bundle(started))
        assert code == 0, output
        assert "[정상] 추가 기능: C:\\users\\홍 길동\\" in output
        yield started


def xlpension(windows, *arguments, **variables):
    return windows.run(f"{wine.ENVIRONMENT}\\Scripts\\xlpension.exe", *arguments, **variables)


def assert_a_formula_answers(windows):
    assert wine.ask(windows, [["reserve_ratio", "ko", False, 100, 400]])["answers"] == [0.25]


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
    code, output = xlpension(windows, "run", path, "--set", "return_shift=0.5%", "--csv", "C:\\results")
    assert (code, "2057년" in output) == (0, True), output
    assert "2057" in windows.run("cmd", "/c", "type", "C:\\results\\summary.csv")[1]


def test_doctor_names_each_broken_link(windows):
    store = windows.home / "AppData/Local/Packages/Microsoft.Office.Desktop_8wekyb3d8bbwe"
    store.mkdir(parents=True)
    (dll,) = windows.installed.glob("xlwings64-*.dll")
    hidden = dll.rename(dll.with_suffix(".hidden"))
    rules = r"HKLM\SOFTWARE\Policies\Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules"
    locations = r"HKCU\Software\Policies\Microsoft\Office\16.0\Excel\Security\Trusted Locations"
    windows.run("reg", "add", rules, "/v", "D4F940AB-401B-4EFC-AADC-AD5F3C50688A", "/d", "1", "/f")
    windows.run("reg", "add", rules, "/v", "92E97FA1-2EDF-4476-BDD6-9DD0B4DDDC7B", "/d", "2", "/f")
    windows.run("reg", "add", locations, "/v", "AllLocationsDisabled", "/t", "REG_DWORD", "/d", "1", "/f")
    with wine.broken(windows, "numpy"):
        code, output = xlpension(windows, "doctor", "--lang", "en")
    hidden.rename(dll)
    store.rmdir()
    for key in (rules, locations):
        windows.run("reg", "delete", key, "/f")
    assert code == 1
    links = (f"DLL: {dll.name}", "numpy", "Formula server", "Add-in", "Microsoft Store Office")
    for broken in (*links, "Defender's block on programs", "A ban on Excel's trusted"):
        assert f"[PROBLEM] {broken}" in output, output
    assert "[ok] Defender's block on Windows calls" in output


@pytest.mark.parametrize("missing", ["xlwings", "numpy"])
def test_with_a_broken_environment_100_cells_share_one_failed_start_and_its_cure(windows, missing):
    with wine.broken(windows, missing):
        excel, starts, shown = wine.hundred_cells(windows)
        assert (shown, len(starts)) == ({"Error 2015"}, 1)
        excel.click("explain_error")
    assert "install.cmd" in excel.messages[0]
    # Under cmd /K the DLL would report a time-out instead, two minutes later.
    assert missing == "numpy" or "exited" in starts[0]["refusal"]


@pytest.mark.parametrize(
    ("module", "looks"),
    [
        ("xlwings", True),
        ("xlpension.addin.buttons", False),
        ("xlpension.addin.doctor as d; list(d.environment())", False),
    ],
)
def test_python_does_not_look_for_excel_processes_to_kill_when_it_ends(windows, module, looks):
    watch = "import sys; sys.addaudithook(lambda event, what: event == 'subprocess.Popen' and print(what[1]))"
    code, output = windows.run(windows.python, "-c", f"{watch}; import {module}")
    assert (code, "tasklist" in output) == (0, looks), output


def test_an_installation_that_cannot_go_ahead_names_its_cause_and_leaves_the_old_one(windows):
    alone = windows.home / "AppData/Local/Temp/Temp1_xlpension.zip"
    alone.mkdir(parents=True)
    shutil.copy(ROOT / "install.cmd", alone)
    damaged = wine.bundle(windows)
    next(damaged.glob("wheels/lxml*")).write_bytes(b"quarantined")
    causes = {alone: "Extract All", damaged: "wheels/lxml", wine.download(windows): "xlpension bundle"}
    for folder, cause in causes.items():
        code, output = windows.double_click(folder)
        assert (code, cause in output, "Excel을 닫" in output) == (1, True, False), output
    assert_a_formula_answers(windows)


def test_an_upgrade_that_fails_doctor_leaves_the_old_environment(windows):
    folder = wine.download(windows)
    (folder / "xlpension/addin/server.py").write_text("raise ImportError('a bad release')")
    code, output = windows.double_click(folder, **windows.online)
    assert (code, "a bad release" in output, "그대로" in output) == (1, True, True), output
    assert not list(windows.installed.glob(".*"))
    assert_a_formula_answers(windows)


def test_a_bundle_made_on_windows_installs_where_there_is_no_python(windows):
    folder = windows.home / "Desktop" / "파이썬 포함 묶음"
    code, output = xlpension(windows, "bundle", wine.windows_path(folder), **windows.online)
    assert (code, "아무것도 필요 없습니다" in output) == (0, True), output
    shutil.rmtree(windows.home.parents[1] / "Python311")
    (windows.installed / "mine.txt").touch()
    code, output = windows.double_click(folder)
    assert code == 0, output
    shutil.rmtree(folder)
    assert xlpension(windows, "doctor", "--environment")[0] == 0
    assert_a_formula_answers(windows)
    assert [path.name for path in windows.installed.glob("[.m]*")] == ["mine.txt"]
