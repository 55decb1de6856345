"""Reads and checks the tables of a measure library."""

import numpy as np
import pandas as pd

from calculations.findings import InputRefused, Severity
from calculations.readers.measures.columns import ALIASES, COLUMNS, LOAD_COLUMNS, SAVING_COLUMNS
from calculations.readers.measures.entries import Entries
from calculations.readers.measures.layout import Layout
from calculations.readers.measures.library import NOT_DEEMED, Library, code_key
from calculations.readers.measures.loads import read_loads
from calculations.readers.measures.recognition import is_net
from calculations.readers.measures.rows import Headings, report_rows
from calculations.readers.measures.values import read_date, repeated
from calculations.readers.sources import Source
from calculations.readers.tables import Table, open_tables
from calculations.readers.tables.faults import quoted
from calculations.run import Run
from calculations.wording import listed

DATES = {
    "effective_from": [
        *("effective date", "effective start", "effective start date", "start date", "eff date", "eff start"),
        *("eff from", "valid from", "from"),
    ],
    "effective_to": [
        *("effective end", "effective end date", "effective until", "end date", "expiration date", "expiry date"),
        *("sunset date", "eff end", "eff to", "valid to", "valid until", "expires", "to"),
    ],
}
_BESIDES = DATES | {
    "measure_code": [*ALIASES["measure_code"], "code"],
    "reference_document": [*ALIASES["reference_document"], "source", "citation"],
}


def read_library(sources: list[Source], run: Run) -> Library:
    """Any fault refuses it, as do two versions of one code that are in force on the same day."""
    frames, headings = [], Headings()
    for table in (table for source in sources for table in open_tables(source, run, {**ALIASES, **_BESIDES})):
        try:
            layout = Layout(table, besides=_BESIDES)
            frames.append(_versions(table, layout))
            headings[table.where] = layout.mapping
        except InputRefused as refusal:
            run.report(*refusal.findings)
    run.stop_on_errors()
    versions = pd.concat(frames, ignore_index=True)
    versions = versions.fillna(dict.fromkeys(versions.select_dtypes("str"), ""))
    versions.attrs["headings"] = headings
    _check_dates(versions, run)
    run.stop_on_errors()
    return Library(versions)


def _versions(table: Table, layout: Layout) -> pd.DataFrame:
    found = layout.positions(["measure_code"])
    if "effective_from" not in found and (dates := [each for each in layout.unused if "date" in each.lower()]):
        message = f"Say whether {listed(list(map(quoted, dates)), joiner='or')} is the day on which a version starts."
        if not set(dates) <= set(table.source.ignored):
            raise table.faults.refusal("columns_needed", message)
    cells = table.records(found.values())
    entries = Entries({name: cells[at] for name, at in found.items() if name in COLUMNS})
    entries.add_constants(table.source.constants)
    entries.fault("value_missing", "The measure code is needed here.", ~entries.filled("measure_code"), "measure_code")
    if entries.has_any(LOAD_COLUMNS):
        read_loads(entries.columns, entries)
    for name in (name for name in SAVING_COLUMNS if is_net(entries.heading(name) or "")):
        message = (
            "A library's savings are taken as gross, so the in-service and realization rates are applied to these."
        )
        entries.fault("net_in_library", message, entries.filled(name), name, Severity.WARNING)
    size, never = len(entries), np.datetime64("NaT", "s")
    days = {
        name: read_date(cells[found[name]], COLUMNS["life_ends"]) if name in found else np.full(size, never)
        for name in DATES
    }
    return pd.DataFrame(
        {"file": repeated(table.file, size), "sheet": repeated(table.sheet or "", size), "row": entries.rows}
        | {"measure_code": entries["measure_code"]}
        | {name: values.astype("datetime64[s]") for name, values in days.items()}
        | {name: entries[name] for name in COLUMNS if name in entries.names and name not in NOT_DEEMED}
    )


def _check_dates(versions: pd.DataFrame, run: Run) -> None:
    first = versions["effective_from"].fillna(pd.Timestamp("1900-01-01"))
    last = versions["effective_to"].fillna(pd.Timestamp("9999-12-31"))
    message = "The version ends before it starts."
    report_rows(versions[last < first], run, "dates_reversed", message, column="effective_to", severity=Severity.ERROR)
    spans = pd.DataFrame({"code": code_key(versions["measure_code"]), "first": first, "last": last})
    spans = spans.sort_values(["code", "first"])
    by_code = spans.groupby("code")
    overlaps = (spans["first"] <= by_code["last"].shift(1)) | (spans["last"] >= by_code["first"].shift(-1))
    if len(faulty := versions[overlaps.sort_index()]):
        message = (
            f"Two versions of {listed([quoted(each) for each in faulty['measure_code'].unique()])} are in force on "
            "the same day. Both dates count, so end the earlier one on the day before the later one starts."
        )
        report_rows(faulty, run, "versions_overlap", message, column="effective_from", severity=Severity.ERROR)
