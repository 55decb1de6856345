"""A column whose cells give both ends of an interval, as in `2024-07-16 14:00 to 2024-07-16 15:00`."""

import re
from dataclasses import replace

import pyarrow as pa
import pyarrow.compute as pc

from calculations.readers.tables import Column

_TIME = r"\d\d?:\d\d(?::\d\d)?(?: ?[AaPp][Mm])?"
_PERIOD = r"^(?P<start>.{6,}?)(?:\s+(?:to|thru|through|-|–|—)\s+|–|—)(?P<end>.*\d.*)$"
_TIGHT_PERIOD = rf"^(?P<start>.{{6,}} {_TIME}|\d+/\d+/\d+)-(?P<end>{_TIME}|\d+/\d+/.*)$"
_ISO_PERIOD = r"^(?P<start>\d{4}-.{5,})/(?P<end>\d{4}-.*)$"


def split_period(column: Column) -> tuple[Column, Column, bool] | None:
    """The starts, the ends, and whether the ends are times of day without a date."""
    first = [text.strip() for text in column.text[:50].to_pylist()]
    for pattern in (_PERIOD, _TIGHT_PERIOD, _ISO_PERIOD):
        ends = [match["end"] for text in first if (match := re.match(pattern, text))]
        # What follows a stamp's dash and never changes is its offset from UTC.
        is_offset = len(set(ends)) < 3 and all(re.fullmatch(r"\d\d:?[03]0", end) for end in ends)
        if len(ends) * 2 > len(first) and not is_offset:
            texts, codes = column.distinct()
            start, end = (
                pa.DictionaryArray.from_arrays(codes, pc.replace_substring_regex(texts, pattern, part))
                for part in (r"\1", r"\2")
            )
            return _as_column(column, start), _as_column(column, end), bool(re.fullmatch(_TIME, ends[0]))
    return None


def _as_column(column: Column, text: pa.DictionaryArray) -> Column:
    return replace(column, text=pa.chunked_array([text.cast(pa.string())]), typed=None)
