"""From rows of the frame that `read_measures` gives, back to their places in the provider's files."""

from typing import Self

import numpy as np
import pandas as pd

from calculations.findings import Severity
from calculations.readers.tables import Faults
from calculations.run import Run


class Headings(dict[str, dict[str, str]]):
    """For each table, the heading of each of our columns. It travels in the frame's `attrs`."""

    def __deepcopy__(self, memo: object) -> Self:
        """pandas copies `attrs` at every operation, which would take longer than the operations."""
        return self


def _by_table(rows: pd.DataFrame, run: Run) -> list[tuple[Faults, np.ndarray]]:
    if rows.empty:
        return []
    files, sheets = rows["file"], rows["sheet"]
    if files.nunique() == sheets.nunique() == 1:
        return [(Faults(run, files.iloc[0], sheets.iloc[0] or None), rows["row"].to_numpy())]
    groups = rows["row"].groupby([files, sheets], sort=False)
    return [(Faults(run, str(file), str(sheet) or None), numbers.to_numpy()) for (file, sheet), numbers in groups]


def rows_where(rows: pd.DataFrame) -> str:
    """`tracker.xlsx, sheet “Measures”, rows 5–40`."""
    return "; ".join(faults.where(numbers) for faults, numbers in _by_table(rows, Run()))


def report_rows(
    rows: pd.DataFrame,
    run: Run,
    code: str,
    message: str,
    *,
    column: str | None = None,
    severity: Severity = Severity.WARNING,
    rule: str | None = None,
) -> None:
    """One finding for each file that has any of the rows, and a line for each row in the table of faults."""
    run.observer.faulty_rows(code, rows)
    for faults, numbers in _by_table(rows, run):
        heading = rows.attrs.get("headings", {}).get(faults.where(), {}).get(column)
        faults.add(code, message, numbers, heading, severity=severity, rule=rule)
