"""The manual is current, and its examples work."""

import doctest
import re
import shlex

import pytest

from tests.helpers import ROOT, command
from tools.generate import manual_pages

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def pages_with(fence):
    return pytest.mark.parametrize(
        "page", [page for page in PAGES if f"```{fence}" in page.read_text("utf-8")], ids=lambda page: page.name
    )


def test_the_generated_pages_are_current():
    for path, text in manual_pages().items():
        assert path.read_text("utf-8") == text, "run python -m tools.generate"


@pages_with("console")
def test_commands(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = page.read_text("utf-8")
    for name, content in re.findall(r"(?s)```csv (\S+)\n(.*?)```", text):
        (tmp_path / name).write_text(content, "utf-8")
    examples = re.findall(r"(?m)^\$ xlpension (.*)\n((?:[^$`].*\n)*)", text)
    assert examples
    for line, printed in examples:
        result = command(*shlex.split(line))
        assert result.exit_code == 0, result.output
        assert printed.strip() in result.output


@pages_with("pycon")
def test_python(page):
    failed, attempted = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert attempted
    assert not failed


def test_links_lead_somewhere():
    links = [(page, link) for page in PAGES for link in re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8"))]
    assert links
    assert [link for page, link in links if not (page.parent / link).exists()] == []
