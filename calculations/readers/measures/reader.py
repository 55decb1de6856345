"""Reads measures tables into one frame, and reports all their faults at once."""

from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import NDArray

from calculations.findings import InputRefused, Severity, note, warning
from calculations.readers.measures.columns import ALIASES, COLUMNS, LOAD_FORMS, MeasureColumn, Numbers
from calculations.readers.measures.loads import read_loads
from calculations.readers.measures.mapping import missing_columns, suggest_mapping
from calculations.readers.measures.rows import Headings
from calculations.readers.measures.template import open_measures, template_version
from calculations.readers.measures.values import as_strings, check_range, read_choice, read_date, read_number, read_text
from calculations.readers.sources import Source
from calculations.readers.tables import Cells, Column, Table, find_columns, match_columns
from calculations.readers.tables.faults import quoted
from calculations.run import Run
from calculations.wording import listed

_LOAD_COLUMNS = {name for form in LOAD_FORMS.values() for name in form.columns}


def read_measures(sources: list[Source], run: Run) -> pd.DataFrame:
    """A row for each measure, in the files' order. Any fault refuses them all.

    The frame has `file`, `sheet` and `row` (as a spreadsheet numbers it), then every one of `COLUMNS` whether the file
    has it or not: empty text, NaT or NaN where blank, and a factor's default. The load columns come down to `form`,
    `baseline_kw` and `installed_kw`, for one unit. `life_ends` is worked out where the row gives a date and a life.
    """
    frames, headings = [], Headings()
    for table in (table for source in sources for table in open_measures(source, run)):
        try:
            if table.where in headings:
                raise table.faults.refusal("file_repeated", "Two tables have this name. Give each once, or rename one.")
            found = _find(table)
            headings[table.where] = {name: table.header[at] for name, at in found.items()}
            frames.append(_frame(table, found))
        except InputRefused as refusal:
            run.report(*refusal.findings)
    run.stop_on_errors()
    measures = pd.concat(frames, ignore_index=True)
    measures.attrs["headings"] = headings
    return measures


def _find(table: Table) -> dict[str, int]:
    """A column that goes unrecognised would silently be its default, so every unused one is named."""
    matched = match_columns(table.header, ALIASES, table.source.columns)
    taken = {at for positions in matched.values() for at in positions}
    unused = [
        heading for at, heading in enumerate(table.header) if at not in taken and any(row[at] for row in table.sample)
    ]
    used = {name: table.header[positions[0]] for name, positions in matched.items()}
    for name, heading in suggest_mapping([*used.values(), *unused], used).items():
        if name not in matched and name not in table.source.columns:
            message = f"The column {quoted(heading)} is not used. If it is {COLUMNS[name].label}, map it to {name}."
            table.run.report(warning("column_unmapped", message, where=table.where))
            unused = [other for other in unused if other != heading]
    found = find_columns(table, ALIASES, required=missing_columns(matched))
    if unused:
        table.run.report(note("columns_unused", f"Not used: {listed(list(map(quoted, unused)))}.", where=table.where))
    return found


def _frame(table: Table, found: dict[str, int]) -> pd.DataFrame:
    cells = _with_measures(table, table.records(found.values()), found)
    columns = {name: cells[at] for name, at in found.items()}
    frame: dict[str, Any] = {
        "file": _same(table.file, len(cells)),
        "sheet": _same(table.sheet or "", len(cells)),
        "row": cells.rows.astype(np.int64),
    }
    frame |= {
        name: _values(columns.get(name), spec, len(cells))
        for name, spec in COLUMNS.items()
        if name not in _LOAD_COLUMNS
    }
    loads = read_loads(columns)
    frame |= loads._asdict() | {"form": as_strings(pa.array(list(LOAD_FORMS)).take(loads.form.clip(0)))}
    stated, reckoned = frame["life_ends"], life_end(frame["installation_date"], frame["life_years"])
    frame["life_ends"] = np.fmin(stated, reckoned).astype("datetime64[s]")
    return pd.DataFrame(frame, copy=False)


def _with_measures(table: Table, cells: Cells, found: dict[str, int]) -> Cells:
    """Without the rows that only name a resource: our workbook's unused lines, a subheading or a footnote."""
    idle = np.ones(len(cells), bool)
    for name in sorted(found.keys() - {"resource", "zone"}, key=lambda name: name != "quantity"):
        if idle.any():
            idle &= cells[found[name]].blank()
    if idle.all():
        raise table.faults.refusal("no_rows", "The table has no measures. Fill in a row for each one.")
    if not template_version(table.grid):
        table.faults.add(
            "no_measure", "Left out, as the row holds no measure.", cells.rows[idle], severity=Severity.NOTE
        )
    return cells.only(~idle) if idle.any() else cells


def _values(column: Column | None, spec: MeasureColumn, size: int) -> Any:
    default = np.nan if spec.default is None else spec.default
    if spec.is_numeric:
        if column is None:
            return np.full(size, default, np.float64)
        values = read_number(column, spec)
        return np.where(check_range(column, spec, values) | np.isnan(values), default, values)
    if spec.kind == "date":
        return (np.full(size, np.datetime64("NaT", "s")) if column is None else read_date(column, spec)).astype(
            "datetime64[s]"
        )
    if column is None:
        return _same("", size)
    return read_choice(column, spec) if spec.kind == "choice" else read_text(column, spec)


def _same(text: str, size: int) -> Any:
    return as_strings(pa.repeat(pa.scalar(text, pa.large_string()), size))


def life_end(installed: NDArray[np.datetime64], years: Numbers) -> NDArray[np.datetime64]:
    """The last day of a life, counted in whole months: three years from 1 June 2021 end on 31 May 2024."""
    days = installed.astype("datetime64[D]")
    month = days.astype("datetime64[M]")
    last_month = month + np.rint(years * 12).astype("timedelta64[M]")
    anniversary = last_month.astype("datetime64[D]") + (days - month.astype("datetime64[D]"))
    return np.minimum(anniversary, (last_month + 1).astype("datetime64[D]")) - 1
