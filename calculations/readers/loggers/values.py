"""A channel's cells as numbers: 1 for on, a share of the time, or a level."""

import re

import numpy as np
from numpy.typing import NDArray

from calculations.findings import Severity, note
from calculations.readers.loggers.headings import state_of
from calculations.readers.loggers.log import Signal
from calculations.readers.tables import Column, parse_numbers
from calculations.readers.tables.cells import is_missing_mark

_LOWEST_READING = -50
"""Below this is a logger's code for a failed sensor, such as HOBO's −888.88."""


def read_values(column: Column, signal: Signal) -> NDArray[np.float64]:
    """NaN where nothing is known."""
    if signal is Signal.STATE and _has_words(column):
        return _states(column)
    values = parse_numbers(column, percent=False)
    if signal is Signal.SHARE:
        return _shares(values, column)
    failed = values < _LOWEST_READING
    column.fault("sensor_failed", "This is a code for a failed reading.", failed, severity=Severity.WARNING)
    return np.where(failed, np.nan, values)


def _has_words(column: Column) -> bool:
    texts, _ = column.distinct()
    return any(re.search(r"[^\W\d]{2}", text) for text in texts.filter(~is_missing_mark(texts)).to_pylist())


def _states(column: Column) -> NDArray[np.float64]:
    texts, codes = column.distinct()
    states = np.array([state_of(text) for text in texts.to_pylist()], float)[codes]
    column.fault("not_a_state", "This is neither on nor off.", np.isnan(states) & ~column.blank())
    return states


def _shares(values: NDArray[np.float64], column: Column) -> NDArray[np.float64]:
    column.fault("not_a_share", "A percentage of time lies between 0 and 100.", (values < 0) | (values > 100))
    if 0 < np.nanmax(values, initial=0) <= 1 and not any("%" in text for text in column.strings()):
        message = "No value is above 1, so the column was read as fractions of the time, where 1 is 100%."
        column.faults.run.report(note("share_as_fraction", message, where=column.faults.where(column=column.heading)))
        return values
    return values / 100
