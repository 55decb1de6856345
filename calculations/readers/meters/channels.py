"""What a table's other columns say of each row: its meter, direction, unit and quality."""

import re
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from calculations.findings import Severity, warning
from calculations.readers.meters import vocabulary as words
from calculations.readers.meters.vocabulary import words_of
from calculations.readers.tables import Column, Table, normalise
from calculations.readers.tables.faults import quoted
from calculations.readers.units import KILO, is_power, unit_in
from calculations.wording import listed

Mask = NDArray[np.bool_]
UNSTATED = "not stated"
_ESTIMATED = re.compile(r"^(e|es|est|s)$|(?<!not )estimat|interpolat|substitut|edited")
_MISSING = re.compile(r"^(m|missing|invalid|bad|failed|no data)$")
_NAME_IN_TITLE = re.compile(r"(meter|account)(?: ?(?:number|no\.?|id|#))?\s*[:=\t]\s*(\S[^\t]*)", re.IGNORECASE)


class Channel(NamedTuple):
    meter: str
    received: bool
    which: Any
    """A slice or the positions of its rows."""


def rows_where(column: Column, test: Callable[[str], object]) -> Mask:
    texts, codes = column.distinct()
    return np.array([bool(test(text)) for text in texts.to_pylist()])[codes]


def split(table: Table, columns: dict[str, Column], usable: Mask | None) -> Iterator[Channel]:
    """The usable rows of each meter and direction, in the file's order."""
    names, codes = _meters(table, columns.get("meter_id"))
    received = _received(table, columns)
    if codes is None and received is None and usable is None:
        yield Channel(names[0], False, slice(None))
        return
    keys = np.int32(0) if codes is None else codes
    if received is not None:
        keys, names = keys + received * np.int32(len(names)), names * 2
    if usable is not None:
        keys = np.where(usable, keys, len(names))
    for key, which in _groups(np.asarray(keys), len(names)):
        yield Channel(names[key], received is not None and key >= len(names) // 2, which)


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
        found = [match for row in table.preamble if (match := _NAME_IN_TITLE.match("\t".join(filter(None, row))))]
        return [max(found, key=lambda match: match[1].lower() == "meter")[2].strip('=" ') if found else ""], None
    texts, codes = column.distinct()
    names: list[str] = texts.to_pylist()
    if len(names) == 1:
        return names, None
    if "" in names:
        column.fault("meter_missing", "The row does not say which meter it is from.", codes == names.index(""))
    if rounded := [code for code, name in enumerate(names) if re.fullmatch(r"\d\.\d+E\+\d\d", name)]:
        message = "A spreadsheet has rounded this meter number. Export the data again, with the column as text."
        column.fault("meter_rounded", message, np.isin(codes, rounded))
    totals = [name for name in names if name.lower() in ("total", "rto", "all")]
    if totals and not table.source.meter_id:
        message = f"{quoted(totals[0])} looks like the total of the other meters. To read only one, give its meter_id."
        table.run.report(warning("total_among_meters", message, where=table.where))
    return names, codes


def _received(table: Table, columns: dict[str, Column]) -> Mask | None:
    def is_received(text: str) -> bool:
        return bool(words.RECEIVED_WORDS.search(words_of(text))) or text.upper() == "R"

    if column := columns.get("direction"):
        texts = column.distinct()[0].to_pylist()
        others = [text for text in texts if not is_received(text)]
        if len(others) > 1 and "unit" not in columns:
            message = (
                f"The column has the channels {listed(list(map(quoted, texts)))}, and it is not clear which is the "
                "energy delivered. Keep only that channel's rows, or map the column as meter_id and give the meter_id."
            )
            raise table.faults.refusal("columns_needed", message, column.heading)
    masks = [rows_where(columns[name], is_received) for name in ("direction", "type", "unit") if name in columns]
    received = np.logical_or.reduce(masks) if masks else None
    return received if received is not None and received.any() else None


def units_by_row(table: Table, column: Column) -> tuple[str, NDArray[np.float64]] | None:
    """The usual unit, and what turns each row's value into it: NaN for a row of another quantity."""
    found, codes = column.distinct()
    texts, given = found.to_pylist(), table.source.unit
    units = [unit_in(text) for text in texts]
    known = list(dict.fromkeys(filter(None, units)))
    if not known:
        if any(map(_is_other_unit, texts)):
            message = f"The unit is {listed(list(map(quoted, texts)))}, so this is not electric energy or power."
            raise table.faults.refusal("not_electricity", message, column.heading)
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
    other = np.array([bool(each or _is_other_unit(text)) for text, each in zip(texts, units, strict=True)])
    message = f"Left out, since the unit is not {unit}."
    column.fault("other_unit", message, (np.isnan(factors) & other)[codes], severity=Severity.WARNING)
    column.fault("unknown_unit", "This is not a known unit, like kWh or kW.", (np.isnan(factors) & ~other)[codes])
    return unit, factors[codes]


def _is_other_unit(text: str) -> bool:
    return bool(words.OTHER_QUANTITY_WORDS.search(normalise(text).replace("_", " ")))


def marked_missing(columns: dict[str, Column]) -> Mask | None:
    return rows_where(columns["quality"], lambda text: _MISSING.match(text.lower())) if "quality" in columns else None


def estimates(columns: dict[str, Column]) -> tuple[list[str], NDArray[np.int32]] | None:
    """The methods of estimating, and for each row the position of its own, or −1 for an actual reading."""
    quality, method = columns.get("quality"), columns.get("estimate_method")
    if quality:
        says_yes = ("y", "yes", "true", "1", "x", "*") if "estimat" in quality.heading.lower() else ()
        marked = rows_where(quality, lambda text: _ESTIMATED.search(text.lower()) or text.lower() in says_yes)
    elif method and "estimat" in method.heading.lower():
        marked = ~method.blank()
    else:
        return None
    if not marked.any():
        return None
    if not method:
        return [UNSTATED], marked.astype(np.int32) - 1
    texts, codes = method.distinct()
    return [text or UNSTATED for text in texts.to_pylist()], np.where(marked, codes, -1)
