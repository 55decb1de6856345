"""Which of a table's headings is which of our columns."""

import re
from collections.abc import Collection, Mapping, Sequence
from difflib import SequenceMatcher

from calculations.readers.measures.columns import ALIASES, COINCIDENCE, COLUMNS, LOAD_FORMS, SAVING_FORMS
from calculations.readers.measures.recognition import recognize
from calculations.readers.measures.words import KNOWN, words_of
from calculations.readers.tables import match_columns, normalise

_LIKENESS = 0.8
_MOST_HEADINGS = 300
_OPPOSITES = [
    ("sum", "win"),
    ("base|exist|pre\\b|old", "install|efficient|propos|post|new\\b|ee\\b"),
    ("kw\\b", "watt|w\\b", "kwh", "btu", "eer\\b"),
]
"""Headings that differ in one of these are different things, however alike they look."""


def suggest_mapping(headers: Sequence[str], previous: Mapping[str, str] | None = None) -> dict[str, str]:
    """From our names to headings: as in the `previous` mapping, then by name, by words and by likeness.

    The reader never acts on a likeness by itself. The provider confirms it, and it comes back as a source's `columns`.
    """
    remembered = {name: heading for name, heading in (previous or {}).items() if name in COLUMNS and heading}
    remembered = {
        name: headers[at[0]] for name, at in match_columns(headers, {n: [] for n in remembered}, remembered).items()
    }
    mapping = {name: headers[at[0]] for name, at in match_columns(headers, ALIASES, remembered).items()}
    spare = [heading for heading in headers[:_MOST_HEADINGS] if heading not in mapping.values()]
    mapping |= recognize(dict.fromkeys(spare, ()), mapping).plain
    mapping |= likenesses([heading for heading in spare if heading not in mapping.values()], mapping)
    return {name: mapping[name] for name in COLUMNS if name in mapping}


def likenesses(headings: Sequence[str], settled: Collection[str]) -> dict[str, str]:
    """Headings that look like one of our names, misspelled. One that is all in known words means what it says."""
    strange = [heading for heading in headings if not words_of(heading) <= KNOWN]
    scores = [(_likeness(each, name), name, each) for name in COLUMNS if name not in settled for each in strange]
    found: dict[str, str] = {}
    for score, name, heading in sorted(scores, key=lambda scored: -scored[0]):
        if score >= _LIKENESS and name not in found and heading not in found.values():
            found[name] = heading
    return found


def _words(heading: str) -> str:
    return normalise(re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", heading[:80])).replace("_", " ")


def _likeness(heading: str, name: str) -> float:
    words = _words(heading)
    return max(_score(words, _words(spelling)) for spelling in (name, *ALIASES[name]))


def _score(words: str, spelling: str) -> float:
    theirs, ours = set(words.split()), set(spelling.split())
    if ours <= theirs:
        score = _LIKENESS + (1 - _LIKENESS) * len(ours) / len(theirs) if 2 * len(ours) >= len(theirs) else 0
    else:
        matcher = SequenceMatcher(None, words, spelling)
        score = matcher.ratio() if matcher.real_quick_ratio() >= _LIKENESS <= matcher.quick_ratio() else 0
    # A total is never one unit's load.
    return score if score and "total" not in theirs and _sides(words) == _sides(spelling) else 0


def _sides(words: str) -> list[bool]:
    return [bool(re.search(rf"\b({pattern})", words)) for opposites in _OPPOSITES for pattern in opposites]


def missing_columns(
    found: Collection[str], *, by_zone: bool = False, library: bool = False, could_be: Collection[str] = ()
) -> list[str]:
    """What the table lacks for the nearest way of giving loads or savings. It `could_be` about to get some columns."""
    coded = "measure_code" in found
    placed = by_zone and ("zone" in found or "distribution_company" in found)
    names = [name for name, spared in (("resource", placed), ("measure", coded)) if not spared]
    ways: list[tuple[Sequence[str], Sequence[str]]] = []
    ways += [(form.columns, ("quantity", *COINCIDENCE)) for form in LOAD_FORMS.values()]
    ways += [(form.amounts, form.needs) for form in SAVING_FORMS.values()]
    ways += [(("measure_code",), ("quantity",))] if library else []

    def distance(way: tuple[Sequence[str], Sequence[str]]) -> tuple[bool, int]:
        absent = [name for name in (*way[0], *way[1]) if name not in found]
        return not {*found, *could_be} & set(way[0]), sum(1 if name in could_be else 2 for name in absent)

    amounts, needs = min(ways, key=distance) if not all(distance(way)[0] for way in ways) else ways[0]
    return [name for name in (*names, *needs, *amounts) if name not in found]
