import ast
import importlib
import inspect
import re
import subprocess
import sys

import pytest
from lxml import etree

from tests.helpers import command, faults, parts
from xlpension.addin import launch, modules
from xlpension.addin.build import build
from xlpension.errors import SetupError
from xlpension.formulas import catalogue

# From Microsoft's 2006 customUI schema. The package validator does not check attribute names.
RIBBON_ATTRIBUTES = {
    "customUI": {"onLoad"},
    "ribbon": set(),
    "tabs": set(),
    "tab": {"id", "label"},
    "group": {"id", "label"},
    "menu": {"id", "label", "size", "supertip", "imageMso"},
    "button": {"id", "label", "size", "supertip", "imageMso", "onAction", "tag"},
}


def test_every_formula_has_a_wrapper_with_its_arguments(vba):
    wrappers = dict(re.findall(r"Public Function (XP_\w+)\((.*)\)", vba["XpFormulas"]))
    assert {name: found.replace("Optional ", "") for name, found in wrappers.items()} == {
        one.excel_name: ", ".join(one.arguments) for one in catalogue().values()
    }


def test_the_source_survives_as_ascii_within_vbas_line_length(vba):
    for name in modules.sources("python", "ko"):
        assert vba[name].isascii()
        assert "??" not in vba[name]
        assert max(map(len, vba[name].splitlines())) < 1023


def test_the_linter_finds_no_error_and_nothing_at_all_in_our_modules(addin):
    linted = subprocess.run(
        [sys.executable, "-m", "pyvbaanalysis", addin, "--fail-level", "error"], capture_output=True, text=True
    )
    assert linted.returncode == 0, linted.stdout
    only = [word for name in modules.sources("python", "ko") for word in ("--only", name)]
    ours = subprocess.run(
        [sys.executable, "-m", "pyvbaanalysis", addin, "--fail-level", "warning", *only], capture_output=True, text=True
    )
    assert ours.returncode == 0, ours.stdout


def test_the_package_is_valid(addin):
    assert faults(addin) == set()


def test_each_ribbon_callback_reaches_a_python_function(addin, vba):
    ribbon = etree.fromstring(parts(addin)["customUI/customUI.xml"])
    for element in ribbon.iter():
        assert set(element.attrib) <= RIBBON_ATTRIBUTES[etree.QName(element).localname]
    assert len(set(ribbon.xpath("//@id"))) == len(ribbon.xpath("//@id"))
    assert {
        "실행",
        "새 통합 문서",
        "입력 점검",
        "값으로 내보내기",
        "연결 복구",
        "오류 설명",
        "자가 진단",
        "도움말",
    } <= set(ribbon.xpath("//@label"))
    assert f"Sub {ribbon.get('onLoad')}(" in vba["XpRibbon"]
    for callback in set(ribbon.xpath("//@onAction")):
        (line,) = re.findall(
            rf'(?s)Sub {callback}\(control As IRibbonControl\).*?XpClick "([^\r]*)"\r', vba["XpRibbon"]
        )
        imported, called = ast.parse(re.sub(r'" & .*? & "', "0", line)).body
        function = getattr(importlib.import_module(imported.names[0].name), called.value.func.attr)
        inspect.signature(function).bind(*called.value.args)


def test_building_twice_gives_the_same_bytes(tmp_path):
    assert command("build-addin", tmp_path / "one.xlam").exit_code == 0
    build(tmp_path / "two.xlam", "ko")
    assert (tmp_path / "one.xlam").read_bytes() == (tmp_path / "two.xlam").read_bytes()


def test_a_patch_with_no_target_fails_loudly():
    with pytest.raises(SetupError, match="differs"):
        launch.secured('Public Const PROJECT_NAME As String = "myaddin"')
