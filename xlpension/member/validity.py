"""Careers that cannot be. The formulas, the statement and the roster all refuse by these rules."""

from collections.abc import Iterator, Mapping

from xlpension.actuarial import Flags, Ints
from xlpension.errors import InputError, Problem
from xlpension.law import contributions, months
from xlpension.law.contributions import NATIONAL, Scheme
from xlpension.law.parameters import current_law
from xlpension.text import Text

EARLIEST_BIRTH = 1900
LATEST_BIRTH = 2100
YOUNGEST_ENTRY = 15
OLDEST_EXIT = 80
EXIT_BEFORE_ENTRY = Text(
    "The exit is not after the entry. Check both dates.", "퇴직일이 가입일보다 늦지 않습니다. 두 날짜를 확인하세요."
)


def faults(scheme: Scheme, birth: Ints, first: Ints, last: Ints) -> Iterator[tuple[str, Flags, Text]]:
    """For each rule: the input to mend, which members break it, and the cure. The arguments are months."""
    law = current_law()
    began = contributions.first_month(law, scheme)
    last_age = int(law["pension_terms"].latest("last_age"))
    since = months.label(began)
    yield (
        "birth_date",
        (birth // 12 < EARLIEST_BIRTH) | (birth // 12 > LATEST_BIRTH),
        Text(
            f"Give a birth from {EARLIEST_BIRTH} to {LATEST_BIRTH}.",
            f"{EARLIEST_BIRTH}~{LATEST_BIRTH}년 사이의 생년월일을 입력하세요.",
        ),
    )
    yield (
        "entry_date",
        first < birth + 12 * YOUNGEST_ENTRY,
        Text(
            f"This is before the age of {YOUNGEST_ENTRY}. Check both dates.",
            f"{YOUNGEST_ENTRY}세 이전입니다. 두 날짜를 확인하세요.",
        ),
    )
    yield (
        "entry_date",
        first < began,
        Text(
            f"This scheme began in {since}. Give that month or a later one.",
            f"이 제도는 {since}에 시작했습니다. 그 이후의 날짜를 입력하세요.",
        ),
    )
    yield "exit_date", last < first, EXIT_BEFORE_ENTRY
    yield (
        "exit_date",
        last > birth + 12 * OLDEST_EXIT,
        Text(
            f"This is after the age of {OLDEST_EXIT}. Check both dates.",
            f"{OLDEST_EXIT}세 이후입니다. 두 날짜를 확인하세요.",
        ),
    )
    if scheme in NATIONAL:
        yield (
            "entry_date",
            first > birth + 12 * last_age,
            Text(
                f"Contributions end at {last_age}. Give an earlier date.",
                f"보험료는 {last_age}세까지 냅니다. 더 이른 날짜를 입력하세요.",
            ),
        )


def require_possible(
    scheme: Scheme, birth: Ints, first: Ints, last: Ints, called: Mapping[str, str] | None = None
) -> None:
    """`called` gives the caller's own names for the inputs."""
    if problems := [
        Problem(cure, (called or {}).get(name, name))
        for name, broken, cure in faults(scheme, birth, first, last)
        if broken.any()
    ]:
        raise InputError(*problems)
