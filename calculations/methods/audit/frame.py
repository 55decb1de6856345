"""The population that an audit samples: one resource's rows in the `measures` tables of its calculations."""

import unicodedata

import numpy as np
import pandas as pd

from calculations.findings import InputRefused, error, note
from calculations.readers.sources import Source
from calculations.readers.tables import Cells, find_columns, open_table, parse_numbers
from calculations.readers.tables.faults import quoted
from calculations.requests import Inputs
from calculations.run import Run
from calculations.spreadsheets import inert
from calculations.wording import counted

DESCRIBING = [
    *("site", "address", "city", "state", "account", "serial_number", "measure"),
    *("rights_document", "proof_of_installation", "file", "sheet", "row"),
]
"""What an inspector needs to find a measure, on the ground and in the provider's file."""
_NUMBERS = ["quantity", "summer_kw", "winter_kw"]
_FACTORS = {"in_service_rate": 1.0, "leakage": 0.0, "share_in_service": 1.0} | dict.fromkeys(
    ["baseline_kw", "installed_kw"], np.nan
)
"""With what a blank counts as. A row that gives a saving has no loads."""
_COLUMNS: dict[str, list[str]] = {name: [name] for name in ("resource", *DESCRIBING, *_NUMBERS, *_FACTORS)}


def read_frame(sources: list[Source], resource: str, run: Run) -> pd.DataFrame:
    """Indexed by unit: `M1` is the resource's first row."""
    frame = pd.concat([_read(source, resource, run) for source in sources], ignore_index=True)
    run.stop_on_errors()
    frame = frame[frame["share_in_service"] > 0]  # A month's table also lists measures that did not count in it.
    if frame.empty:
        raise InputRefused(error("no_measures", f"No row is for the resource {quoted(resource)}.", where="measures"))
    return frame.set_axis([f"M{number}" for number in range(1, len(frame) + 1)])


class RowPlace(Inputs):
    """A row of the provider's own file."""

    file: str
    sheet: str | None = None
    row: int


def without(frame: pd.DataFrame, places: list[RowPlace], run: Run) -> pd.DataFrame:
    """The other rows keep their units."""
    gone = {(_plainly(inert(each.file)), _plainly(inert(each.sheet or "")), str(each.row)) for each in places}
    rows = list(zip(frame["file"], frame["sheet"], frame["row"], strict=True))
    for file, _, row in sorted(gone - set(rows)):
        run.report(error("no_such_row", f"The resource has no measure in row {row} of {file}.", where="disallowed"))
    run.stop_on_errors()
    run.report(note("disallowed", f"Left out, as disallowed in the review: {counted(len(gone), 'measure')}."))
    return frame[[row not in gone for row in rows]]


def _read(source: Source, resource: str, run: Run) -> pd.DataFrame:
    table = open_table(source, run, _COLUMNS)
    found = find_columns(table, _COLUMNS, required=["resource", *_NUMBERS])
    parts = [_rows_of(resource, cells, found) for cells in table.batches(found.values())]
    if not parts:
        raise table.faults.refusal("no_rows", "The table has no rows of data.")
    return pd.concat(parts)


def _rows_of(resource: str, cells: Cells, found: dict[str, int]) -> pd.DataFrame:
    names, codes = cells[found["resource"]].distinct()
    spellings = {_plainly(resource), _plainly(inert(resource))}
    own = cells.only(np.array([_plainly(name) in spellings for name in names.to_pylist()], bool)[codes])
    rows = pd.DataFrame({name: parse_numbers(own[found[name]], required=True) for name in _NUMBERS})
    for name, default in _FACTORS.items():
        rows[name] = np.nan_to_num(parse_numbers(own[found[name]]), nan=default) if name in found else default
    for name in DESCRIBING:
        rows[name] = own[found[name]].strings() if name in found else ""
    return rows


def _plainly(name: str) -> str:
    """As the table reader spells it."""
    return unicodedata.normalize("NFC", name).replace("\xa0", " ").strip()
