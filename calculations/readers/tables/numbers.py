"""Numbers in any usual spelling. A column has one decimal mark, and its cells together tell which."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from calculations.findings import Severity
from calculations.readers.tables.cells import ERROR_VALUE, UNCALCULATED, Column, is_missing_mark, trimmed

_LARGEST = 1e18
_SPELLING = {
    ".": r"^[-+]?((\d+|[1-9]\d{0,2}(,\d{3})+|[1-9]\d{0,2}( \d{3})+)(\.\d*)?|\.\d+)([eE][-+]?\d+)?$",
    ",": r"^[-+]?((\d+|[1-9]\d{0,2}(\.\d{3})+|[1-9]\d{0,2}( \d{3})+)(,\d*)?|,\d+)([eE][-+]?\d+)?$",
}
_TIDYING = [
    (r"’|(\d)'", r"\1 "),
    (r"^[−–]", "-"),
    (r"^'|\s*%$|\$\s*", ""),
    (r"^\(([^-+].*)\)$|^([^-+].*)-$", r"-\1\2"),
]


class _Readings(NamedTuple):
    """What each text means under each decimal mark; NaN where it means nothing."""

    point: NDArray[np.float64]
    comma: NDArray[np.float64]


def parse_numbers(
    column: Column, *, required: bool = False, percent: bool = True, default: float | None = None
) -> NDArray[np.float64]:
    """NaN where a cell is blank, marked as missing, or faulty. `66%` is 0.66, or 66 if `percent` is false.

    `default` is what the caller puts in place of NaN. Only a blank asks for that, so a dash or NA is then a fault.
    With NaN for a default, NA may stand, and only a dash is in doubt.
    """
    values = _plain_numbers(column)
    if values is None:
        values, faulty = _spelled_numbers(column, percent)
    else:
        faulty = np.zeros(len(values), bool)
    if len(values) and not -_LARGEST < np.fmin.reduce(values) <= np.fmax.reduce(values) < _LARGEST:
        absurd = np.abs(values) >= _LARGEST
        values, faulty = np.where(absurd, np.nan, values), faulty | absurd
    reported = _failed(column) if faulty.any() or (column.in_records and np.isnan(values).any()) else faulty
    column.fault("not_a_number", "This is not a number.", faulty & ~reported)
    if required:
        column.fault("value_missing", "A number is needed here.", np.isnan(values) & ~faulty & ~reported)
    elif default is not None and np.isnan(values).any():
        _refuse_marks(column, np.isnan(values) & ~faulty & ~reported, default)
    return values


def _failed(column: Column) -> NDArray[np.bool_]:
    """The cells without a value that the table has refused itself."""
    texts, codes = column.distinct()
    errors = np.asarray(pc.match_substring_regex(texts, ERROR_VALUE)) & column.in_records
    return (errors | (np.asarray(pc.equal(texts, UNCALCULATED)) & (column.separator is None)))[codes]


def _refuse_marks(column: Column, missing: NDArray[np.bool_], default: float) -> None:
    """The accounting format shows zero as a dash, and people type one for “does not apply”."""
    texts, codes = column.distinct()
    dash = np.asarray(pc.match_substring_regex(texts, r"^[-–—−]+$"))[codes]
    blank = "it is not known" if np.isnan(default) else f"it is {default:g}"
    advice = f"Write the number, or leave the cell empty if {blank}."
    column.fault("dash_unclear", f"A dash could mean zero or no value. {advice}", missing & dash & (default != 0))
    marked = missing & ~dash & np.asarray(pc.not_equal(texts, ""))[codes]
    column.fault("not_a_number", f"This is not a number. {advice}", marked & ~np.isnan(default))


def parse_numbers_across(columns: Sequence[Column]) -> NDArray[np.float64]:
    """Several columns as a matrix with a column for each."""
    if len(columns) == 1:
        return parse_numbers(columns[0])[:, None]
    values = np.empty((len(columns[0]), len(columns)), order="F")
    for at, column in enumerate(columns):
        values[:, at] = parse_numbers(column)
    return values


def _plain_numbers(column: Column) -> NDArray[np.float64] | None:
    """The quick way, for a column that holds only numbers like 12.5 and marks for missing ones."""
    if (column.source.decimal or column.decimal_elsewhere) == "," or pa.types.is_dictionary(column.text.type):
        return None
    values, chunks = np.empty(len(column)), column.text.chunks
    parts = np.split(values, np.cumsum([len(text) for text in chunks[:-1]], dtype=int))
    with ThreadPoolExecutor(2) as pool:
        if not all(pool.map(_cast_into, parts, chunks) if len(chunks) > 1 else map(_cast_into, parts, chunks)):
            return None
    # Where semicolons separate the cells, 1.200 may well be twelve hundred.
    doubtful = column.separator == ";" and column.source.decimal is None
    return None if doubtful and not (np.abs(values[np.rint(values) != values]) < 1).any() else values


def _cast_into(values: NDArray[np.float64], text: pa.Array) -> bool:
    numbers = _cast(text)
    if numbers is None:
        text = trimmed(text)
        numbers = _cast(pc.if_else(is_missing_mark(text), "nan", text))
    if numbers is not None:
        values[:] = numbers
    return numbers is not None


def _cast(text: pa.Array) -> NDArray[np.float64] | None:
    try:
        # A cast that fails is slow, so a few cells are tried first.
        text[:200].cast(pa.float64())
        return text.cast(pa.float64()).to_numpy()
    except pa.ArrowInvalid:
        return None


def _spelled_numbers(column: Column, percent: bool) -> tuple[NDArray[np.float64], NDArray[np.bool_]]:
    texts, codes = column.distinct()
    tidy = pc.utf8_normalize(pc.replace_substring_regex(texts, r"[²³¹⁰-₉½¼¾]", "?"), "NFKC")
    for pattern, replacement in _TIDYING:
        tidy = pc.replace_substring_regex(tidy, pattern, replacement)
    readings = _Readings(_read(tidy, "."), _read(tidy, ","))
    mark = column.source.decimal or _decimal_mark(column, readings, codes)
    values = (readings.comma if mark == "," else readings.point)[codes]
    if column.typed is not None:
        values = np.where(column.typed, readings.point[codes], values)
    if percent:
        values = np.where(np.asarray(pc.ends_with(texts, "%"))[codes], values / 100, values)
    faulty = np.isnan(values) & ~is_missing_mark(texts)[codes]
    other_mark = faulty & ~np.isnan(np.fmax(*readings))[codes]
    name = "comma" if mark == "," else "point"
    column.fault("mixed_decimals", f"The column's decimal mark is a {name}, and this number has another.", other_mark)
    return values, faulty & ~other_mark


def _read(texts: Any, mark: str) -> NDArray[np.float64]:
    fitting = pc.if_else(pc.match_substring_regex(texts, _SPELLING[mark]), texts, "nan")
    ungrouped = pc.replace_substring(pc.replace_substring(fitting, " ", ""), "," if mark == "." else ".", "")
    return pc.replace_substring(ungrouped, ",", ".").cast(pa.float64()).to_numpy()


def _decimal_mark(column: Column, readings: _Readings, codes: NDArray[np.int32]) -> str:
    spelled = np.ones(len(codes), bool) if column.typed is None else ~column.typed
    counts = np.bincount(codes[spelled], minlength=len(readings.point))
    no_point, no_comma = np.isnan(readings.point), np.isnan(readings.comma)
    for_point, for_comma = counts[no_comma & ~no_point].sum(), counts[no_point & ~no_comma].sum()
    if for_point or for_comma:
        return "," if for_comma > for_point else "."
    doubtful = (~no_point & ~no_comma & (readings.point != readings.comma))[codes] & spelled
    has_comma = doubtful & (np.abs(readings.point) > np.abs(readings.comma))[codes]
    if column.decimal_elsewhere and column.separator != ",":
        return column.decimal_elsewhere
    if column.separator == "," and column.decimal_elsewhere != ",":
        message = "The comma was read as a thousands separator. If it is the decimal mark, give that as the decimal."
        column.fault("decimal_assumed", message, has_comma, severity=Severity.NOTE)
    elif column.separator == ";" or column.decimal_elsewhere or has_comma.any():
        message = "This could have a decimal mark or a thousands separator. Say whether the decimal is “.” or “,”."
        column.fault("decimal_needed", message, doubtful)
    return "."
