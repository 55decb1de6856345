"""What became of each column of a weather table."""

from calculations.code_names import in_words
from calculations.findings import note
from calculations.readers.tables.faults import quoted
from calculations.readers.weather.exports import ANY_TABLE
from calculations.readers.weather.headings import is_other_weather, words_of
from calculations.readers.weather.reports import Reports
from calculations.readers.weather.times import names_a_time
from calculations.wording import listed


def account_of(reports: Reports) -> list[dict[str, str]]:
    """Each heading, its `use` (used, harmless or unused) and a `note`. Empty for a format without headings."""
    roles = {heading: name.rstrip(" 0123456789") for name, heading in reports.headings.items()}
    return [_entry(heading, roles.get(heading), reports.format) for heading in reports.table.header if roles]


def _entry(heading: str, role: str | None, format_name: str) -> dict[str, str]:
    words = words_of(heading)
    if role:
        use, said = "used", in_words(role).capitalize()
    elif format_name != ANY_TABLE.name:
        use, said = "harmless", f"A part of {format_name} that no calculation needs"
    elif not words or is_other_weather(words):
        use, said = "harmless", "No calculation needs it"
    elif names_a_time(words):
        use, said = "harmless", "The time is taken from another column"
    else:
        use, said = "unused", "Not needed, or not recognized"
    return {"heading": heading, "use": use, "note": said}


def report_unused(reports: Reports) -> None:
    if unused := [quoted(entry["heading"]) for entry in account_of(reports) if entry["use"] == "unused"]:
        message = f"Not used: {listed(unused, most=12)}. Check that none changes what the readings mean."
        reports.table.run.report(note("columns_unused", message, where=reports.table.where))
