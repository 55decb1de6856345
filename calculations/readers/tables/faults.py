"""A table's faults: one finding for each kind, and a line for each row in the result's `faults` table."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from calculations.findings import Finding, InputRefused, Severity, error
from calculations.readers.tables.questions import append_table
from calculations.run import Run
from calculations.wording import counted, listed

RECORDED_ROWS = 100_000
"""Of each kind, so that a file that is wrong throughout does not fill the memory."""


def row_list(rows: ArrayLike, most: int = 8) -> str:
    """`row 7`, `rows 38 and 39`, `rows 41–44, 50 and 1,200 more`."""
    numbers = np.unique(rows)
    firsts = np.flatnonzero(np.diff(numbers, prepend=-1) != 1)
    names: list[str] = []
    shown = 0
    for run in np.split(numbers, firsts[1 : most + 1])[:most]:
        names += [f"{run[0]}–{run[-1]}"] if len(run) > 2 else map(str, run)
        shown += len(run)
    if shown < len(numbers):
        names.append(f"{len(numbers) - shown:,} more")
    return f"{'row' if len(numbers) == 1 else 'rows'} {listed(names, most=len(names))}"


def quoted(text: str, most: int = 40) -> str:
    return f"“{text if len(text) <= most else text[:most] + '…'}”"


@dataclass(frozen=True)
class Faults:
    run: Run
    file: str
    sheet: str | None = None

    def where(self, rows: ArrayLike | None = None, column: str | None = None) -> str:
        parts = [
            self.file,
            self.sheet and f"sheet {quoted(self.sheet)}",
            rows is not None and np.size(rows) > 0 and row_list(rows),
            column and f"column {quoted(column)}",
        ]
        return ", ".join(part for part in parts if isinstance(part, str) and part)

    def add(
        self,
        code: str,
        message: str,
        rows: ArrayLike,
        column: str | None = None,
        *,
        severity: Severity = Severity.ERROR,
        rule: str | None = None,
        cells: Sequence[str] = (),
    ) -> None:
        """Report one kind of fault, with all the rows that have it. `cells` are examples. No rows, no finding."""
        numbers = np.unique(rows)
        if not numbers.size:
            return
        found = f" Found: {listed([quoted(cell) for cell in list(dict.fromkeys(cells))[:3]])}." if cells else ""
        count = f" ({counted(len(numbers), 'row')})" if len(numbers) > 1 else ""
        where = self.where(numbers, column)
        self.run.report(Finding(code=code, severity=severity, message=message + found + count, rule=rule, where=where))
        lines = pd.DataFrame(
            {
                "file": self.file,
                "sheet": self.sheet or "",
                "row": numbers[:RECORDED_ROWS].astype(np.int64),
                "column": column or "",
                "severity": str(severity),
                "code": code,
                "message": message,
            }
        )
        append_table(self.run, "faults", lines)

    def refusal(self, code: str, message: str, column: str | None = None) -> InputRefused:
        """For a fault of the whole table, after which reading cannot go on."""
        return InputRefused(error(code, message, where=self.where(column=column)))
