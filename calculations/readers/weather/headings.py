"""Which column of a weather table is which, and what unit its heading names."""

import re
from collections.abc import Sequence

from calculations.readers.tables import Table, normalise
from calculations.readers.tables.faults import quoted
from calculations.readers.tables.headers import is_value, positions_of
from calculations.readers.tables.questions import offer
from calculations.readers.weather.reports import Scale
from calculations.wording import listed

QUANTITIES = ("temperature", "dew_point", "humidity", "wind")
COLUMN_NAMES = (*QUANTITIES, "station", "time", "date", "quality", "unit", "timezone", "parameter")

_PATTERNS = {
    "temperature": r"\b((air|avg|out|oa)?temp(erature|eratur)?[fc]?|tmp[fc]|oat|tair|tdry|air t[fc]|t2m|dry ?bulb)\b"
    r"|^(t|db|tdb|value|(deg(rees)? ?)?[fc]|fahrenheit|celsius)( (deg ?)?[fc])?$",
    "dew_point": r"\b(dew ?(point|pt|p)?[fc]?|dwp[fct]|td|tdew)\b",
    "humidity": r"\b(humid(ity)?|hum|rh|relh|rhum)\b",
    "wind": r"\b(wind ?(speed|spd)?|wspd|ws(\d+ ?m)?|sknt|sped)\b",
}
_NEVER = re.compile(
    r"\b(min|max|minimum|maximum|flag|code|quality|qc|source|type|unit|units|daily|monthly"
    r"|flags|qual|qa|status|uncert|std|count|gusts|peak|index|panel|cpu|supply|return|mixed|room|ground|sky"
    r"|dir|direction|bearing|wind deg(rees)?|gust|chill|run"
    r"|wet|feels|apparent|soil|water|indoor|inside|setpoint|specific|absolute|ratio)\b"
)
_OTHER_WEATHER = re.compile(
    r"\b(press(ure)?|pres|stn press|slp|mslp|alti(meter)?|precip(itation)?|prcp|rain(fall)?|snow|vis(ib(ility)?)?|vsby"
    r"|cloud|sky|solar|radiation|[gd][hn]i|uv|dir(ection)?|drct|gusts?|chill|hmdx|wet(ness)?|feels|apparent|soil"
    r"|weather|air quality|aqi|conditions?|lat(itude)?|lon(gitude)?|elev(ation)?|batt(ery)?|record)\b"
)
_ENERGY = re.compile(r"\b([km] ?)?wh?\b|load|usage|energy|power|demand")
_STATIONS = ("station id", "station", "stn", "usaf", "origin", "icao", "station name", "site id", "site", "location")
_SCALES: dict[Scale, str] = {
    "F": r"\b(of|(deg|degrees|temp|tmp|dwp|dewpoint)?f|fahrenheit)\b",
    "C": r"\b(oc|(deg|degrees|temp|tmp|dwp|dewpoint)?c|celsius|centigrade)\b",
}
_WIND_UNITS = {
    "mph": r"\b(mph|mp h|mi h|miles|sped)\b",
    "km/h": r"\b(km ?h|km hr|kph|kmph)\b",
    "m/s": r"\b(m ?s|mps|m sec|meters (per )?second)\b",
    "knots": r"\b(kn|kts?|knots?|sknt)\b",
}


def words_of(heading: str) -> str:
    """`HourlyWindSpeed` gives `hourly wind speed`. A HOBO logger's serial numbers and label are dropped."""
    plain = re.sub(r"\((LGR|SEN) S/N.*", "", heading[:200]).replace("º", "°")
    return normalise(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", plain)).replace("_", " ")


def scale_in(text: str) -> Scale | None:
    words = re.sub(r"\bof (?=\w)", "", words_of(text))
    named = [scale for scale, pattern in _SCALES.items() if re.search(pattern, words)]
    return named[0] if len(named) == 1 else None


def wind_unit_in(text: str) -> str | None:
    return next((unit for unit, pattern in _WIND_UNITS.items() if re.search(pattern, words_of(text))), None)


def is_other_weather(words: str) -> bool:
    """Whether a heading is of something that no method uses, and that says nothing about what they do use."""
    return bool(_OTHER_WEATHER.search(words))


def quantity_in(words: str) -> str | None:
    return next((name for name in reversed(QUANTITIES) if re.search(_PATTERNS[name], words)), None)


def _candidates(name: str, header: Sequence[str]) -> list[int]:
    def fits(words: str) -> bool:
        is_dew_point = name == "temperature" and re.search(_PATTERNS["dew_point"], words)
        return bool(re.search(_PATTERNS[name], words)) and not is_dew_point and not _NEVER.search(words)

    return [at for at, heading in enumerate(header) if heading and fits(words_of(heading))]


def header_row(head: list[list[str]]) -> tuple[int, int] | None:
    """The fullest row that names a temperature, and how well its table fits. A title can name one too."""
    named = [at for at, row in enumerate(head) if not any(map(is_value, row)) and _candidates("temperature", row)]
    if not named:
        return None
    at = max(named, key=lambda at: (sum(map(bool, head[at])), at if sum(map(bool, head[at])) <= 2 else -at))
    return at + 1, 2 + any(sum(map(is_value, row)) > 1 for row in head[at + 1 : at + 5])


def chosen_column(table: Table, name: str) -> list[int] | None:
    """What the source says: one position, or none for a column that it says is absent. None if it says nothing."""
    heading = table.source.columns.get(name, table.source.column if name == "temperature" else None)
    if not heading:
        return None if heading is None else []
    if not (positions := positions_of(heading, table.header)):
        message = f"There is no column {quoted(heading)}, which was given for the `{name}`. {_has(table)}"
        raise table.faults.refusal("columns_needed", message)
    return positions[:1]


def find_quantities(table: Table) -> dict[str, int]:
    """The position of the temperature, and of each other quantity and the station where the table has them."""
    if unknown := [name for name in table.source.columns if name not in COLUMN_NAMES]:
        message = (
            f"A weather file has no `{unknown[0]}` column to map (`columns` takes {listed(COLUMN_NAMES, most=20)})."
        )
        raise table.faults.refusal("columns_needed", message)
    found = {}
    for name in QUANTITIES:
        chosen = chosen_column(table, name)
        positions = _likeliest(name, table) if chosen is None else chosen
        if len(positions) > 1 or (name == "temperature" and not positions):
            _ask(table, name, [table.header[at] for at in positions])
        if positions:
            found[name] = positions[0]
    words, station = list(map(words_of, table.header)), chosen_column(table, "station")
    if station := [words.index(each) for each in _STATIONS if each in words] if station is None else station:
        found["station"] = station[0]
    return found


def _likeliest(name: str, table: Table) -> list[int]:
    positions = _candidates(name, table.header)
    if not positions and name == "temperature" and len(table.header) == 2 and table.source.unit:
        # With a unit given, a time and one other column leave no doubt, unless it is a meter's file by mistake.
        return [] if _ENERGY.search(words_of(table.header[1])) else [1]
    numeric = [at for at in positions if any(re.search(r"\d", row[at]) for row in table.sample)]
    return _without_conversions(numeric or positions, table)


def _without_conversions(positions: list[int], table: Table) -> list[int]:
    """`Temp (F)` beside `Temp (C)` is one measurement, and so is `tmpf` beside `tmpc`."""
    headings = [table.header[at] for at in positions]
    units = [scale_in(heading) or wind_unit_in(heading) for heading in headings]
    pattern = "|".join([*_SCALES.values(), *_WIND_UNITS.values()])
    stems = {re.sub(pattern, "", words_of(heading)).strip() for heading in headings}
    if len(stems) == 1 and None not in units and len(set(units)) == len(units):
        return [positions[units.index(table.source.unit) if table.source.unit in units else 0]]
    return positions


def _ask(table: Table, name: str, candidates: list[str]) -> None:
    what = name.replace("_", " ")
    message = f"No column of {what}s was found. {_has(table)} Say which column it is."
    if candidates:
        message = f"The {what} could be {listed(list(map(quoted, candidates)), joiner='or')}. Say which column it is."
    if name != "temperature":
        raise table.faults.refusal("columns_needed", f"{message[:-1]} (`columns.{name}`).")
    offer(table.run, table.file, "column", candidates or table.header)
    raise table.faults.refusal("column_needed", f"{message[:-1]} (`column`).")


def _has(table: Table) -> str:
    return f"The table has {listed(list(map(quoted, table.header)), most=20)}."
