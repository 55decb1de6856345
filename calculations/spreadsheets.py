"""Writing tables for spreadsheets, in which users' text must stay text."""

import csv
from collections.abc import Iterable, Sequence
from typing import IO, Any

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n")


def inert(cell: Any) -> Any:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe. Numbers stay numbers."""
    return f"'{cell}" if isinstance(cell, str) and cell.lstrip(" ").startswith(_FORMULA_STARTS) else cell


def write_csv(target: IO[str], header: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    writer = csv.writer(target)
    writer.writerow(map(inert, header))
    writer.writerows(map(inert, row) for row in rows)


def write_table(target: IO[str], table: Any) -> None:
    """A result's table (a DataFrame) as CSV, with times in ISO form and missing values blank."""
    safe = table.rename(columns=inert)
    for name, column in safe.items():
        if column.dtype.kind == "M":
            codes, times = column.factorize()
            spelled = [time.isoformat().replace("+00:00", "Z") for time in times]
            safe[name] = [spelled[code] if code >= 0 else "" for code in codes]
        elif column.dtype.kind not in "biuf":
            safe[name] = column.map(inert)
    safe.to_csv(target, index=False, lineterminator="\r\n")
