"""Every row of a filing with its evidence, as Parquet, so that a page of millions can be read at once.

The rows stand by resource, and within each by kW, largest first.
"""

from collections.abc import Iterable, Sequence
from typing import IO

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq
from numpy.typing import NDArray

from calculations.matching.tables import each_distinct
from calculations.methods.evidence.coverage import named, totals
from calculations.methods.evidence.documents import OnFile
from calculations.methods.evidence.names import EVIDENCE, ON_FILE, ROW_COLUMNS
from calculations.results import Values

_GROUP_ROWS = 20_000
_KINDS = [*EVIDENCE, *ON_FILE]
_DOCUMENTS = {"rights": "rights_document", "proof": "proof_of_installation"}
_HAS = [f"has_{kind}" for kind in _KINDS]


def write_ledger(target: IO[bytes], pieces: Iterable[pd.DataFrame], documents: OnFile) -> tuple[Values, set[str]]:
    """The totals by resource, and the files that a row names. Each piece's `resource` is the resource's id."""
    tables, sums, used = [], [], set[str]()
    for piece in pieces:
        found, files = named(piece), {}
        for kind, column in _DOCUMENTS.items():
            files[f"{kind}_file"] = each_distinct(piece[column], lambda cell: "\n".join(documents.named_by(cell)))
            found[f"{kind}_on_file"] = files[f"{kind}_file"] != ""
            used.update(path for cell in files[f"{kind}_file"].unique() for path in cell.split("\n") if path)
        found["complete_on_file"] = found["site"] & found["rights_on_file"] & found["proof_on_file"]
        sums.append(totals(piece, found))
        rows = piece.assign(**files)[["resource", *ROW_COLUMNS]].join(found.add_prefix("has_"))
        tables.append(pa.Table.from_pandas(rows, preserve_index=False))
    if not tables:
        return {}, used
    table = pa.concat_tables(tables)
    order = pc.sort_indices(table, [("resource", "ascending"), ("kw", "descending")])
    table = table.combine_chunks()
    with pq.ParquetWriter(target, table.schema) as writer:
        for first in range(0, len(order), _GROUP_ROWS):
            writer.write_table(table.take(order[first : first + _GROUP_ROWS]))
    return {str(key): each for key, each in pd.concat(sums).groupby(level=0).sum().to_dict("index").items()}, used


class Ledger:
    def __init__(self, stream: IO[bytes]) -> None:
        self._file = pq.ParquetFile(stream)

    def positions(self, resource: int, lacking: str = "") -> NDArray[np.int64]:
        """Of the resource's rows; with `lacking`, of those without that kind of evidence."""
        marks = self._file.read(["resource", *([f"has_{lacking}"] if lacking else [])], use_threads=False)
        chosen = marks["resource"].to_numpy() == resource
        return np.flatnonzero(chosen & ~marks[f"has_{lacking}"].to_numpy() if lacking else chosen)

    def kilowatts(self, positions: NDArray[np.int64]) -> NDArray[np.float64]:
        return np.asarray(self._file.read(["kw"])["kw"].to_numpy()[positions])

    def rows(self, positions: Sequence[int] | NDArray[np.int64]) -> list[Values]:
        """`positions` are in order. Only the parts of the file that hold them are read."""
        groups, within = np.divmod(np.asarray(positions, np.int64), _GROUP_ROWS)
        return [
            row
            for group in np.unique(groups).tolist()
            for row in self._file.read_row_group(group, [*ROW_COLUMNS, *_HAS]).take(within[groups == group]).to_pylist()
        ]
