"""What a tracker's own headings mean, going by their words and by the values under them."""

import re
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from calculations.readers.measures.columns import ADJUSTMENTS, COINCIDENCE, COLUMNS, SAVING_COLUMNS, SAVING_FORMS
from calculations.readers.measures.words import FACTOR_WORDS, KNOWN, WORDINGS, Words, words_of
from calculations.readers.tables import normalise
from calculations.readers.tables.cells import MISSING_MARKS

Samples = Mapping[str, Sequence[str]]
"""Some of the cells under each heading."""

_NUMBER = re.compile(r"[-+−(]?[\d.,' ]*\d[\d.,]*([eE][-+]?\d+)?\)? ?%?")
_DATE = re.compile(r"\d{1,4}[-/. ]\w{1,9}[-/. ]\d|[A-Za-z]{3,9}\.? \d{1,2},? \d{4}|\d{8}$|[2-6]\d{4}(\.\d+)?$")
_FITTING_SHARE = 0.6
_LARGEST_PERCENTAGE = 300


class Recognition(NamedTuple):
    plain: dict[str, str]
    """From our names to the headings that can mean nothing else."""
    rivals: dict[str, list[str]]
    """Where several headings say equally well that they are this column."""
    doubtful: dict[str, list[str]]
    """Headings that may be this column."""


def recognize(samples: Samples, known: Mapping[str, str]) -> Recognition:
    """`known` are the columns that are settled, with their headings; an empty one says that there is none."""
    words = {heading: _in_context(heading, [*samples, *known.values()]) for heading in samples}
    found = _sort(words, samples, known, frozenset())
    mapped = {name for name, heading in (found.plain | dict(known)).items() if heading}
    if "saved_kwh" in mapped and not mapped & {"saved_kw", "saved_summer_kw", "baseline_kw", "baseline_watts"}:
        # Where all that is claimed comes from energy, the rates for energy are the ones that apply.
        found = _sort(words, samples, known, frozenset({"kwh", "energy"}))
    _prefer_gross(found.plain, known)
    taken = set(found.plain.values())
    doubtful = {name: [each for each in headings if each not in taken] for name, headings in found.doubtful.items()}
    return found._replace(doubtful={name: headings for name, headings in doubtful.items() if headings})


def is_net(heading: str) -> bool:
    return "net" in words_of(heading)


def looks_like_factor(heading: str, cells: Sequence[str]) -> bool:
    """By its words, or by values that are all fractions. A column of ones would change nothing."""
    words, numbers = words_of(heading), _numbers(cells)
    if not numbers or not _fits("summer_cf", cells) or set(numbers) <= {0, 1} or words & {"cost", "gas", "hours"}:
        return False
    return bool(words & FACTOR_WORDS) or (not words & KNOWN and all(0 <= number <= 1.5 for number in numbers))


def _in_context(heading: str, header: Collection[str]) -> Words:
    """`kW_Sum` is the summer's only where the table has a winter too."""
    words = words_of(heading)
    is_total = "sum" in normalise(heading).split("_") and not words & FACTOR_WORDS
    if is_total and not any("winter" in words_of(other) for other in header):
        return words - {"summer"} | {"total"}
    return words


def _sort(words: dict[str, Words], samples: Samples, known: Mapping[str, str], for_rates: Words) -> Recognition:
    found = Recognition({}, {}, {})
    for name, wording in WORDINGS.items():
        if name in known:
            continue
        may = wording.may | (for_rates if name in ADJUSTMENTS else frozenset())
        fitting = [each for each in words if each not in found.plain.values() and _fits(name, samples[each])]
        plain = [each for each in fitting if any(line <= words[each] <= line | may for line in wording.says)]
        if best := _best(name, plain, words, samples):
            if len(best) == 1:
                found.plain[name] = best[0]
            else:
                found.rivals[name] = best
        elif doubtful := [
            each
            for each in fitting
            if any(line <= words[each] & KNOWN <= line | may for line in (*wording.says, *wording.hints))
        ]:
            found.doubtful[name] = doubtful
    return found


def _best(name: str, headings: list[str], words: dict[str, Words], samples: Samples) -> list[str]:
    """Gross savings go before net ones. Of two labels the plainer will do, but two numbers or dates are rivals."""
    if COLUMNS[name].kind in ("text", "choice"):
        return sorted(headings, key=lambda each: ("type" in words[each], len(words[each] - {"name"})))[:1]
    return [each for each in headings if not is_net(each)] or headings


def _prefer_gross(plain: dict[str, str], known: Mapping[str, str]) -> None:
    """Net savings are left alone where the table has the gross savings that they came from."""
    mapped = {name: heading for name, heading in (plain | dict(known)).items() if heading}
    gross = {name for name, heading in mapped.items() if not is_net(heading)}
    if {"saved_kw", *COINCIDENCE} <= gross or set(SAVING_FORMS["coincident"].amounts) <= gross:
        for name in SAVING_COLUMNS:
            if is_net(plain.get(name, "")):
                del plain[name]


def _filled(cells: Sequence[str]) -> list[str]:
    return [cell for cell in cells if cell.strip().lower() not in MISSING_MARKS]


def _numbers(cells: Sequence[str]) -> list[float]:
    """Roughly: enough to tell a fraction from an amount."""
    spelled = (re.fullmatch(r"(-?\d*[.,]?\d+) ?(%?)", cell.strip()) for cell in cells)
    return [float(each[1].replace(",", ".")) / (100 if each[2] else 1) for each in spelled if each]


def _fits(name: str, cells: Sequence[str]) -> bool:
    """Whether most of the values are of the column's kind. The rest are then faults, each with its row."""
    spec, filled = COLUMNS[name], _filled(cells)
    if spec.is_numeric:
        fitting = sum(bool(_NUMBER.fullmatch(cell.strip())) for cell in filled)
        if spec.maximum:
            fitting -= sum(number > _LARGEST_PERCENTAGE for number in _numbers(filled))
    elif spec.kind == "date":
        fitting = sum(bool(_DATE.match(cell.strip())) for cell in filled)
    elif spec.kind == "choice":
        choices = {normalise(each) for value, spellings in spec.choices.items() for each in (value, *spellings)}
        fitting = sum(normalise(cell) in choices for cell in filled)
    else:
        return True
    return fitting >= _FITTING_SHARE * len(filled)
