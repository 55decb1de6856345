"""A table's rows as the same models that a request can hold inline, with faults by row and column."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from calculations.findings import Finding, note
from calculations.methods.demand.columns import Heading, aliases
from calculations.readers.tables import Column, Faults, Table, find_columns, parse_numbers
from calculations.readers.tables.unused import account_for_unused
from calculations.requests import Inputs
from calculations.run import Run
from calculations.wording import listed, reason_in

Record = TypeVar("Record", bound=Inputs)


@dataclass(frozen=True)
class Placed(Generic[Record]):
    record: Record
    origin: str
    """Its table, or its place in the request."""
    row: int | None = None
    faults: Faults | None = field(default=None, compare=False)


def flag(placed: Iterable[Placed[Any]], finding: Finding, run: Run) -> None:
    """Report the finding at these records, if there are any."""
    by_origin = defaultdict(list)
    for each in placed:
        by_origin[each.origin].append(each)
    for origin, records in by_origin.items():
        if faults := records[0].faults:
            rows = [each.row or 0 for each in records]
            faults.add(finding.code, finding.message, rows, severity=finding.severity, rule=finding.rule)
        else:
            run.report(finding.model_copy(update={"where": origin}))


def read_records(table: Table, headings: Sequence[Heading], model: type[Record]) -> list[Placed[Record]]:
    """The sound rows. Call `run.stop_on_errors()` before relying on them."""
    found = find_columns(table, aliases(headings), required=[each.key for each in headings if each.required])
    if unused := [heading for at, heading in enumerate(table.header) if at not in found.values()]:
        message = f"Not read, as they match none of our columns: {listed(unused)}."
        table.run.report(note("unused_columns", message, where=table.where))
    account_for_unused(table, found.values())
    cells = table.records(found.values())
    columns = {each.key: _values(cells[found[each.key]], each) for each in headings if each.key in found}
    records, faults = [], defaultdict(list)
    for at, row in enumerate(cells.rows.tolist()):
        given = {key: values[at] for key, values in columns.items() if values[at] is not None}
        try:
            records.append(Placed(model.model_validate(given), table.where, row, table.faults))
        except ValidationError as invalid:
            for fault in invalid.errors():
                if fault["type"] != "finite_number":  # parse_numbers has reported these.
                    faults["".join(map(str, fault["loc"][:1])), _message(fault)].append(row)
    for (key, message), rows in faults.items():
        table.faults.add("bad_value", message, rows, table.header[found[key]] if key in found else None)
    return records


def _values(column: Column, heading: Heading) -> list[Any]:
    """None for a blank cell, and NaN for one that should be a number and is not."""
    values = parse_numbers(column).tolist() if heading.number else column.strings()
    return [None if blank else value for value, blank in zip(values, column.blank(), strict=True)]


def _message(fault: ErrorDetails) -> str:
    if fault["type"] == "missing":
        return "A value is needed here."
    message = reason_in(fault).replace("Input should", "This should")
    return f"{message[0].upper()}{message[1:]}."
