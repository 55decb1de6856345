"""Reads a plain table of records by a list of its fields, and reports all its faults at once."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from calculations.findings import Severity, note
from calculations.readers.fields import Field
from calculations.readers.sources import Source
from calculations.readers.tables import Column, Table, find_columns, normalise, open_table, parse_dates, parse_numbers
from calculations.readers.tables.faults import quoted
from calculations.results import Values
from calculations.run import Run
from calculations.spreadsheets import as_typed
from calculations.wording import listed
from calculations.years import DeliveryYear

MOST_ROWS = 20_000
"""A page compares them all with what is on record."""

_YES_NO = dict.fromkeys(("yes", "y", "true", "1", "x"), True) | dict.fromkeys(("no", "n", "false", "0"), False)
_WHOLE_NUMBER = re.compile(r"^(\d{3,})\.0$")
"""As some exports write an account or an identifier."""
_POWER = {"w", "kw", "mw", "kwh", "mwh"}
_MONTHS_ALONE = [
    (r"^(\d{4})[-/](\d\d?)$", r"\1-\2-01"),
    (r"^(\d\d?)[-/](\d{4})$", r"\2-\1-01"),
    (r"^([A-Za-z]{3,9})[ -](\d{4})$", r"1 \1 \2"),
]


def read_rows(source: Source, fields: Sequence[Field], run: Run) -> list[Values]:
    """Each row's cells as `Field.typed` takes them, and its number under `row`. A column that is absent has no key."""
    aliases = {field.name: [field.label, *field.aliases] for field in fields}
    table = open_table(source, run, aliases)
    found = find_columns(table, aliases, required=[field.name for field in fields if field.required])
    found = {name: at for name, at in found.items() if table.header[at] not in source.ignored}
    _report_columns(table, fields, found)
    cells = table.records(found.values())
    if len(cells) > MOST_ROWS:
        raise table.faults.refusal("too_large", f"The table has more than {MOST_ROWS:,} rows. Split it.")
    columns = {
        field.name: _READERS[field.kind](cells[found[field.name]], field) for field in fields if field.name in found
    }
    run.stop_on_errors()
    return [
        {name: values[at] for name, values in columns.items()} | {"row": row}
        for at, row in enumerate(cells.rows.tolist())
    ]


def _report_columns(table: Table, fields: Sequence[Field], found: dict[str, int]) -> None:
    if lacking := [field.label for field in fields if field.required and field.name not in found]:
        raise table.faults.refusal("columns_needed", f"A column is needed for {listed(lacking)}.")
    if unused := [quoted(heading) for at, heading in enumerate(table.header) if at not in found.values()]:
        table.run.report(note("columns_unused", f"Not used: {listed(unused, most=40)}.", where=table.where))


def _require(column: Column, field: Field) -> None:
    if field.required:
        column.fault("value_missing", f"“{field.label}” is needed here.", column.blank())


def _texts(column: Column, field: Field) -> list[str]:
    """A name such as “NA” or “-” is a name in a column that needs one, and a blank in any other."""
    texts = [_WHOLE_NUMBER.sub(r"\1", " ".join(as_typed(text).split())) for text in column.strings()]
    if field.required:
        column.fault("value_missing", f"“{field.label}” is needed here.", np.array([not text for text in texts]))
    else:
        texts = ["" if blank else text for text, blank in zip(texts, column.blank(), strict=True)]
    too_long = np.array([len(text) > field.length for text in texts])
    column.fault("too_long", f"Use at most {field.length} characters.", too_long)
    rounded = np.array([bool(re.fullmatch(r"\d[.,]\d+[eE]\+\d+", text)) for text in texts])
    message = "A spreadsheet has rounded this number. Format the column as text and enter it again."
    column.fault("identifier_rounded", message, rounded)
    return texts


def _numbers(column: Column, field: Field) -> list[str | None]:
    units = _POWER & set(re.sub(r"(?<![a-z])([km])_w", r"\1w", normalise(column.heading)).split("_"))
    if field.unit and units and field.unit.lower() not in units:
        message = (
            f"The column is read as {field.label}, but its heading names another unit. Convert it to {field.unit}."
        )
        raise column.faults.refusal("columns_needed", message, column.heading)
    values = parse_numbers(column, required=field.required, percent=False, default=np.nan)
    has_percent = np.asarray(pc.match_substring(column.text.cast(pa.string()), "%"))
    column.fault("not_a_number", "This is a percentage, where a plain number is needed.", has_percent)
    column.fault("out_of_range", "This cannot be negative.", (values < 0) & (not field.signed))
    column.fault("out_of_range", "This is too large.", np.abs(values.round(field.places)) >= 10.0**field.length)
    cut = np.abs(values - values.round(field.places)) > 1e-9
    column.fault("rounded", f"This is rounded to {field.places} decimal places.", cut, severity=Severity.NOTE)
    return [None if math.isnan(value) else f"{value + 0.0:.{field.places}f}" for value in values.tolist()]


def _days(column: Column, field: Field) -> list[str | None]:
    days = parse_dates(column, required=field.required)
    unlikely = (days < np.datetime64("1950-01-01")) | (days > np.datetime64("2199-12-31"))
    column.fault("out_of_range", "Give a date from 1950 to 2199, with its day, month and year.", unlikely)
    return [None if np.isnat(day) else str(day) for day in days]


def _months(column: Column, field: Field) -> list[str | None]:
    """A month alone, or a day in it, as a spreadsheet makes of one."""
    texts, codes = column.distinct()
    for pattern, replacement in _MONTHS_ALONE:
        texts = pc.replace_substring_regex(texts, pattern, replacement)
    days = _days(replace(column, text=pa.chunked_array([texts.take(codes)])), field)
    return [day and f"{day[:7]}-01" for day in days]


def _looked_up(column: Column, field: Field, read: Callable[[str], Any], advice: str) -> list[Any]:
    _require(column, field)
    blank = column.blank()
    values = [None if is_blank else read(text) for text, is_blank in zip(column.strings(), blank, strict=True)]
    column.fault("unknown_choice", advice, np.array([value is None for value in values]) & ~blank)
    return values


def _year(text: str) -> str | None:
    try:
        return str(DeliveryYear.parse(text))
    except ValueError:
        return None


_READERS: dict[str, Callable[[Column, Field], list[Any]]] = {
    "text": _texts,
    "number": _numbers,
    "date": _days,
    "month": _months,
    "year": lambda column, field: _looked_up(column, field, _year, "Write a year like 2026/27."),
    "yes_no": lambda column, field: _looked_up(
        column, field, lambda text: _YES_NO.get(text.casefold()), "Write yes or no."
    ),
}
