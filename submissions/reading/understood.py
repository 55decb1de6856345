"""What a reader understood of a file, in words."""

from calculations.results import Result, Values
from calculations.wording import counted, listed
from submissions.reading.options import LAYOUTS, STAMPS, UNITS, zone_in_words
from submissions.readouts import text_of

_BASIS = {"option": " (as you said)", "assumed": " (assumed)"}

Fact = tuple[str, str]


def files_in(result: Result | None) -> list[Values]:
    """What was understood of each file: an archive can hold several."""
    values = result.values if result else {}
    return list(values.get("understood") or [values, *values.get("other_tables", [])])


def understood_in(result: Result | None) -> Values:
    """Of the first file, in an archive of several. Empty for a file that was refused."""
    return dict(files_in(result)[0])


def columns_in(result: Result | None) -> dict[str, str]:
    """From our names to the headings that the reader took."""
    understood = understood_in(result)
    return dict(understood.get("mapping") or understood.get("columns") or {})


def facts(result: Result | None) -> list[Fact]:
    if not result or result.refused:
        return []
    file, files, values = understood_in(result), files_in(result), result.values
    export = file.get("export") or (file["format"] if file.get("format", "table") != "table" else "")
    found = [
        ("Files", f"{len(files):,}, of which the first is described here" if len(files) > 1 else ""),
        ("Recognized as", export),
        ("Sheet", file.get("sheet") or ""),
        ("Rows", f"{rows:,}" if (rows := sum(each.get("rows", 0) for each in files)) else ""),
        ("Layout", LAYOUTS.get(file.get("layout", ""), "Green Button" if file.get("layout") else "")),
        ("Values from", listed([f"“{each}”" for each in file.get("value_columns") or [file.get("column")] if each])),
        *(_of_series(file) if "unit" in file else ()),
        *_of_meters(values.get("series", [])),
        *_of_stations(values.get("stations", [])),
        ("Columns used", _columns_used(file)),
    ]
    return [(label, text) for label, text in found if text]


def _columns_used(file: Values) -> str:
    if account := file.get("account"):
        return f"{sum(each['use'] == 'used' for each in account)} of {len(account)}"
    return f"{len(file['mapping'])} of {len(file['headers'])}" if "mapping" in file and "headers" in file else ""


def _of_series(file: Values) -> list[Fact]:
    zone = file.get("timezone")
    said: dict[str, Fact] = {
        "unit": ("Unit", UNITS.get(file["unit"]) or file["unit"] or ""),
        "timezone": ("Clock", zone_in_words(zone) if zone else "Each time has its own offset"),
        "stamp": ("A time marks", STAMPS.get(file.get("stamp", ""), "")),
    }
    return [(label, text and text + _BASIS.get(file.get(f"{key}_from", ""), "")) for key, (label, text) in said.items()]


def _of_meters(series: list[Values]) -> list[Fact]:
    if not series:
        return []
    lengths = sorted({each["interval_minutes"] for each in series})
    totals = {each["direction"]: 0.0 for each in series}
    for each in series:
        totals[each["direction"]] += each["total_kwh"]
    return [
        ("Interval", f"{listed([f'{minutes:,g}' for minutes in lengths])} minutes"),
        ("Meters", f"{len({each['id'] for each in series}):,}"),
        *_span(series),
        *((f"Total {direction}", text_of("total_kwh", kwh)) for direction, kwh in totals.items()),
        ("Missing", counted(sum(each["missing"] for each in series), "reading")),
        (
            "Estimated",
            counted(estimated, "reading") if (estimated := sum(each["estimated"] for each in series)) else "",
        ),
    ]


def _of_stations(stations: list[Values]) -> list[Fact]:
    if not stations:
        return []
    lowest, highest = min(each["min_f"] for each in stations), max(each["max_f"] for each in stations)
    return [
        ("Stations", listed([each["id"] for each in stations if each["id"]])),
        *_span(stations),
        ("Temperature", f"{text_of('min_f', lowest)} to {text_of('max_f', highest)}"),
        ("Missing", counted(sum(each["missing_hours"] for each in stations), "hour")),
    ]


def _span(series: list[Values]) -> list[Fact]:
    return [
        ("First reading", text_of("first_start", min(each["first_start"] for each in series))),
        ("Last reading", text_of("last_start", max(each["last_start"] for each in series))),
    ]
