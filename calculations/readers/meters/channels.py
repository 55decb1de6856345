"""What a table's other columns say of each row: its meter, direction, unit and quality."""

import re
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from calculations.findings import Severity, warning
from calculations.readers.meters import vocabulary as words
from calculations.readers.meters.codes import flows_of, is_other_commodity, phase_of
from calculations.readers.meters.names import meter_named_in
from calculations.readers.meters.vocabulary import words_of
from calculations.readers.tables import Column, Table
from calculations.readers.tables.faults import quoted
from calculations.readers.units import KILO, is_power, unit_in
from calculations.wording import listed

Mask = NDArray[np.bool_]


class Channel(NamedTuple):
    meter: str
    received: bool
    which: Any
    """A slice or the positions of its rows."""
    phase: str = ""


def rows_where(column: Column, test: Callable[[str], object]) -> Mask:
    texts, codes = column.distinct()
    return np.array([bool(test(text)) for text in texts.to_pylist()])[codes]


def split(table: Table, columns: dict[str, Column], usable: Mask | None) -> Iterator[Channel]:
    """The usable rows of each meter, direction and phase, in the file's order."""
    names, codes = _meters(table, columns.get("meter_id"))
    received, usable = _received(table, columns, usable, codes)
    if codes is None and received is None and usable is None and "phase" not in columns:
        yield Channel(names[0], False, slice(None))
        return
    keys: Any = np.int32(0) if codes is None else codes
    kinds = [(name, False, "") for name in names]
    if received is not None:
        keys, kinds = keys + received * np.int32(len(kinds)), kinds + [(name, True, "") for name in names]
    if "phase" in columns:
        texts, of_row = columns["phase"].distinct()
        keys = keys + of_row * np.int32(len(kinds))
        kinds = [(name, way, phase_of(text) or "") for text in texts.to_pylist() for name, way, _ in kinds]
    if usable is not None:
        keys = np.where(usable, keys, len(kinds))
    for key, which in _groups(np.asarray(keys), len(kinds)):
        yield Channel(*kinds[key][:2], which, kinds[key][2])


def _groups(keys: NDArray[Any], count: int) -> Iterator[tuple[int, Any]]:
    order = None
    if (keys[1:] < keys[:-1]).any():
        # numpy sorts 16-bit keys by radix, in linear time.
        keys = keys.astype(np.uint16 if count < 1 << 16 else np.int32)
        order = np.argsort(keys, kind="stable")
    edges = np.searchsorted(keys, np.arange(count + 1, dtype=keys.dtype), sorter=order)
    for key in np.flatnonzero(np.diff(edges)).tolist():
        part = slice(edges[key], edges[key + 1])
        yield key, part if order is None else order[part]


def _meters(table: Table, column: Column | None) -> tuple[list[str], NDArray[np.int32] | None]:
    if column is None:
        return [meter_named_in(table.preamble)], None
    texts, codes = column.distinct()
    names = [name.removeprefix("'") for name in texts.to_pylist()]
    if len(names) == 1:
        return names, None
    if "" in names:
        column.fault("meter_missing", "The row does not say which meter it is from.", codes == names.index(""))
    if rounded := [code for code, name in enumerate(names) if re.fullmatch(r"\d\.\d+E\+\d\d", name)]:
        message = "A spreadsheet has rounded this meter number. Export the data again, with the column as text."
        column.fault("meter_rounded", message, np.isin(codes, rounded))
    totals = [name for name in names if name.lower() in ("total", "rto", "all")]
    if totals and not table.source.meter_id:
        message = f"{quoted(totals[0])} looks like the total of the other meters. To read one, name it (`meter_id`)."
        table.run.report(warning("total_among_meters", message, where=table.where))
    return names, codes


def _with_role(columns: dict[str, Column], *roles: str) -> list[Column]:
    return [column for name, column in columns.items() if name.split()[0] in roles]


def _received(
    table: Table, columns: dict[str, Column], usable: Mask | None, meters: NDArray[np.int32] | None
) -> tuple[Mask | None, Mask | None]:
    """The rows of energy received, and the usable ones: net energy is not, beside the two that it is made of."""
    masks = []
    for column in _with_role(columns, "direction", "unit"):
        texts, codes = column.distinct()
        flows = flows_of(column.heading, texts.to_pylist())
        if column is not columns.get("unit"):
            _check_directions(table, column, [flow is None for flow in flows], usable, meters)
        # A generator's own meter has nothing but generation, and that is then what is to be read.
        outward = ("received", "generated") if "delivered" in flows else ("received",)
        masks.append(np.array([flow in outward for flow in flows])[codes])
        if "net" in flows and "delivered" in flows:
            net = np.array([flow == "net" for flow in flows])[codes]
            column.fault("net_not_used", "Left out, as the net of the other rows.", net, severity=Severity.NOTE)
            usable = ~net if usable is None else usable & ~net
    received = np.logical_or.reduce(masks) if masks else None
    return received if received is not None and received.any() else None, usable


def _check_directions(
    table: Table, column: Column, is_unknown: list[bool], usable: Mask | None, meters: NDArray[np.int32] | None
) -> None:
    """A channel's number need not be known where each meter has only the one. A direction must be."""
    texts, codes = column.distinct()
    filled = ~column.blank() & (True if usable is None else usable)
    if not (np.array(is_unknown)[codes] & filled).any():
        return
    of_meter = (np.zeros(len(codes), np.int64) if meters is None else meters.astype(np.int64))[filled]
    is_alone = len(np.unique(of_meter * len(texts) + codes[filled])) == len(np.unique(of_meter))
    if not is_alone or "direction" in words_of(column.heading):
        found = listed([quoted(texts[code].as_py()) for code in np.unique(codes[filled])])
        message = (
            f"The column has {found}, and it is not clear which is the energy delivered. Keep only those rows and "
            "remove the column, or map it as the meter's name and pick one (`columns` and `meter_id`)."
        )
        raise table.faults.refusal("columns_needed", message, column.heading)


def electric_rows(table: Table, columns: dict[str, Column]) -> Mask | None:
    """None where no row is of gas, water or another quantity."""
    keep = None
    for column in _with_role(columns, "commodity"):
        other = rows_where(column, is_other_commodity)
        if other.all():
            message = f"The readings are of {quoted(column.strings()[0])}, so this is not electric energy or power."
            raise table.faults.refusal("not_electricity", message, column.heading)
        if other.any():
            column.fault("other_commodity", "Left out, as not electric energy.", other, severity=Severity.WARNING)
            keep = ~other if keep is None else keep & ~other
    return keep


def units_by_row(table: Table, column: Column) -> tuple[str, NDArray[np.float64]] | None:
    """The usual unit, and what turns each row's value into it: NaN for a row of another quantity."""
    found, codes = column.distinct()
    texts, given = found.to_pylist(), table.source.unit
    units = [unit_in(text) for text in texts]
    # Beside rows in watt-hours, those in joules are gas or heat.
    is_heat = np.array([bool(unit and "W" in unit) for unit in units])[codes].mean() > 0.05
    known = list(dict.fromkeys(unit for unit in units if unit and not (is_heat and "J" in unit)))
    if not known:
        if any(map(words.is_other_unit, texts)):
            message = f"The unit is {listed(list(map(quoted, texts)))}, so this is not electric energy or power."
            raise table.faults.refusal("not_electricity", message, column.heading)
        if not given and re.search("uom|unit", column.heading.lower()):
            column.fault("unit_needed", "This is not a known unit, like kWh or kW. Give the unit.", ~column.blank())
        return None
    if len(set(map(is_power, known))) > 1 and given not in known:
        message = f"The table has rows in {listed(known)}. Give the unit of those to read."
        raise table.faults.refusal("unit_needed", message, column.heading)
    unit = given if given and given in known else known[0]
    alike = {each: KILO[each] / KILO[unit] for each in known if is_power(each) == is_power(unit)}
    blank = 1.0 if len(set(texts) - {""}) == 1 else np.nan
    factors = np.array(
        [alike.get(each or "", np.nan) if text else blank for text, each in zip(texts, units, strict=True)]
    )
    other = np.array([bool(each or words.is_other_unit(text)) for text, each in zip(texts, units, strict=True)])
    message = f"Left out, since the unit is not {unit}."
    column.fault("other_unit", message, (np.isnan(factors) & other)[codes], severity=Severity.WARNING)
    column.fault("unknown_unit", "This is not a known unit, like kWh or kW.", (np.isnan(factors) & ~other)[codes])
    return unit, factors[codes]
