"""A run: cells to inputs, the study, tables to cells. The ribbon's button and the command share all of it."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass

from xlpension import progress, templates
from xlpension.errors import InputError, Problem
from xlpension.text import Language, Text
from xlpension.workbook.cells import Book
from xlpension.workbook.reading.inputs import Reading, Setting, read_inputs
from xlpension.workbook.spec import FORMAT_NAME, FORMAT_VERSION, LANGUAGE_NAME, TEMPLATE_NAME, Tables, Template, View
from xlpension.workbook.writing import Plan


@dataclass(frozen=True)
class Outcome:
    template: Template
    language: Language
    tables: Tables
    view: View
    reading: Reading

    @property
    def headline(self) -> str:
        return self.view.headline.of(self.language)


def _constant(book: Book, name: str) -> str:
    return (book.definition(name) or "").strip('"')


def language_of(book: Book) -> Language:
    return "ko" if _constant(book, LANGUAGE_NAME) == "ko" else "en"


def template_of(book: Book) -> Template:
    name = _constant(book, TEMPLATE_NAME)
    version = _constant(book, FORMAT_NAME)
    if version.isdecimal() and int(version) > FORMAT_VERSION:
        newer = Text(
            f"This workbook has format version {version}, but this xlpension reads up to {FORMAT_VERSION}. "
            "Upgrade xlpension.",
            f"형식 버전이 {version}인 통합 문서입니다. 이 xlpension은 {FORMAT_VERSION}까지 읽습니다. 업그레이드하세요.",
        )
        raise InputError(Problem(newer, FORMAT_NAME), language=language_of(book))
    if name not in templates.NAMES or not version.isdecimal():
        foreign = Text(
            'This is not an xlpension workbook. Make one with "New from template" or "xlpension new".',
            'xlpension 통합 문서가 아닙니다. "새 통합 문서" 단추나 "xlpension new"로 만드세요.',
        )
        lacking = FORMAT_NAME if name in templates.NAMES else TEMPLATE_NAME
        raise InputError(Problem(foreign, lacking), language=language_of(book))
    return templates.load(name)


@contextmanager
def reading_of(book: Book, template: Template, settings: Mapping[str, Setting]) -> Iterator[Reading]:
    """The inputs, or one error for all that is wrong. A complaint made while they are in use gets its cell too."""
    progress.report(Text("Reading the inputs", "입력을 읽는 중"))
    reading = read_inputs(book, template, settings)
    if reading.problems:
        raise InputError(*reading.problems, language=language_of(book))
    progress.report(Text("Calculating", "계산하는 중"))
    try:
        yield reading
    except InputError as error:
        raise InputError(*map(reading.locate, error.problems), language=language_of(book)) from None


def calculate(book: Book, settings: Mapping[str, Setting]) -> Outcome:
    """Read and compute without writing anything."""
    template = template_of(book)
    with reading_of(book, template, settings) as reading:
        inputs = template.inputs(**reading.values)
        tables = template.study(inputs)
        return Outcome(template, language_of(book), tables, template.view(inputs, tables), reading)


def run(book: Book, settings: Mapping[str, Setting]) -> Outcome:
    outcome = calculate(book, settings)
    progress.report(Text("Writing the results", "결과를 쓰는 중"))
    plan = Plan(book, outcome.language)
    plan.add_settings(outcome.template, {name: outcome.reading.as_typed(name) for name in settings})
    plan.add_results(outcome.template, outcome.tables, outcome.view)
    plan.carry_out()
    return outcome
