"""Splitting age bands into single ages, so that each band keeps its own figure."""

import itertools
from collections.abc import Mapping

import numpy as np

from xlpension.actuarial import Floats
from xlpension.actuarial.mortality import LAST_AGE
from xlpension.errors import refuse
from xlpension.kosis.labels import OPEN
from xlpension.text import Text

Bands = Mapping[tuple[int, int], float]

_NOT_A_LIFE_TABLE = Text(
    "A life table needs one chance of dying for each age, below 1 but for the last. Download all ages.",
    "생명표에는 나이마다 사망확률이 하나씩 있고 마지막 나이만 1이어야 합니다. 모든 나이를 내려받으세요.",
)
_END_OF_INFANCY = 5
_AGES_LEFT_OUT = Text(
    "Ages {first} to {last} are missing. Download all ages.",
    "{first}~{last}세가 빠져 있습니다. 모든 나이를 내려받으세요.",
)
_GAP_IN_AGES = Text(
    'The ages do not run from 0 to an "and over" band without a gap. Download all ages.',
    '나이가 0세부터 "이상" 구간까지 빠짐없이 이어지지 않습니다. 모든 나이를 내려받으세요.',
)


def people_by_age(bands: Bands, pattern: Floats) -> Floats:
    """`pattern` is a population by single age. It shares out the open band, which has no width to go by."""
    *closed, (oldest, _) = chain = _finest(bands, 0)
    shares = pattern[oldest:] if oldest < len(pattern) else np.ones(1)
    people = _spread([*(first for first, _ in closed), oldest], [bands[band] for band in closed])
    return np.append(people, bands[chain[-1]] * shares / shares.sum())


def death_chances_by_age(bands: Bands) -> Floats:
    """From the first age given. In an abridged table a band runs up to the next age listed."""
    firsts, chances = zip(*sorted((first, chance) for (first, _), chance in bands.items()), strict=True)
    if len(set(firsts)) < len(firsts) or chances[-1] != 1 or not all(0 <= chance < 1 for chance in chances[:-1]):
        refuse("", _NOT_A_LIFE_TABLE)
    _check_no_age_is_left_out(bands)
    hazards = _spread(list(firsts), list(-np.log1p(-np.array(chances[:-1]))))
    return np.append(np.round(-np.expm1(-hazards), 12), 1.0)


def _check_no_age_is_left_out(bands: Bands) -> None:
    """An abridged table lists 0, 1 and then every fifth or tenth age. Any other gap is of ages that are missing."""
    ordered = sorted(bands)
    steps = [later[0] - band[0] for band, later in itertools.pairwise(ordered) if band[0] >= _END_OF_INFANCY]
    usual_step = min(steps, default=1)
    for (first, last), (following, _) in itertools.pairwise(ordered):
        is_abridged = first == last and usual_step in (5, 10) and following - first <= usual_step
        if following != last + 1 and not is_abridged:
            refuse("", _AGES_LEFT_OUT.format(first=last + 1, last=following - 1))


def _finest(bands: Bands, start: int) -> list[tuple[int, int]]:
    """The narrowest bands that cover each age from `start` once. This leaves out subtotals such as 80 and over."""
    chains: dict[int, list[tuple[int, int]]] = {OPEN + 1: []}
    for first, last in sorted(bands, reverse=True):
        if last + 1 in chains and first <= min(last, LAST_AGE):
            chains[first] = [(first, last), *chains[last + 1]]
    if start not in chains:
        refuse("", _GAP_IN_AGES)
    return chains[start]


def _spread(edges: list[int], totals: list[float]) -> Floats:
    """Steps of a monotone curve through the running totals: smooth, never negative, and exact for each band."""
    if edges[-1] - edges[0] == len(totals):
        return np.array(totals, dtype=np.float64)
    from scipy.interpolate import PchipInterpolator

    running = PchipInterpolator(edges, np.cumsum([0.0, *totals]))(np.arange(edges[0], edges[-1] + 1))
    return np.maximum(np.diff(running), 0)
