"""Each option of a source, as a question with its choices."""

from typing import Any, NamedTuple

from submissions.clocks import CLOCKS
from submissions.reading.selectors import Upload
from submissions.reading.understood import LAYOUTS, STAMPS, UNITS

Choices = dict[Any, str]


class Asked(NamedTuple):
    label: str
    choices: Choices | None = None
    unset: str = "Let the portal tell"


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
_OTHER_CLOCKS = {
    "America/Denver": "Mountain, with daylight saving",
    "Etc/GMT+7": "Mountain standard time all year",
    "America/Los_Angeles": "Pacific, with daylight saving",
    "Etc/GMT+8": "Pacific standard time all year",
    "Etc/GMT+4": "Eastern daylight time all year",
}
_ASKED = {
    "member": Asked("Which file in the archive should be read?", unset="All of them"),
    "sheet": Asked("Which sheet holds the data?"),
    "header_row": Asked("Which row holds the headings? Enter 0 if none does."),
    "column": Asked("Which column holds the values?"),
    "layout": Asked("How is the table laid out?", LAYOUTS),
    "unit": Asked("What unit are the values in?"),
    "timezone": Asked("Which clock do the times follow?", dict(CLOCKS[1:]) | _OTHER_CLOCKS),
    "stamp": Asked("What does each time mark?", STAMPS),
    "interval_minutes": Asked("How many minutes does a reading cover?"),
    "date_order": Asked(
        "In what order are the dates written?",
        {"mdy": "Month first: 07/16/24", "dmy": "Day first: 16/07/24", "ymd": "Year first: 24/07/16"},
    ),
    "decimal": Asked("What is the decimal mark?", {".": "A point: 1,234.5", ",": "A comma: 1.234,5"}),
    "encoding": Asked("How is the text encoded?", _ENCODINGS),
    "duplicates": Asked(
        "Where one time has several values, which is right?",
        {"first": "The first in the file", "last": "The last in the file", "mean": "Their mean"},
        unset="Ask me if it happens",
    ),
    "cumulative": Asked(
        "Are the values a register's running total?",
        {True: "Yes: each is the total so far", False: "No: each is its own interval's"},
    ),
    "meter_id": Asked("What is the meter's name? In a file of several, this picks one."),
    "invert": Asked("Is the meter's sign the other way round?", {True: "Yes: reverse it"}, unset="No"),
    "zeros_confirmed": Asked("Do you vouch for the readings of zero?", {True: "Yes: they are real"}, unset="No"),
}


def question_for(option: str, upload: Upload) -> Asked:
    """With the choices that this file gives. Without any, the answer is typed."""
    outline = upload.reading.outline
    from_file = {"member": outline.members, "sheet": outline.sheets, "column": outline.headings}
    asked = _ASKED[option]
    if option == "unit":
        return asked._replace(choices={unit: UNITS.get(unit, unit) for unit in upload.type.units})
    if names := upload.choices.get(option) or from_file.get(option):
        return asked._replace(choices={name: name for name in names})
    return asked


def applies(option: str, upload: Upload) -> bool:
    """Whether the option could change anything for this file."""
    outline = upload.reading.outline
    only_if = {
        "member": len(outline.members) > 1,
        "sheet": len(outline.sheets) > 1,
        "encoding": outline.kind == "text",
        **dict.fromkeys(("header_row", "column", "layout", "date_order", "decimal"), outline.kind != "xml"),
    }
    return option in upload.type.options and only_if.get(option, True)


def options_for(upload: Upload) -> list[str]:
    """Those that the reader asks about, that apply, or that have been given already."""
    given = upload.attachment.options
    return [each for each in _ASKED if each in upload.questions or each in given or applies(each, upload)]
