"""A heading as the words that it is made of: `RR_kW_Summer` and `SummerKWRealization` have the same three."""

import re
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import yaml

_DATA = yaml.load(
    Path(__file__).with_suffix(".yaml").read_text(encoding="utf-8"), getattr(yaml, "CBaseLoader", yaml.BaseLoader)
)
_MEANINGS = {spelling: word for word, others in _DATA["words"].items() for spelling in (word, *others)}
_MEANINGS |= dict.fromkeys(_DATA["filler"], "")
_PIECES = re.compile(r"[kKM][wW][hH](?![a-z])|[kKM]W|\d(?:st|nd)|[A-Z]+?(?=[A-Z][a-z]|KW|[^A-Za-z]|$)|[A-Z]?[a-z]+|\d+")
_LONGEST = 80

Words = frozenset[str]
KNOWN: Words = frozenset(_DATA["words"])
FACTOR_WORDS: Words = frozenset(_DATA["factors"])


class Wording(NamedTuple):
    says: list[Words]
    may: Words
    hints: list[Words]


def _split(line: str) -> Words:
    return frozenset(line.split())


WORDINGS = {
    name: Wording([*map(_split, entry["says"])], _split(entry.get("may", "")), [*map(_split, entry.get("hints", []))])
    for name, entry in _DATA["columns"].items()
}


@lru_cache(maxsize=4096)
def words_of(heading: str) -> Words:
    """Known words in our spelling, and the others as they stand."""
    heading = re.sub(r"(?i)^sum of ", "", heading[:_LONGEST]).replace("%", " pct ").replace("#", " no ")
    pieces = [piece.lower() for piece in _PIECES.findall(re.sub(r"(?=kW)", " ", heading))]
    words: list[str] = []
    while pieces:
        length = next((each for each in (3, 2) if "".join(pieces[:each]) in _MEANINGS), 1)
        if length == 1 and not _unglued(pieces[0]) and _unglued("".join(pieces[:2])):
            length = 2  # The capitals misled, as in ISRpct.
        words += _unglued("".join(pieces[:length])) or pieces[:1]
        del pieces[:length]
    return frozenset(filter(None, words))


@lru_cache(maxsize=4096)
def _unglued(piece: str) -> tuple[str, ...]:
    """`measlife` is two words. Empty unless the whole piece is made of known ones."""
    if piece in _MEANINGS:
        return (_MEANINGS[piece],)
    for cut in range(len(piece) - 2, 1, -1):
        first = piece[:cut]
        if (
            first in _MEANINGS
            and _can_be_glued(first)
            and _can_be_glued(piece[cut:])
            and (rest := _unglued(piece[cut:]))
        ):
            return (_MEANINGS[first], *rest)
    return ()


def _can_be_glued(piece: str) -> bool:
    """Most words of two letters would be found inside other words by chance."""
    return len(piece) > 2 or piece in ("kw", "cf", "rr", "id", "no", "dt")
