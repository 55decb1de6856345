"""Each option of a source in words: as a question with its choices, and as an answer that a reviewer reads."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from calculations.code_names import in_words
from calculations.results import Values
from calculations.wording import listed
from submissions.clocks import CLOCKS
from submissions.readouts import plainly

Choices = dict[Any, str]

LAYOUTS = {
    "long": "A row for each reading",
    "meter_columns": "A column for each meter",
    "day_rows": "A row for each day",
}
STAMPS = {"start": "The start of its interval", "end": "The end of its interval"}
UNITS = {"F": "°F", "C": "°C"}
ZONES = dict(CLOCKS[1:]) | {
    "America/Denver": "Mountain, with daylight saving",
    "Etc/GMT+7": "Mountain standard time all year",
    "America/Los_Angeles": "Pacific, with daylight saving",
    "Etc/GMT+8": "Pacific standard time all year",
    "Etc/GMT+4": "Eastern daylight time all year",
}
_ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp1252": "Windows, Western",
    "cp1250": "Windows, Central European",
    "cp1251": "Windows, Cyrillic",
    "cp1253": "Windows, Greek",
    "cp1254": "Windows, Turkish",
    "gbk": "Windows, Simplified Chinese",
    "cp950": "Windows, Traditional Chinese",
    "cp932": "Windows, Japanese",
    "cp949": "Windows, Korean",
    "mac-roman": "Macintosh",
    "cp437": "MS-DOS",
}


class Asked(NamedTuple):
    label: str
    choices: Choices | None = None
    unset: str = "Let the portal tell"
    subject: str = ""
    """Names the answer for a reviewer, where the option's own name would not do."""
    bounds: tuple[int, int] | None = None
    """Of an answer that is a whole number."""


_IF_IT_HAPPENS = "Ask me if it happens"
ASKED = {
    "member": Asked("Which file in the archive should be read?", unset="All of them", subject="file in the archive"),
    "sheet": Asked("Which sheet holds the data?"),
    "header_row": Asked("Which row holds the headings? Enter 0 if none does.", bounds=(0, 200)),
    "column": Asked("Which column holds the values?", subject="values from the column"),
    "layout": Asked("How is the table laid out?", LAYOUTS),
    "unit": Asked("What unit are the values in?"),
    "timezone": Asked("Which clock do the times follow?", ZONES, subject="clock"),
    "stamp": Asked("What does each time mark?", STAMPS, subject="each time marks"),
    "year": Asked("In which year do the dates fall, if the file gives none?", bounds=(1900, 2200)),
    "interval_minutes": Asked(
        "How many minutes does a reading cover?", subject="minutes in a reading", bounds=(1, 366 * 1440)
    ),
    "date_order": Asked(
        "In what order are the dates written?",
        {"mdy": "Month first: 07/16/24", "dmy": "Day first: 16/07/24", "ymd": "Year first: 24/07/16"},
    ),
    "decimal": Asked(
        "What is the decimal mark?", {".": "A point: 1,234.5", ",": "A comma: 1.234,5"}, subject="decimal mark"
    ),
    "encoding": Asked("How is the text encoded?", _ENCODINGS),
    "duplicates": Asked(
        "Where one time has several values, which is right?",
        {"first": "The first in the file", "last": "The last in the file", "mean": "Their mean"},
        _IF_IT_HAPPENS,
        "of several values for one time",
    ),
    "cumulative": Asked(
        "Are the values a register's running total?",
        {True: "Yes: each is the total so far", False: "No: each is its own interval's"},
    ),
    "unknown_codes": Asked(
        "What is a reading whose status code is not known?",
        {"actual": "An actual reading", "estimated": "An estimate", "missing": "A missing reading"},
        _IF_IT_HAPPENS,
        "an unknown status marks",
    ),
    "apply_multiplier": Asked(
        "Are the values yet to be multiplied by the meter multiplier?",
        {True: "Yes: multiply them", False: "No: they include it"},
        subject="multiplier still to apply",
    ),
    "separate_meters": Asked(
        "Is each file that names no meter a meter of its own?",
        {True: "Yes: add them up as different meters", False: "No: they are all one meter's"},
        subject="a meter for each file",
    ),
    "doubtful_rows": Asked(
        "Are the rows in doubt records, or totals of other rows?",
        {"records": "Records: count them", "totals": "Totals: leave them out"},
        subject="rows in doubt",
    ),
    "meter_id": Asked("What is the meter's name? In a file of several, this picks one."),
    "invert": Asked("Is the meter's sign the other way round?", {True: "Yes: reverse it"}, "No", "sign the other way"),
    "zeros_confirmed": Asked(
        "Do you vouch for the readings of zero?", {True: "Yes: they are real"}, "No", "zeros vouched for"
    ),
}
_OF_A_MAPPING = {"saved_per": "savings are for each", "saved_as": "savings are", "mapping_name": "saved mapping"}


def zone_in_words(zone: str) -> str:
    if zone not in ZONES and zone.startswith(("Etc/GMT+", "Etc/GMT-")):
        return f"UTC{-int(zone.removeprefix('Etc/GMT')):+} all year".replace("-", "−")
    return ZONES.get(zone) or f"{zone.rpartition('/')[2].replace('_', ' ')} time"


def answer_in_words(option: str, value: Any) -> str:
    if option == "timezone":
        return zone_in_words(value)
    choices = UNITS if option == "unit" else ASKED[option].choices if option in ASKED else None
    return (choices or {}).get(value) or (plainly(value) if isinstance(value, bool) else str(value))


def options_in_words(source: Values) -> Iterator[str]:
    """All that a source says, apart from its path."""
    for name, value in source.items():
        if name != "path" and not isinstance(value, dict | list):
            subject = ASKED[name].subject if name in ASKED else _OF_A_MAPPING.get(name)
            yield f"{subject or in_words(name)} “{answer_in_words(name, value)}”"
    for name, heading in source.get("columns", {}).items():
        yield f"{in_words(name)} from " + (f"the column “{heading}”" if heading else "no column")
    for name, value in source.get("constants", {}).items():
        yield f"{in_words(name)} “{plainly(value)}” where a row has none"
    if meters := source.get("meters"):
        yield f"only the meter{'s' * (len(meters) > 1)} {listed([f'“{name}”' for name in meters], most=30)}"
    if ignored := source.get("ignored"):
        yield f"without {listed([f'“{heading}”' for heading in ignored], most=30)}"
