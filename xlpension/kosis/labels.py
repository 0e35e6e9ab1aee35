"""What one label of a KOSIS download says: a period, a band of ages, or a sex."""

import re

TOTAL = (0, -1)
OPEN = 999
# A year's figures, as against a month's.
WHOLE_YEAR = 0

_PERIOD = re.compile(
    r"(?i)((?:19|20|21)[0-9]{2})(?:\.0| ?년도?| ?year|[-./년 ] ?(1[0-2]|0?[1-9]) ?[월.]?"
    r"|(1[0-2]|0[1-9])(?:\.0)?|[ .]*([1-4])/4)?(?: ?[pe]\))?"
)
_AGE = re.compile(
    r"(?i)(?:만 ?)?([0-9]{1,3})(?:\.0)? ?세? ?(?:[-~–] ?([0-9]{1,3}) ?세?)? ?(?:years?(?: old)?)? ?"
    r"(?:(이상|\+|(?:and|&) over)|(미만)|(이하))?"
)
_ALL = re.compile(r"(?i)[합총소]? ?계|전체|total|총인구수|연령구간인구수")
_SEXES = {"female": re.compile(r"(?i)여[자성]|^여$|\bfemale"), "male": re.compile(r"(?i)남[자성]|^남$|\bmale")}


def period(label: str) -> tuple[int, int] | None:
    """The year and the month, which for a quarter is its last."""
    match = _PERIOD.fullmatch(label)
    if match is None:
        return None
    year, month, packed_month, quarter = match.groups()
    # As a number, October 2025 has lost its last zero.
    month = "10" if label == f"{year}.1" else month
    return int(year), int(month or packed_month or 3 * int(quarter or WHOLE_YEAR))


def ages(label: str) -> tuple[int, int] | None:
    """A band's first and last."""
    match = _AGE.fullmatch(label)
    if match is None:
        return None
    first, last, and_over, under, up_to = match.groups()
    if under or up_to:
        return (int(first) if last else 0), int(last or first) - bool(under)
    return int(first), OPEN if and_over else int(last or first)


def sex(label: str) -> tuple[str, str] | None:
    """The sex, and what the label says besides."""
    for name, pattern in _SEXES.items():
        if pattern.search(label):
            return name, pattern.sub("", label).replace("()", "").strip()
    return None


def is_total(label: str) -> bool:
    return _ALL.fullmatch(label) is not None
