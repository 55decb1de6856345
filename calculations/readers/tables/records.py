"""A table's records: its rows without the totals and statistics, and with no cell whose formula failed."""

import re
from collections.abc import Collection, Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from calculations.findings import Severity
from calculations.readers.tables.cells import ERROR_VALUE, MISSING_MARKS, UNCALCULATED, Cells, Column
from calculations.readers.tables.faults import Faults
from calculations.readers.tables.headers import normalise
from calculations.readers.tables.row_traits import Traits
from calculations.readers.tables.summaries import Verdict, verdicts_on

_MOST_FOR_LABELS = 6
_NUMBER = re.compile(r"[-+−($' ]*[.,]?\d[\d\s.,'’]*([eE][-+]?\d+)?[%) ]*")
_NAMES_A_THING = re.compile(r"(.*_)?(id|no|number|code|zip|account|serial|year|date)|site|unit|stratum")
_REPORTS = {
    Verdict.SUMMARY: ("totals_row", Severity.NOTE, "Left out, as a row of totals or statistics."),
    Verdict.WRONG_TOTAL: (
        "totals_differ",
        Severity.WARNING,
        "Left out, as a row of totals. It is not the sum of the rows that were read, so check that none is missing.",
    ),
    Verdict.DOUBTFUL: (
        "doubtful_rows_needed",
        Severity.ERROR,
        "This could be a record, or a total or statistic of other rows. "
        "Say which it is (`doubtful_rows`: records or totals).",
    ),
    Verdict.COINCIDENCE: (
        "doubtful_rows_assumed",
        Severity.WARNING,
        "This row equals the sum of other rows. It was counted as a record, since nothing else marks it as a total.",
    ),
}


def columns_of_text(header: Sequence[str], sample: Sequence[Sequence[str]]) -> set[int]:
    """Those that say which thing a row is about, in words or by a number."""

    def is_text(at: int) -> bool:
        cells = [row[at] for row in sample if row[at].lower() not in MISSING_MARKS and row[at] != UNCALCULATED]
        numbers = sum(bool(_NUMBER.fullmatch(cell)) for cell in cells)
        return bool(_NAMES_A_THING.fullmatch(normalise(header[at]))) or 2 * numbers < len(cells) or not cells

    return set(filter(is_text, range(len(header))))


def columns_for_labels(wanted: Collection[int], text: Collection[int], headed: Collection[int]) -> set[int]:
    """A label may stand in a column that is not read. One to the right without a heading is no part of the table."""
    return {0, *sorted(at for at in text if at not in wanted and (at < max(wanted) or at in headed))[:_MOST_FOR_LABELS]}


def without_summaries(
    cells: Cells, wanted: Collection[int], text: Collection[int], sum_rows: Sequence[int], faults: Faults
) -> Cells:
    # Where the records are numbered in the first column, a label stands among the numbers.
    first = cells[0]
    has_words = 0 not in text and pc.any(pc.match_substring_regex(first.text.cast(pa.string()), r"^\s*\pL{2}")).as_py()
    names = [
        column for at, column in cells.columns.items() if at in text or (at == 0 and (has_words or 0 not in wanted))
    ]
    figures = [cells[at] for at in wanted if at not in text]
    verdicts = verdicts_on(Traits(names, figures, cells.rows), np.isin(cells.rows, sum_rows))
    if answer := first.source.doubtful_rows:
        open_to_doubt = np.isin(verdicts, (Verdict.DOUBTFUL, Verdict.COINCIDENCE))
        verdicts[open_to_doubt] = Verdict.RECORD if answer == "records" else Verdict.SUMMARY
    for verdict, (code, severity, message) in _REPORTS.items():
        at = np.flatnonzero(verdicts == verdict)
        labels = [", ".join(filter(None, (each.text[int(row)].as_py().strip() for each in names))) for row in at[:3]]
        faults.add(code, message, cells.rows[at], severity=severity, cells=list(filter(None, labels)))
    keep = verdicts <= Verdict.COINCIDENCE
    records = Cells(cells.rows, {at: cells[at] for at in sorted(wanted)})
    return records if keep.all() else records.only(keep)


def refuse_failed_cells(column: Column) -> None:
    """A look-up that failed says nothing, which is not what a blank says."""
    text = column.text.cast(pa.string())
    if pc.any(pc.starts_with(text, "#")).as_py():
        message = "The cell shows an error in place of a value. Correct its formula, or enter the value."
        column.fault("cell_error", message, np.asarray(pc.match_substring_regex(text, ERROR_VALUE)))
