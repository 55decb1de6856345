"""What an export adds to the register, changes in it and retires from it."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray
from pyarrow import parquet

from calculations.measure_register.reading import Export
from calculations.measure_register.stored import ID, KW, in_pieces, own_columns, release_memory
from calculations.readers.measures.columns import COLUMNS
from calculations.results import Values

KINDS = ("added", "changed", "retired")
_ABOUT = {"measure": "measure", "zone": "cohort_zone"}
_LABELS = {name: column.label for name, column in COLUMNS.items()} | {"last_day": "Last day of life"}
_TOLERANCE = 1e-9
"""A workbook and its CSV can spell one number differently in the last bit."""


class Comparison(NamedTuple):
    changes: dict[str, pa.Table]
    """A row for each change, by its kind."""
    unchanged: int
    rows: pa.Table
    """The register, once they are made."""

    def totals(self) -> Values:
        """For each kind: the rows, and the kW by which they move the register."""
        return {
            kind: {"rows": len(rows)} | {kw: _sum(rows[f"{kw}_after"]) - _sum(rows[f"{kw}_before"]) for kw in KW}
            for kind, rows in self.changes.items()
        }

    def largest(self, count: int) -> list[Values]:
        """Of each kind, those that move the most kW."""
        found = []
        for rows in filter(len, self.changes.values()):
            moves = sum(np.abs(_numbers(rows[f"{kw}_after"]) - _numbers(rows[f"{kw}_before"])) for kw in KW)
            found += rows.take(np.argsort(-np.asarray(moves), kind="stable")[:count]).to_pylist()
        return found

    def pieces(self) -> Iterator[pa.Table]:
        return (piece for rows in self.changes.values() for piece in in_pieces(rows))


def _numbers(column: Any) -> NDArray[np.float64]:
    return np.asarray(column.fill_null(0.0))


def _sum(column: Any) -> float:
    return float(_numbers(column).sum())


def compare(export: Export, register: parquet.ParquetFile | None, *, whole: bool) -> Comparison:
    """A row that a `whole` export lacks is retired. The register is read a column at a time, to bound the memory."""
    new = export.rows
    old = _brief(register.read(_brief_columns(register.schema_arrow.names)) if register else new.slice(0, 0))
    found_at = pc.index_in(new[ID], old[ID].combine_chunks())
    is_known = np.asarray(pc.is_valid(found_at))
    old_at, new_at = np.asarray(found_at.drop_null()), np.flatnonzero(is_known)
    told = _differences(register, old_at, new, new_at) if register and len(new_at) else pa.repeat("", 0)
    differs = np.asarray(pc.not_equal(told, ""))

    absent = np.ones(len(old), bool)
    absent[old_at] = False
    retired = absent if whole else absent & np.asarray(pc.is_in(old[ID], export.called_off))
    after = _brief(new).append_column("row", export.numbers)
    changes = {
        "added": _listed("added", None, after.filter(~is_known)),
        "changed": _listed("changed", old.take(old_at[differs]), after.take(new_at[differs]), told.filter(differs)),
        "retired": _listed("retired", old.filter(retired), None),
    }
    if register and not whole:
        new = _joined(register.read().filter(absent & ~retired), new)
    return Comparison(changes, int((~differs).sum()), new)


def _brief_columns(names: list[str]) -> list[str]:
    return [name for name in (ID, "measure_code", *_ABOUT.values(), *KW) if name in names]


def _brief(rows: pa.Table) -> pa.Table:
    """What a change shows of its row."""
    text = {name: _column(rows, source, pa.string()) for name, source in _ABOUT.items()}
    code = _column(rows, "measure_code", pa.string())
    text["measure"] = pc.if_else(pc.equal(text["measure"], ""), code, text["measure"])
    return pa.table({ID: rows[ID], **text, **{kw: _column(rows, kw, pa.float64()) for kw in KW}})


def _column(rows: pa.Table, name: str, kind: pa.DataType) -> Any:
    """Blank where the table lacks it."""
    if name in rows.column_names:
        return rows[name]
    return pa.repeat("", len(rows)) if pa.types.is_string(kind) else pa.nulls(len(rows), kind)


def _differences(register: parquet.ParquetFile, old_at: NDArray[Any], new: pa.Table, new_at: NDArray[Any]) -> pa.Array:
    """For each row that both have, its values that differ, in words. Empty where none does."""
    schema, told = register.schema_arrow, pa.repeat("", len(new_at))
    own = own_columns(dict.fromkeys([*new.column_names, *schema.names]))
    for name in (*own, *KW, "last_day"):
        kind = (schema if name in schema.names else new.schema).field(name).type
        stored = register.read([name] if name in schema.names else [ID])
        before, after = _column(stored, name, kind).take(old_at), _column(new, name, kind).take(new_at)
        differs = _differ(before, after)
        if name not in own:
            # With the row's own values as they were, a library, a load shape or the mapping has moved it.
            differs &= np.asarray(pc.equal(told, ""))
        if differs.any():
            label = _LABELS.get(name) or f"{name.removesuffix('_kw').capitalize()} kW"
            words = [told.filter(differs), f"; {label}: ", _spelled(before, differs), " to ", _spelled(after, differs)]
            told = pc.replace_with_mask(told, differs, pc.binary_join_element_wise(*words, ""))
        release_memory()
    return pc.utf8_slice_codeunits(told, 2)


def _differ(before: Any, after: Any) -> NDArray[np.bool_]:
    if pa.types.is_floating(before.type):
        return ~np.isclose(np.asarray(before), np.asarray(after), rtol=_TOLERANCE, atol=0, equal_nan=True)
    one_blank = np.asarray(pc.xor(pc.is_null(before), pc.is_null(after)))
    return one_blank | np.asarray(pc.not_equal(before, after).fill_null(False))


def _spelled(column: Any, rows: NDArray[np.bool_]) -> pa.Array:
    cells = pa.chunked_array(column.filter(rows)).combine_chunks()
    text = (pc.round(cells, 6) if pa.types.is_floating(cells.type) else cells).cast(pa.string()).fill_null("")
    return pc.if_else(pc.equal(text, ""), "blank", text)


def _listed(kind: str, before: pa.Table | None, after: pa.Table | None, told: pa.Array | None = None) -> pa.Table:
    rows = before if after is None else after
    assert rows is not None
    amounts = {
        f"{kw}_{side}": pa.nulls(len(rows), pa.float64()) if table is None else table[kw]
        for kw in KW
        for side, table in (("before", before), ("after", after))
    }
    return pa.table(
        {
            "change": pa.repeat(kind, len(rows)),
            **{name: rows[name] for name in (ID, *_ABOUT)},
            "row": _column(rows, "row", pa.int32()),
            **amounts,
            "differences": pa.repeat("", len(rows)) if told is None else told,
        }
    )


def _joined(kept: pa.Table, new: pa.Table) -> pa.Table:
    schema = pa.unify_schemas([kept.schema, new.schema])
    return pa.concat_tables(
        pa.table({field.name: _column(rows, field.name, field.type) for field in schema}) for rows in (kept, new)
    )
