"""One message serves two readers: a programmer, who needs the name of the key to set, and a person, who does not.

A message puts each code name in backticks, best in parentheses after the plain words for it:

    Say which of the two counts (`duplicates`: first, last or mean).

The command line and the API give that as it stands. Pages, PDFs and mail pass it through `for_people`, which drops
such parentheses and spells out any other code name. Text in “quotation marks” is a user's own, and is never touched.
"""

import re

_NAMES = {
    "columns.claimed": "column of claimed values",
    "cumulative": "running total",
    "date_order": "order of the dates",
    "estimate_method": "method of estimating",
    "header_row": "row of headings",
    "high_kw": "the high limit",
    "interval_minutes": "length of a reading",
    "low_kw": "the low limit",
    "meter_columns": "with a column for each meter",
    "meter_id": "meter's name",
    "register_kwh": "register's energy",
    "timezone": "time zone",
    "zeros_confirmed": "confirmation of zeros",
}
_WORDS = {
    "btuh": "Btu/h",
    "cf": "coincidence factor",
    "eer": "EER",
    "hp": "horsepower",
    "id": "ID",
    "kw": "kW",
    "kwh": "kWh",
    "mw": "MW",
    "mwh": "MWh",
}

# Results that engine 1 stored have no backticks, and are still shown. These are its phrases and names.
_UNMARKED_PHRASES = {
    "give duplicates as first, last or mean": "say whether the first, the last or the mean counts",
    "set duplicates to first, last or mean": "say whether the first, the last or the mean counts",
    "and duplicates says which counts": "and you have said which counts",
    "set invert": "have its sign reversed in how the file is read",
    "map the column as meter_id and give the meter_id": "take the column as the meter's name, and pick that channel",
    "name each one with meter_id": "give each its meter's name",
    "Give the timezone: Etc/GMT+5 is Eastern standard time all year": (
        "Say which clock it is: Eastern standard time all year is common"
    ),
    "ive the timezone, such as America/New_York": "ive the time zone, such as Eastern with daylight saving",
    " (time zone Etc/GMT+5)": "",
    " (invert)": "",
    " (without_data)": "",
    " (zeros_confirmed)": "",
}
_UNMARKED_NAMES = (
    r"(baseline|installed)_(kw|watts|btuh|eer|efficiency|type|pairs)|(summer|winter)_(cf|interactive|kw)"
    r"|(in_service|realization|failure)_rate|(load|winter_weather)_factor|(installation|reference)_date|serial_number"
    r"|(capacity_performance|nominated)_mw|(winter_peak_load|mean)_kw|(current|latest_auction)_year|claimed_total"
    r"|(registrations|sites)_file|one_minute_data|historical_ratio|hour_ending|dew_point|project_type"
    r"|distribution_company|life_(years|ends)|(reference|rights)_document|reference_place|proof_of_installation"
    + "".join(f"|{re.escape(name)}" for name in _NAMES if name != "cumulative")
)
_PARTS = re.compile(
    r"(?P<quoted>“[^”]*”)"
    r"|(?P<aside> \(`[\w.]+`[^()]*\))"
    r"|`(?P<marked>[a-z][\w.]*)`"
    rf"|(?P<phrase>{'|'.join(map(re.escape, _UNMARKED_PHRASES))})"
    rf"|(?<![\w./\\-])(?P<unmarked>{_UNMARKED_NAMES})(?![\w/\\-]|\.\w)"
)


def for_people(message: str) -> str:
    """The message without its code names."""
    return _PARTS.sub(_replacement, message)


def _replacement(found: re.Match[str]) -> str:
    if name := found["marked"] or found["unmarked"]:
        words = in_words(name)
        return words[:1].upper() + words[1:] if found.start() == 0 else words
    return _UNMARKED_PHRASES[found["phrase"]] if found["phrase"] else found["quoted"] or ""


def in_words(name: str) -> str:
    """`summer_cf` gives `summer coincidence factor`, and `events.0.start` gives `events, row 1, start`."""
    if name in _NAMES:
        return _NAMES[name]
    if "." in name:
        return ", ".join(f"row {int(part) + 1}" if part.isdecimal() else in_words(part) for part in name.split("."))
    return " ".join(_WORDS.get(word, word) for word in name.split("_"))
