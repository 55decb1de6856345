"""Where a meter table's header is, and what its first rows say of each column."""

import re
from collections.abc import Sequence
from itertools import groupby, islice
from typing import Literal

from calculations.readers.meters.known import known_header_row
from calculations.readers.meters.vocabulary import TIME_WORDS, words_of
from calculations.readers.tables.cells import MISSING_MARKS
from calculations.readers.tables.headers import is_units_row, likely_header_row
from calculations.readers.units import unit_in

Content = Literal["stamp", "date", "time", "number", "text", "empty"]

_CONVINCING_RUN = 12
_MONTH = r"(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?"
_DATE = re.compile(
    r"(?!1899-12-3|1900-01-01)([a-z]{3,9}\.?,? )?"
    rf"(\d{{1,4}}([-/. ]) ?\d\d?\3 ?\d{{2,4}}|\d{{4}}[-/.]\d\d?[-/.]\d|\d\d?[a-z]{{0,2}}[-/. ]*{_MONTH}[-/, ]*\d\d"
    rf"|({_MONTH}|\d{{4}}[-/ ]{_MONTH})[-/ ]\d\d?(\w*[-/, ]+\d\d)?|(19|20)\d{{6}}[t _]\d\d"
    r"|\d\d?/\d\d? +\d\d?:\d\d|(19|20)\d\d[-/](0\d|1[0-2])$|\d\d?[-/](19|20)\d\d$"
    rf"|{_MONTH} ?'\d\d$|\d\d?-{_MONTH}$)",
    re.IGNORECASE,
)
_DATE_AS_NUMBER = re.compile(r"[3-5]\d{4}([.,]\d+)?|1[0-8]\d{8}(\d{3}|\.0+)?|(19|20)\d\d[01]\d[0-3]\d(\d\d){0,3}")
_TIME = re.compile(r"\d:\d\d|\d ?[ap]\.?m\b|\dt\d\d|^1899-12-3|^1900-01-01|\d{4} \d{4}$|\d{4} \d\d[.h]\d\d", re.I)
_NUMBER = re.compile(r"""[-+−–($'=" ]*[.,]?\d[\d\s.,'’]*(e[-+]?\d+)?[-%)" ]*""", re.IGNORECASE)


def find_header(head: list[list[str]]) -> tuple[int, int]:
    """The header stands above the longest run of rows that have a date and a number."""
    if known := known_header_row(head):
        return known, 2
    filled = [(number, row) for number, row in enumerate(head, 1) if any(row)]
    runs = []
    for dated, run in groupby(filled, key=lambda item: is_reading(item[1])):
        runs += [list(islice(run, _CONVINCING_RUN))] if dated else []
        if runs and len(runs[-1]) == _CONVINCING_RUN:
            break
    if not runs:
        return likely_header_row(head), 0
    longest = max(runs, key=len)
    first, width = longest[0][0], sum(map(bool, longest[0][1]))
    above = [row for number, row in filled if number < first and _could_be_header(row, width)]
    named = [row for row in above if any(TIME_WORDS.search(words_of(cell)) for cell in row[:30])]
    nearest = [row for row in above if not is_units_row(row)]
    # A row that names a time, but is narrower than one below it, belongs to the block of names.
    if named and nearest and sum(map(bool, named[-1])) < sum(map(bool, nearest[-1])) - 1:
        named = []
    header = (named or nearest or above or [[]])[-1]
    return head.index(header) + 1 if header else 0, 2 if named and len(longest) > 1 else 1


def is_reading(row: Sequence[str]) -> bool:
    cells = [cell for cell in row[:40] if cell]
    if any(_DATE.match(cell) for cell in cells):
        return bool(_DATE.match(cells[0])) or any(_NUMBER.fullmatch(cell) for cell in cells)
    numbers = [cell for cell in cells if _NUMBER.fullmatch(cell)]
    has_year = len(numbers) > 3 and any(re.fullmatch(r"(19|20)\d\d", cell) for cell in numbers[:3])
    is_named = bool(cells and TIME_WORDS.search(words_of(cells[0])))
    return not is_named and (has_year or (len(numbers) > 1 and any(map(_DATE_AS_NUMBER.fullmatch, numbers[:3]))))


def _could_be_header(row: Sequence[str], width: int) -> bool:
    cells = [cell for cell in row if cell]
    if is_reading(row) or any(_DATE.match(cell) for cell in cells[:40]):
        return False
    return len(cells) * 2 > width or (len(row) > 1 and not row[0] and len(cells) == width - 1)


def content_of(heading: str, cells: Sequence[str]) -> Content:
    """What most of a column's first cells hold."""
    values = list(islice((cell for cell in cells if cell.lower() not in MISSING_MARKS), 30))
    if not values:
        return "empty"

    def mostly(matches: list[object]) -> bool:
        return sum(map(bool, matches)) * 2 >= len(values)

    if mostly([_DATE.match(cell) for cell in values]):
        return "stamp" if any(_TIME.search(cell) for cell in values) else "date"
    is_dial = re.fullmatch(r"\w+ (meter )?(read|reading|index|register)", words_of(heading))
    is_named = TIME_WORDS.search(words_of(heading)) and not unit_in(heading) and not is_dial
    if "month" in heading.lower() and mostly([re.fullmatch(r"20\d\d(0[1-9]|1[0-2])", cell) for cell in values]):
        return "date"
    if is_named and mostly([_DATE_AS_NUMBER.fullmatch(cell) for cell in values]):
        return "date" if all(len(cell) in (5, 8) for cell in values) else "stamp"
    if mostly([_TIME.search(cell) for cell in values]) or (is_named and _are_military_times(heading, values)):
        return "time"
    return "number" if mostly([_NUMBER.fullmatch(cell) for cell in values]) else "text"


def _are_military_times(heading: str, values: list[str]) -> bool:
    """Like 0015 or 2345. Whole hundreds under `Hour` count the day's hours."""
    if re.search(r"\b(year|month|day|length|duration|minutes|seconds)\b", words_of(heading)) or len(set(values)) < 2:
        return False
    if not all(re.fullmatch(r"([01]?\d|2[0-4])?[0-5]?[059]|\d?\d[0-5]4", value) for value in values):
        return False
    is_hours = "hour" in words_of(heading) and all(int(value) % 100 == 0 for value in values)
    return any(len(value) > 2 for value in values) and not is_hours
