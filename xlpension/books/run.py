"""A run: cells to inputs, the study, tables to cells. The ribbon's button and the command share all of it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from xlpension.books import templates
from xlpension.books.cells import Book
from xlpension.books.reading.inputs import Reading, read_inputs
from xlpension.books.spec import FORMAT_NAME, FORMAT_VERSION, LANGUAGE_NAME, TEMPLATE_NAME, Tables, Template, View
from xlpension.books.writing import Plan
from xlpension.errors import InputError, Problem, refuse
from xlpension.text import Language, Text

Progress = Callable[[Text], None]


@dataclass(frozen=True)
class Outcome:
    template: Template
    language: Language
    tables: Tables
    view: View
    inputs: Mapping[str, Any] = field(repr=False)

    @property
    def headline(self) -> str:
        return self.view.headline.of(self.language)


def _constant(book: Book, name: str) -> str:
    return (book.definition(name) or "").strip('"')


def language_of(book: Book) -> Language:
    return "ko" if _constant(book, LANGUAGE_NAME) == "ko" else "en"


def template_of(book: Book) -> Template:
    name, version = _constant(book, TEMPLATE_NAME), _constant(book, FORMAT_NAME)
    if version.isdecimal() and int(version) > FORMAT_VERSION:
        refuse(
            FORMAT_NAME,
            f"This workbook has format version {version}, but this xlpension reads up to {FORMAT_VERSION}. "
            "Upgrade xlpension.",
            f"형식 버전이 {version}인 통합 문서입니다. 이 xlpension은 {FORMAT_VERSION}까지 읽습니다. 업그레이드하세요.",
        )
    if name not in templates.NAMES or not version.isdecimal():
        refuse(
            FORMAT_NAME if name in templates.NAMES else TEMPLATE_NAME,
            'This is not an xlpension workbook. Make one with "New from template" or "xlpension new".',
            'xlpension 통합 문서가 아닙니다. "새 통합 문서" 단추나 "xlpension new"로 만드세요.',
        )
    return templates.load(name)


def calculate(book: Book, settings: Mapping[str, str], progress: Progress = lambda step: None) -> Outcome:
    """Read and compute without writing anything. Raises one error for all that is wrong."""
    language, reading = language_of(book), Reading()
    try:
        template = template_of(book)
        progress(Text("Reading the inputs", "입력을 읽는 중"))
        reading = read_inputs(book, template, settings)
        problems: list[Problem] = reading.problems
        if not problems:
            progress(Text("Calculating", "계산하는 중"))
            inputs = template.inputs(**reading.values)
            tables = template.study(inputs)
            return Outcome(template, language, tables, template.view(inputs, tables), reading.values)
    except InputError as error:
        problems = [reading.locate(problem) for problem in error.problems]
    raise InputError(*problems, language=language)


def run(book: Book, settings: Mapping[str, str], progress: Progress = lambda step: None) -> Outcome:
    outcome = calculate(book, settings, progress)
    progress(Text("Writing the results", "결과를 쓰는 중"))
    plan = Plan(book, outcome.language)
    plan.add_settings(outcome.template, {name: outcome.inputs[name] for name in settings})
    plan.add_results(outcome.template, outcome.tables, outcome.view)
    plan.carry_out()
    return outcome
