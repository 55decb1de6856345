"""Writing tables for spreadsheets, in which users' text must stay text."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from typing import IO, Any

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n")


def inert(cell: Any) -> Any:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe. Numbers stay numbers."""
    return f"'{cell}" if isinstance(cell, str) and cell.lstrip(" ").startswith(_FORMULA_STARTS) else cell


def as_typed(cell: str) -> str:
    """Without the apostrophe that `inert` gave it."""
    return cell[1:] if inert(cell[1:]) == cell else cell


def write_csv(target: IO[str], header: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    writer = csv.writer(target)
    writer.writerow(map(inert, header))
    writer.writerows(map(inert, row) for row in rows)


def read_csv(content: bytes) -> Iterator[list[str]]:
    """What we wrote ourselves, however long a cell is."""
    csv.field_size_limit(max(csv.field_size_limit(), len(content)))
    return csv.reader(io.StringIO(content.decode(), newline=""))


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
