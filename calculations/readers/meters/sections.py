"""The rows among the readings that are none: titles, headings given again, and subtotals.

A title may say that the rows below it are another meter's, or of another direction.
"""

import re
from dataclasses import replace
from itertools import groupby

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from calculations.findings import Severity
from calculations.readers.meters import vocabulary as words
from calculations.readers.meters.header import is_reading
from calculations.readers.meters.names import meter_named_in
from calculations.readers.meters.vocabulary import words_of
from calculations.readers.tables import Cells, Column, Table
from calculations.readers.tables.cells import MISSING_MARKS
from calculations.readers.units import unit_in

_LABEL = r"^$|^[^\d]*$|^[^\d]*\pL{2}[^\d]*[:=]|^\W*\pL+\W+\pL{3}|^(?i:meter|account|site|channel|(sub|grand )?total)"
"""What no date or time looks like, though `Tue Jul 16` does."""
_SUMMARY = re.compile(r"(\w+ )?((sub ?)?totals?|sum|average|avg|max(imum)?|min(imum)?)( .*)?")
_MOST_TITLES = 50_000


def without_titles(
    table: Table, cells: Cells, times: list[int], values: list[int], last_header_row: int
) -> tuple[Cells, dict[str, Column]]:
    """The rows of readings, and as further columns what the titles say of them. `times` and `values` are positions."""
    suspect = cells.rows <= last_header_row
    for at in times:
        texts, codes = cells[at].distinct()
        if (found := np.asarray(pc.match_substring_regex(texts, _LABEL))).any():
            suspect |= found[codes]
    positions = np.flatnonzero(suspect)[:_MOST_TITLES]
    texts_at = (
        {at: column.text.take(positions).to_pylist() for at, column in cells.columns.items()} if positions.size else {}
    )
    titles: dict[int, list[str]] = {}
    totals, keep = [], np.ones(len(cells), bool)
    for number, position in enumerate(positions.tolist()):
        row = {at: texts[number].strip() for at, texts in texts_at.items()}
        if cells.rows[position] <= last_header_row:
            keep[position] = False
        elif any(_SUMMARY.fullmatch(words_of(row[at])) for at in {0, *times}):
            totals.append(position)
        elif _is_title(table, row, times, values):
            titles[position] = [text for at, text in sorted(row.items()) if text not in ("", table.header[at])]
    keep[[*titles, *totals]] = False
    if not keep.any():
        raise table.faults.refusal("no_rows", "The table has no rows of data.")
    table.faults.add("totals_row", "Left out, as a row of totals.", cells.rows[totals], severity=Severity.NOTE)
    message = "Left out, as a title or a remark with no reading."
    said = _said_by_titles(table, cells, titles, values)
    among = np.array([*titles], np.intp)
    among = among[(among > keep.argmax()) & (among < np.flatnonzero(keep)[-1])] if titles else among
    # Titles that differ in more than their dates may be names.
    lines = [*table.preamble[-1:], *(titles[position] for position in among.tolist())]
    if among.size and not said and not all(re.search(r"\d[-/]\d", " ".join(line)) for line in lines):
        message = "Left out, as a title. The readings above and below it count as one meter's; check that they are."
        table.faults.add("title_row", message, cells.rows[among], severity=Severity.WARNING)
    else:
        table.faults.add("title_row", message, cells.rows[list(titles)], severity=Severity.NOTE)
    if keep.all():
        return cells, said
    return cells.only(keep), {role: column.only(keep) for role, column in said.items()}


def _is_title(table: Table, row: dict[int, str], times: list[int], values: list[int]) -> bool:
    if is_reading([row[at] for at in times]):
        return False
    is_blank = all(row[at].lower() in MISSING_MARKS or row[at] == table.header[at] for at in values)
    return is_blank or bool(meter_named_in([[text for _, text in sorted(row.items())]]))


def _said_by_titles(table: Table, cells: Cells, titles: dict[int, list[str]], values: list[int]) -> dict[str, Column]:
    """A meter's name holds until the next is given, and a direction until the next title."""
    above = [*table.preamble, [table.header[0]] if 0 not in values else []]
    firsts, meters, flows = [0], [meter_named_in(table.preamble)], [_flow_named_in(above)]
    unit = unit_in(table.header[values[0]]) or words.unit_among(cell for row in table.preamble for cell in row)
    for _, run in groupby(enumerate(titles), key=lambda item: item[1] - item[0]):
        positions = [position for _, position in run]
        lines = [titles[position] for position in positions]
        _check_same_quantity(table, lines, unit, cells.rows[positions])
        firsts.append(positions[0])
        meters.append(meter_named_in(lines) or meters[-1])
        flows.append(_flow_named_in(lines) or flows[0])
    said = {"meter_id": meters} if len(set(meters)) > 1 else {}
    said |= {"direction": [flow or "delivered" for flow in flows]} if "received" in flows else {}
    return {role: _as_column(cells, firsts, texts) for role, texts in said.items()}


def _flow_named_in(lines: list[list[str]]) -> str | None:
    label = r"(flow |energy )?direction|flow|channel( name| type)?|(reading |data )?type|time period"
    for line in reversed(lines):
        rest = re.sub(rf"\b({label}|energy|usage|[km]?wh?|\d)\b", "", words_of(" ".join(line))).strip()
        if words.RECEIVED_WORDS.fullmatch(rest) and (not rest.startswith("export") or len("".join(line)) > len(rest)):
            return "received"
        if words.DELIVERED_WORDS.fullmatch(rest):
            return "delivered"
    return None


def _check_same_quantity(table: Table, lines: list[list[str]], unit: str | None, rows: NDArray[np.int32]) -> None:
    for cell in (cell for line in lines if not words.is_summary(line) for cell in line):
        if (unit and unit_in(cell) not in (None, unit)) or re.search(
            r"\b(gas|therms|k?varh?|reactive)\b", cell.lower()
        ):
            message = "A title among the readings names another unit or quantity. Keep each in a file of its own."
            table.faults.add("mixed_sections", message, rows, cells=[cell])


def _as_column(cells: Cells, firsts: list[int], texts: list[str]) -> Column:
    section = np.searchsorted(firsts, np.arange(len(cells)), side="right") - 1
    return replace(cells[0], heading="", text=pa.chunked_array([pa.array(texts).take(section)]), typed=None)
