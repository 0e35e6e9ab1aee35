"""Turning a life table or a population table, as downloaded from KOSIS, into a workbook's inputs."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from xlpension import parsing, templates
from xlpension.actuarial import Floats
from xlpension.actuarial.mortality import SEXES
from xlpension.errors import InputError, refuse
from xlpension.kosis import bands
from xlpension.kosis.cube import OPEN, TOTAL, Figure, figures
from xlpension.schema.columns import Column
from xlpension.schema.kinds import LARGEST_AMOUNT, Number
from xlpension.templates.common.projection.assumptions import official_population
from xlpension.text import NOTHING, Text
from xlpension.workbook.cells import Book, Cell, area_of
from xlpension.workbook.identity import language_of
from xlpension.workbook.reading import grid
from xlpension.workbook.reading.inputs import Setting
from xlpension.workbook.reading.values import magnitude, read_value

_LIFE_ITEM = re.compile(r"(?i)기대여명|생존자|정지인구|life expect|surviv")
_DEATH_CHANCE = re.compile(r"(?i)사망확률|probability of (?:dying|death)")
_PREFERRED = (r"^중위|(?i:^medium)", r"전국|(?i:whole country)")
_FIGURE = Column("figure", NOTHING, Number(0, LARGEST_AMOUNT, format="0"))
_FROZEN = Text(
    "It now serves for all years, so lives no longer lengthen.", "모든 연도에 적용되므로 수명 연장은 반영되지 않습니다."
)
_SPLIT = Text(
    "Age bands were split into single ages, which are therefore ESTIMATES.",
    "연령 구간을 각 세로 나누었으므로 각 세의 값은 추정치입니다.",
)

_NO_FIGURES = Text(
    "No population or chances of dying by age were found for both men and women. Download those from KOSIS.",
    "남녀의 연령별 인구나 사망확률을 찾지 못했습니다. KOSIS에서 해당 항목을 내려받으세요.",
)
_NO_SUCH_INPUT = Text(
    "This workbook has no such input. Import it into a projection workbook.",
    "이 통합 문서에는 그런 입력이 없습니다. 추계용 통합 문서로 가져오세요.",
)
_YEAR_NOT_HELD = Text(
    "It has no figures for {wanted}, only for years from {first} to {last}. Choose one of those.",
    "{wanted}년 자료가 없습니다. {first}~{last}년 중 파일에 있는 연도를 고르세요.",
)
_SEVERAL_SERIES = Text(
    'It holds several series, such as "{one}" and "{other}". Download just one.',
    '"{one}", "{other}" 등 여러 계열이 들어 있습니다. 하나만 내려받으세요.',
)
_AGE_TWICE = Text("This age appears twice. Keep one row.", "같은 나이가 두 번 나옵니다. 한 행만 남기세요.")
_WRONG_TOTAL = Text(
    "The ages add up to {found:,.0f}, but the total row says {total:,.0f}. Download it again.",
    "연령별 합은 {found:,.0f}인데 계는 {total:,.0f}입니다. 다시 내려받으세요.",
)


@dataclass(frozen=True)
class Imported:
    settings: Mapping[str, Setting]
    account: Text


def read(path: Path, book: Book, year: int | None = None) -> Imported:
    """Without a year: a life table's latest, and for a population the workbook's own base year."""
    with _naming(str(path), book):
        template = templates.template_of(book)
        found = [figure for sheet in grid.of_file(path) for figure in figures(sheet)]
        is_life = any(_LIFE_ITEM.search(one.series) or _DEATH_CHANCE.search(one.series) for one in found)
        found = [one for one in found if not is_life or _DEATH_CHANCE.search(one.series)]
        if {one.sex for one in found if one.ages != TOTAL} != set(SEXES):
            refuse("", _NO_FIGURES)
        table_name = "life_table" if is_life else "population"
        if table_name not in template.tables:
            refuse(table_name, _NO_SUCH_INPUT)
        base = area_of(book, "population_year")
        year = _chosen_year(found, year, None if is_life or not base else book.read(base)[0][0])
        chosen = _one_series([one for one in found if one.year == year])
        by_sex = [_values([one for one in chosen if one.sex == sex], book) for sex in SEXES]
        columns = [_life(one) if is_life else _people(one, sex) for sex, one in zip(SEXES, by_sex, strict=True)]
    first = min(ages[0] for one in by_sex for ages in one)
    rows: list[list[Cell]] = [
        [float(age), *map(float, row)] for age, row in enumerate(zip(*columns, strict=False), first)
    ]
    settings: dict[str, Setting] = {table_name: grid.Grid([["age", *SEXES], *rows], lambda *_: path.name)}
    if year and not is_life:
        settings["population_year"] = str(year)
    account = Text("Loaded {sheet}: {what}.", "{sheet}에 불러왔습니다: {what}.").format(
        sheet=template.tables[table_name].sheet, what=f"{year or ''} {chosen[0].series}".strip() or path.name
    )
    was_split = any(first < last < OPEN for first, last in by_sex[0]) or len(rows) > len(by_sex[0].keys() - {TOTAL})
    return Imported(settings, account + (_FROZEN if is_life else NOTHING) + (_SPLIT if was_split else NOTHING))


@contextmanager
def _naming(place: str, book: Book) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        problems = (one if one.place or one.name == place else replace(one, place=place) for one in error.problems)
        raise InputError(*problems, language=language_of(book)) from None


def _chosen_year(found: list[Figure], asked: int | None, base: Cell) -> int | None:
    years = sorted({one.year for one in found if one.year})
    if not years:
        return None
    wanted = asked or (years[-1] if base is None or len(years) == 1 else int(parsing.number(str(base))))
    if wanted not in years:
        refuse("", _YEAR_NOT_HELD.format(wanted=wanted, first=years[0], last=years[-1]))
    return wanted


def _one_series(found: list[Figure]) -> list[Figure]:
    for pattern in _PREFERRED:
        found = [one for one in found if re.search(pattern, one.series)] or found
    if len(names := list(dict.fromkeys(one.series for one in found))) > 1:
        refuse("", _SEVERAL_SERIES.format(one=names[0], other=names[1]))
    return found


def _values(found: list[Figure], book: Book) -> bands.Bands:
    values: dict[tuple[int, int], float] = {}
    for figure in found:
        # Here a dash means that the band was not published that year.
        if parsing.tidy(str(figure.cell)) not in parsing.NONE_MARKS:
            with _naming(figure.place, book):
                value = read_value(figure.cell, _FIGURE, False) * (magnitude(figure.series) or 1)
                if values.setdefault(figure.ages, value) != value:
                    refuse("", _AGE_TWICE)
    return values


def _life(values: bands.Bands) -> Floats:
    return bands.death_chances_by_age({ages: value for ages, value in values.items() if ages != TOTAL} or {(0, 0): 0})


def _people(values: bands.Bands, sex: str) -> Floats:
    people = bands.people_by_age(values, official_population()[sex].to_numpy(float))
    if abs(people.sum() - (total := values.get(TOTAL, people.sum()))) > 0.001 * total:
        refuse("", _WRONG_TOTAL.format(found=people.sum(), total=total))
    return people
