"""A column that gives each row's clock: an offset from UTC, or the name of a zone."""

import re
from functools import cache
from zoneinfo import available_timezones

from calculations.readers.tables import zone_named_in
from calculations.readers.tables.clocks import offset_of

_BARE_NAMES = {
    "central": "America/Chicago",
    "ct": "America/Chicago",
    "mountain": "America/Denver",
    "mt": "America/Denver",
    "pacific": "America/Los_Angeles",
    "pt": "America/Los_Angeles",
}
"""In a heading or a title these could mean anything."""
_EDI_TIME_CODES = {"ED": -4, "ES": -5, "CD": -5, "CS": -6}


def offset_in_cell(text: str) -> float | None:
    """Seconds ahead of UTC. Databases give them as minutes or seconds too."""
    if text in _EDI_TIME_CODES:
        return _EDI_TIME_CODES[text] * 3600
    if re.fullmatch(r"-?\d+(\.\d+)?", text):
        number = float(text)
        if abs(number) <= 14 and number * 4 % 1 == 0:
            return number * 3600
        if abs(number) >= 3600 and number % 900 == 0 and abs(number) <= 14 * 3600:
            return number
        if number % 60 == 0 and -480 <= number <= -240 and text[1] != "0":
            return number * 60
    return offset_of(text)


def zone_in(text: str) -> str | None:
    if re.fullmatch(r"[-+]?[0-9:.]+", text) and (offset := offset_in_cell(text)) is not None:
        return zone_named_in(f"UTC{offset / 3600:+g}") if offset % 3600 == 0 else None
    name = re.search(r"[A-Z][A-Za-z]+(/[A-Z][\w+-]+)+|[ECMP]ST\d[ECMP]DT", text)
    return name[0] if name and name[0] in _zone_names() else _BARE_NAMES.get(text.lower()) or zone_named_in(text)


def is_zone(text: str) -> bool:
    """Whether the text is nothing but a clock's name."""
    is_spelled = bool(re.search(r"(?i)\btime\b", text) and zone_named_in(text))
    return text in _zone_names() or offset_of(text) is not None or is_spelled or text in ("EPT", "CPT", "MPT", "PPT")


@cache
def _zone_names() -> frozenset[str]:
    return frozenset(name for name in available_timezones() if "/" in name or re.search(r"\d", name))
