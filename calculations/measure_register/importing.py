"""One export against the register: its changes, and the register that they would give."""

from datetime import date
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from calculations.calendars.performance_hours import seasons_of
from calculations.findings import InputRefused, error, warning
from calculations.measure_register.cohorts import Cohort
from calculations.measure_register.comparing import Comparison, compare
from calculations.measure_register.reading import Export, read_export
from calculations.measure_register.stored import (
    COHORT,
    KW,
    open_rows,
    release_memory,
    sparing_memory,
    write_csv,
    write_rows,
)
from calculations.methods.stipulated.lookups import LookupInputs, lookups_of
from calculations.readers.sources import Source
from calculations.requests import Programme
from calculations.results import Values
from calculations.run import Run
from calculations.wording import counted
from calculations.years import DeliveryYear

MOST_COHORTS = 5_000
_YEARS_BACK, _YEARS_AHEAD = 2, 30
_LARGEST_SHOWN = 10
_MANY_RETIRED = 0.25
_READING_SHARE = 0.6


class ImportInputs(LookupInputs):
    programme: Programme
    export: Source
    id_columns: list[str] = []
    """The headings of the tracker's row id. Found by its name when empty."""
    whole: bool = True
    """Whether the export is the whole tracker, so that a row which it lacks is retired."""
    register_rows: str | None = None
    """The path of the register's rows, unless it has none yet."""
    register_savings: Values = {}
    today: date


@sparing_memory()
def import_export(inputs: ImportInputs, run: Run, *, rows: Path, changes: Path) -> Values:
    """Writes the register that would result to `rows`, and every change as CSV to `changes`."""
    progress = run.progress
    run.progress = lambda share, doing: progress(share * _READING_SHARE, doing)
    lookups = lookups_of(inputs, inputs.programme, run, by_zone=True)
    export = read_export(inputs.export, inputs.id_columns, lookups, run, whole=inputs.whole)
    release_memory()

    progress(0.7, "Comparing with the register")
    register = open_rows(run.locate(inputs.register_rows)) if inputs.register_rows else None
    savings = _savings(export, inputs)
    compared = compare(export, register, whole=inputs.whole)
    _check_retired(compared, register.metadata.num_rows if register else 0, run)
    if not len(compared.rows):
        raise InputRefused(error("no_rows", "This would leave the register with no measures."))

    progress(0.85, "Storing the rows")
    cohorts = _cohorts(compared.rows, inputs, run)
    write_rows(compared.rows, rows)
    with changes.open("wb") as target:
        write_csv(compared.pieces(), target)
    return compared.totals() | {
        "unchanged": compared.unchanged,
        "rows": len(compared.rows),
        "rows_without_life": compared.rows["last_day"].null_count,
        "largest": compared.largest(_LARGEST_SHOWN),
        "cohorts": cohorts,
        "id_columns": export.id_columns,
        "savings": savings,
    }


def _savings(export: Export, inputs: ImportInputs) -> Values:
    """All of a register's rows are read in one way."""
    if inputs.whole or not inputs.register_rows:
        return export.savings
    if len(export.rows) and export.savings != inputs.register_savings:
        message = (
            "This file's savings are meant differently from the register's: for a unit or a row, gross or net. "
            "Read it as the register was read, or import the whole tracker."
        )
        raise InputRefused(error("savings_differ", message))
    return inputs.register_savings


def _check_retired(compared: Comparison, before: int, run: Run) -> None:
    if (retired := len(compared.changes["retired"])) > _MANY_RETIRED * before:
        message = (
            f"This retires {retired:,} of the register's {counted(before, 'row')}. Check that the export is complete, "
            "and that its row IDs are written as before, with any leading zeros."
        )
        run.report(warning("many_retired", message))


def _numbered(rows: pa.Table) -> tuple[list[tuple[Any, ...]], NDArray[np.intp]]:
    """The different cohorts, and each row's position among them."""
    keys = np.zeros(len(rows), np.int64)
    for name in COHORT:
        values = pc.unique(rows[name])
        keys = keys * len(values) + np.asarray(pc.index_in(rows[name], values))
    _, firsts, numbers = np.unique(keys, return_index=True, return_inverse=True)
    if len(firsts) > MOST_COHORTS:
        message = (
            f"The rows name over {MOST_COHORTS:,} different resources and zones. Check which columns are read as those."
        )
        raise InputRefused(error("too_many_resources", message))
    return [tuple(each.values()) for each in rows.select(COHORT).take(firsts).to_pylist()], numbers


def _cohorts(rows: pa.Table, inputs: ImportInputs, run: Run) -> list[Cohort]:
    keys, numbers = _numbered(rows)
    now = DeliveryYear.holding(inputs.today)
    years = [now + ahead for ahead in range(-_YEARS_BACK, _YEARS_AHEAD + 1)]
    installed = _days(rows, "installation_date", date.min)
    ends, seasons = _days(rows, "last_day", date.max), seasons_of(run.rules(inputs.programme))
    totals, by_year = [], []
    for name in KW:
        kw, days = np.asarray(rows[name]), [seasons[name.removesuffix("_kw")].days_in(year) for year in years]
        totals.append(np.bincount(numbers, kw))
        in_service = ((installed <= np.datetime64(each[0])) & (ends >= np.datetime64(each[-1])) for each in days)
        by_year.append([np.bincount(numbers, kw * counts) for counts in in_service])
    sizes, yearly = np.bincount(numbers), np.array(by_year).transpose(2, 1, 0).round(6).tolist()
    return [
        Cohort(
            resource=resource,
            zone=zone,
            period=period,
            rows=int(sizes[at]),
            summer_kw=totals[0][at],
            winter_kw=totals[1][at],
            years={year.first: kw for year, kw in zip(years, yearly[at], strict=True) if any(kw)},
        )
        for at, (resource, zone, period) in enumerate(keys)
    ]


def _days(rows: pa.Table, name: str, blank: date) -> NDArray[np.datetime64]:
    if name not in rows.column_names:
        return np.full(len(rows), np.datetime64(blank))
    return np.asarray(rows[name].fill_null(blank))
