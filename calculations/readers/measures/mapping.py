"""Which of a table's headings is which of our columns."""

import re
from collections.abc import Collection, Mapping, Sequence
from difflib import SequenceMatcher

from calculations.readers.measures.columns import ALIASES, COLUMNS, LOAD_FORMS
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
    """From our names to headings: as in the `previous` mapping where its headings are here, then by name or likeness.

    The reader never acts on a likeness by itself. The provider confirms it, and it comes back as a source's `columns`.
    """
    remembered = {name: heading for name, heading in (previous or {}).items() if name in COLUMNS and heading}
    remembered = {
        name: headers[at[0]] for name, at in match_columns(headers, {n: [] for n in remembered}, remembered).items()
    }
    mapping = {name: headers[at[0]] for name, at in match_columns(headers, ALIASES, remembered).items()}
    spare = [heading for heading in headers[:_MOST_HEADINGS] if heading not in mapping.values()]
    scores = [(_likeness(heading, name), name, heading) for name in COLUMNS if name not in mapping for heading in spare]
    for score, name, heading in sorted(scores, key=lambda scored: -scored[0]):
        if score >= _LIKENESS and name not in mapping and heading not in mapping.values():
            mapping[name] = heading
    return {name: mapping[name] for name in COLUMNS if name in mapping}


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


def missing_columns(found: Collection[str]) -> list[str]:
    """The required columns that are absent, and those that would complete the nearest form of load."""
    absent = [[name for name in form.columns if name not in found] for form in LOAD_FORMS.values()]
    begun = [names for names, form in zip(absent, LOAD_FORMS.values(), strict=True) if len(names) < len(form.columns)]
    required = [name for name, column in COLUMNS.items() if column.required and name not in found]
    return required + min(begun or absent, key=len)
