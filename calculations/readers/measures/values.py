"""One column of a measures table, read and checked by its definition."""

import re
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from calculations.findings import Severity, note
from calculations.readers.measures.columns import ADJUSTMENTS, COINCIDENCE, SAVING_COLUMNS, MeasureColumn, Numbers
from calculations.readers.measures.words import words_of
from calculations.readers.tables import Column, normalise, parse_dates, parse_numbers
from calculations.readers.tables.cells import is_missing_mark, trimmed
from calculations.readers.tables.headers import squeezed
from calculations.wording import listed

_SCALES: dict[str, dict[str, float]] = {"kw": {"watts": 0.001, "kw": 1, "mw": 1000}, "kwh": {"kwh": 1, "mwh": 1000}}
_PARTIAL_DATES = [
    (r"^((?:19|20)\d\d)$", r"\1-01-01"),
    (r"^((?:19|20)\d\d)-(\d\d)$", r"\1-\2-01"),
    (r"^([A-Za-z]{3,9}) ((?:19|20)\d\d)$", r"1 \1 \2"),
]


def text_of(column: Column) -> Any:
    return trimmed(column.text.cast(pa.string()))


def as_strings(text: Any) -> Any:
    return pd.array(text, dtype=pd.StringDtype("pyarrow", na_value=np.nan))


def repeated(text: str, size: int) -> Any:
    return as_strings(pa.repeat(pa.scalar(text, pa.large_string()), size))


def read_text(column: Column, spec: MeasureColumn) -> Any:
    """Trimmed, and empty where an optional cell holds a mark such as NA."""
    text = text_of(column)
    if spec.required:
        return as_strings(text)
    text = pc.if_else(is_missing_mark(text), "", text)
    if spec.name in ("account", "serial_number"):
        rounded = np.asarray(pc.match_substring_regex(text, r"^\d[.,]\d+[eE]\+\d+$"))
        message = "A spreadsheet has rounded this number. Format the column as text and enter it again."
        column.fault("identifier_rounded", message, rounded, severity=Severity.WARNING)
    if spec.name == "zip":
        # A spreadsheet drops the zero with which New England's and New Jersey's codes start.
        text = pc.replace_substring_regex(text, r"^(\d{4})$", r"0\1")
    return as_strings(text)


def read_choice(column: Column, spec: MeasureColumn) -> Any:
    known = {normalise(each): value for value, spellings in spec.choices.items() for each in (value, *spellings)}
    texts, codes = column.distinct()
    values = pa.array([known.get(normalise(text), "") for text in texts.to_pylist()], pa.string())
    unknown = np.asarray(pc.equal(values, "")) & ~is_missing_mark(texts)
    labels = listed([spellings[0] for spellings in spec.choices.values()], joiner="or")
    message = f"This is not a {spec.label.lower()} that we know, so it counts as blank. Write {labels}."
    column.fault("unknown_choice", message, unknown[codes], severity=Severity.WARNING)
    return as_strings(values.take(codes))


def read_date(column: Column, spec: MeasureColumn) -> NDArray[np.datetime64]:
    """A reference document may be dated by its year or month alone, which counts as the first day of it."""
    if spec.name == "reference_date":
        texts, codes = column.distinct()
        for pattern, replacement in _PARTIAL_DATES:
            texts = pc.replace_substring_regex(texts, pattern, replacement)
        column = replace(column, text=pa.chunked_array([texts.take(codes)]))
    days = parse_dates(column)
    message = "This date is too early. A year typed into a spreadsheet's date cell turns into a day in 1905."
    column.fault("out_of_range", message, days < np.datetime64("1950-01-01"))
    return days


def read_number(column: Column, spec: MeasureColumn) -> Numbers:
    """NaN where blank or faulty. The range is left to `check_range`."""
    values = parse_numbers(column, default=_blank_means(spec))
    has_sign = np.asarray(pc.match_substring(column.text.cast(pa.string()), "%"))
    words = normalise(column.heading).split("_")
    if spec.kind == "number":
        column.fault(
            "not_a_number", "This is a percentage, where a plain number is needed.", has_sign & ~np.isnan(values)
        )
        if spec.name in SAVING_COLUMNS:
            return _dashes_as_zero(column, values) * _scale(column, spec)
        if (unit := spec.name.rpartition("_")[2]) in ("kw", "watts", "years") and _names_another(unit, words):
            message = f"The column is mapped to {spec.name}, but its heading names another unit. Check the mapping."
            raise column.faults.refusal("columns_needed", message, column.heading)
    elif re.search(r"%|percent|pct", column.heading, re.IGNORECASE):
        return _under_percent_heading(column, spec, values, bare=~has_sign & (values > 0))
    elif _all_in_percent(column, spec, values[~has_sign & (values > 0)]):
        message = f"Every value is too large for a fraction, so {spec.label} is read in percent: 96 as 96%."
        column.fault("percent_assumed", message, ~has_sign & (values > 0), severity=Severity.WARNING)
        return np.where(has_sign, values, values / 100)
    return values


def _blank_means(spec: MeasureColumn) -> float | None:
    """Where something takes a blank's place, as a library does for a coincidence factor, a dash is in doubt."""
    if spec.name in ADJUSTMENTS:
        return 1
    return np.nan if spec.name in COINCIDENCE else spec.default


def _dashes_as_zero(column: Column, values: Numbers) -> Numbers:
    """That is how a spreadsheet's accounting format shows zero."""
    dash = np.asarray(pc.match_substring_regex(text_of(column), r"^[-–—−]+$"))
    column.fault("dash_as_zero", "A dash is read as a saving of zero.", dash, severity=Severity.NOTE)
    return np.where(dash, 0, values)


def _all_in_percent(column: Column, spec: MeasureColumn, bare: Numbers) -> bool:
    """Under our own heading a factor is a fraction, so there a bare 66 stays a fault."""
    is_ours = squeezed(column.heading) in (squeezed(spec.name), squeezed(spec.label))
    return not is_ours and bare.size > 0 and bare.min() > (spec.maximum or 1) * (1 if spec.default == 0 else 3)


def _scale(column: Column, spec: MeasureColumn) -> float:
    """A saving may be headed in watts, MW or MWh."""
    scales = _SCALES[spec.name.rpartition("_")[2]]
    units = words_of(column.heading) & {unit for each in _SCALES.values() for unit in each}
    if not units:
        return 1
    if len(fitting := units & scales.keys()) != 1:
        message = f"The column is mapped to {spec.label}, but its heading names another unit. Check the mapping."
        raise column.faults.refusal("columns_needed", message, column.heading)
    if (scale := scales[min(fitting)]) != 1:
        message = f"Going by its heading, the column is multiplied by {scale:,g} to give {spec.label}."
        column.faults.run.report(note("unit_converted", message, where=column.faults.where(column=column.heading)))
    return scale


def _names_another(unit: str, words: list[str]) -> bool:
    units = {"w": "watts", "watt": "watts", "watts": "watts", "wattage": "watts", "yrs": "years", "years": "years"}
    units |= {word: word for word in ("kw", "kwh", "mw", "mwh", "months", "hours")}
    named = {units[word] for word in words if word in units}
    return bool(named) and unit not in named


def _under_percent_heading(column: Column, spec: MeasureColumn, values: Numbers, bare: NDArray[np.bool_]) -> Numbers:
    """Under `Summer CF (%)`, 66 is 66%. But a spreadsheet's cell that shows 66% holds 0.66, so the size must tell."""
    is_loss = spec.default == 0
    is_percent = bare & (values >= 1 if is_loss else values > (spec.maximum or 1))
    if is_percent.any():
        message = "The column is in percent, and this is under 1%. If it is a fraction, write it with a % sign."
        column.fault("percent_unclear", message, bare & ~is_percent & (not is_loss))
        return np.where(bare, values / 100, values)
    message = "The heading says percent, but this was read as a fraction: 0.5 as 50%. If that is wrong, add a % sign."
    column.fault("fraction_assumed", message, bare, severity=Severity.WARNING if is_loss else Severity.NOTE)
    return values


def check_range(column: Column, spec: MeasureColumn, values: Numbers) -> NDArray[np.bool_]:
    """Report the values that cannot be, and say which they are."""
    faulty = (values < (-np.inf if spec.signed else 1e-9 if spec.above_zero else 0)) | (
        values > (spec.maximum or np.inf)
    )
    hint = (
        " Write a percentage with its sign, like 66%, or as a fraction, like 0.66." if spec.kind == "fraction" else ""
    )
    column.fault("out_of_range", f"{spec.label} ({spec.name}) must be {spec.allowed}.{hint}", faulty)
    return faulty
