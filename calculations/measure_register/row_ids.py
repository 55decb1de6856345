"""The tracker's own id of each row, by which one export is held against the next."""

from collections.abc import Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from calculations.findings import note
from calculations.readers.measures.values import text_of
from calculations.readers.tables import Cells, Table, match_columns
from calculations.readers.tables.cells import is_missing_mark
from calculations.readers.tables.faults import quoted
from calculations.readers.tables.headers import positions_of
from calculations.wording import listed

_USUAL = {
    "row_id": [
        *("record id", "line id", "line item id", "tracker id", "tracking id", "unique id", "uid", "id"),
        *("project measure id", "measure id", "project id", "project number", "application id"),
    ]
}
_JOINT = " / "


def id_positions(table: Table, headings: Sequence[str]) -> list[int]:
    """Without `headings`, that of the likeliest column. It may still turn out to repeat itself."""
    found = [positions_of(heading, table.header) for heading in headings]
    if not headings and (usual := match_columns(table.header, _USUAL).get("row_id")):
        found = [usual]
        message = f"Rows are told apart by the column {quoted(table.header[usual[0]])}."
        table.run.report(note("row_id_assumed", message, where=table.where))
    if lacking := [quoted(heading) for heading, at in zip(headings, found, strict=False) if not at]:
        raise table.faults.refusal("row_id_needed", f"There is no column {listed(lacking)}, which held the row ID.")
    if not found or any(len(positions) > 1 for positions in found):
        message = "Say which column holds the tracker's own ID for each row. It can be made of two columns."
        raise table.faults.refusal("row_id_needed", message)
    return [positions[0] for positions in found]


def row_ids(cells: Cells, positions: Sequence[int], counted: NDArray[np.bool_]) -> pa.Array:
    """One for each row. Those of the `counted` rows must be there, whole and different."""
    parts = []
    for column in (cells[at] for at in positions):
        # Some exports write a whole number as 1007.0.
        parts.append(text := pc.replace_substring_regex(text_of(column), r"^(\d+)\.0$", r"\1"))
        column.fault("row_id_missing", "The row needs its ID.", is_missing_mark(text) & counted)
        rounded = np.asarray(pc.match_substring_regex(text, r"^\d[.,]\d+[eE]\+\d+$")) & counted
        column.fault("identifier_rounded", "A spreadsheet has rounded this ID. Export the column as text.", rounded)
    ids = pc.binary_join_element_wise(*parts, _JOINT).combine_chunks()
    codes = ids.dictionary_encode().indices.to_numpy()
    repeated = (np.bincount(codes, weights=counted)[codes] > 1) & counted & ~is_missing_mark(parts[0])
    message = "Several rows have this ID. Choose a column that is different in every row, or a second one beside it."
    cells[positions[0]].fault("row_id_repeated", message, repeated)
    return ids
