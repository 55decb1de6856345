"""Reads measures tables into one frame, and reports all their faults at once."""

import re
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import NDArray

from calculations.findings import InputRefused, Severity
from calculations.readers.measures.columns import COINCIDENCE, COLUMNS, FORMS, LOAD_COLUMNS, SAVING_COLUMNS, Numbers
from calculations.readers.measures.entries import Entries
from calculations.readers.measures.layout import Layout
from calculations.readers.measures.lookups import Lookups
from calculations.readers.measures.mapping import missing_columns
from calculations.readers.measures.rows import Headings
from calculations.readers.measures.savings import read_savings
from calculations.readers.measures.template import open_measures, template_version
from calculations.readers.measures.values import as_strings, repeated
from calculations.readers.sources import Source
from calculations.readers.tables import Cells, Column, Table
from calculations.readers.tables.questions import append_table
from calculations.readers.tables.unused import account_for_unused
from calculations.run import Run

_LIFE = ("installation_date", "life_years", "life_ends")
CALLED_OFF = re.compile(r"(cancell?ed|rejected|denied|withdrawn|void(ed)?|ineligible|deleted)\b", re.IGNORECASE)


def read_measures(sources: list[Source], run: Run, lookups: Lookups | None = None) -> pd.DataFrame:
    """A row for each measure, in the files' order. Any fault refuses them all.

    The frame has `file`, `sheet` and `row` (as a spreadsheet numbers it), then every one of `COLUMNS` whether the file
    has it or not: empty text, NaT or NaN where blank, and a factor's default. `form` says how the row is valued. Loads
    come down to `baseline_kw` and `installed_kw`, for one unit. Only the savings that value the row are kept, with
    `saved_per`. `life_ends` is worked out where the row gives a date and a life.
    """
    lookups = lookups or Lookups()
    frames, headings = [], Headings()
    for table in (table for source in sources for table in open_measures(source, run)):
        try:
            if table.where in headings:
                raise table.faults.refusal("file_repeated", "Two tables have this name. Give each once, or rename one.")
            entries = _entries(table, lookups)
            frames.append(frame_of(table, entries, lookups))
            headings[table.where] = {name: entries.heading(name) or "" for name in entries.names}
        except InputRefused as refusal:
            run.report(*refusal.findings)
    run.stop_on_errors()
    measures = pd.concat(frames, ignore_index=True)
    measures.attrs["headings"] = headings
    return measures


def missing_from(layout: Layout, lookups: Lookups) -> list[str]:
    library = lookups.library is not None
    given = layout.given | set(COINCIDENCE if lookups.studies else ())
    return missing_columns(given, by_zone=lookups.by_zone, library=library, could_be=layout.doubts)


def _entries(table: Table, lookups: Lookups) -> Entries:
    layout = Layout(table, lookups.book)
    _record_mapping(table, layout)
    found = layout.positions(missing_from(layout, lookups))
    account_for_unused(table, found.values())
    cells = table.records(found.values())
    return own_entries(table, cells, found, idle_rows(table, cells, found))


def own_entries(table: Table, cells: Cells, found: dict[str, int], idle: NDArray[np.bool_]) -> Entries:
    """What the rows that are not idle say themselves, or through a constant."""
    if idle.all():
        raise table.faults.refusal("no_rows", "The table has no measures. Fill in a row for each one.")
    entries = Entries({name: cells[at].only(~idle) if idle.any() else cells[at] for name, at in found.items()})
    entries.add_constants(table.source.constants)
    return entries


def _look_up(entries: Entries, lookups: Lookups) -> None:
    if lookups.library:
        lookups.library.fill(entries)
    if "measure_code" in entries.names:
        entries.fill("measure", entries["measure_code"])
    for study in lookups.studies:
        study.fill(entries)


def _record_mapping(table: Table, layout: Layout) -> None:
    """The result's table `mapping`, unless the table is wholly in our own terms. A refused result keeps it too."""
    source = table.source
    if (
        layout.recognition.plain
        or layout.unused
        or source.columns
        or source.constants
        or layout.given & {*SAVING_COLUMNS}
    ):
        lines = [(each["heading"], each["read_as"] or "", "") for each in layout.account()]
        lines += [("", name, str(constant)) for name, constant in source.constants.items()]
        frame = pd.DataFrame(lines, columns=["heading", "read_as", "constant"])
        frame.insert(0, "file", table.file)
        append_table(table.run, "mapping", frame)


def frame_of(table: Table, entries: Entries, lookups: Lookups, *, brief: bool = False) -> pd.DataFrame:
    """One table's part of what `read_measures` gives. A `brief` one has only the life and the given numbers."""
    _look_up(entries, lookups)
    size = len(entries)
    for name in ("resource", "measure"):
        if name in entries.names:
            entries.fault("value_missing", f"The {name} is needed here.", ~entries.filled(name), name)
    valued = read_savings(entries, table.source, lookups)
    frame: dict[str, Any] = {
        "file": repeated(table.file, size),
        "sheet": repeated(table.sheet or "", size),
        "row": entries.rows.astype(np.int64),
    }
    names = [*_LIFE, *(name for name in entries.names if COLUMNS[name].is_numeric)] if brief else list(COLUMNS)
    frame |= {name: entries.or_default(name) for name in names if name not in LOAD_COLUMNS}
    frame |= {
        "form": as_strings(pa.array(FORMS).take(valued.form.clip(0))),
        "departs": entries.departs,
        "baseline_kw": valued.baseline_kw,
        "installed_kw": valued.installed_kw,
        "saved_per": as_strings(pa.array(["unit", "row"]).take(valued.per_row.astype(np.int8))),
    }
    stated, reckoned = frame["life_ends"], life_end(frame["installation_date"], frame["life_years"])
    frame["life_ends"] = np.fmin(stated, reckoned).astype("datetime64[s]")
    return pd.DataFrame(frame, copy=False)


def idle_rows(table: Table, cells: Cells, found: dict[str, int]) -> NDArray[np.bool_]:
    """Those that are called off, or only name a resource: our workbook's unused lines, a subheading or a footnote."""
    idle = np.ones(len(cells), bool)
    for name in sorted(found.keys() - {"resource", "zone"}, key=lambda name: name != "quantity"):
        if idle.any():
            idle &= cells[found[name]].blank()
    if not template_version(table.grid) and not idle.all():
        table.faults.add(
            "no_measure", "Left out, as the row holds no measure.", cells.rows[idle], severity=Severity.NOTE
        )
    if "status" in found:
        idle |= _called_off(cells[found["status"]])
    return idle


def _called_off(status: Column) -> NDArray[np.bool_]:
    texts, codes = status.distinct()
    off = np.array([bool(CALLED_OFF.match(text)) for text in texts.to_pylist()], bool)[codes]
    status.fault("called_off", "Left out, because of its status.", off, severity=Severity.WARNING)
    return off


def life_end(installed: NDArray[np.datetime64], years: Numbers) -> NDArray[np.datetime64]:
    """The last day of a life, counted in whole months: three years from June 1, 2021 end on May 31, 2024."""
    days = installed.astype("datetime64[D]")
    month = days.astype("datetime64[M]")
    last_month = month + np.rint(years * 12).astype("timedelta64[M]")
    anniversary = last_month.astype("datetime64[D]") + (days - month.astype("datetime64[D]"))
    return np.minimum(anniversary, (last_month + 1).astype("datetime64[D]")) - 1
