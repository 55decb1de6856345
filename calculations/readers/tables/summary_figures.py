"""Whether a row's figures are the sums or the statistics of the rows around it."""

from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[np.float64]
Mask = NDArray[np.bool_]
Positions = NDArray[np.intp]
Spans = tuple[Positions, Positions]
"""For each of some rows, where a run of rows starts, and the position after its end."""

_ROUNDING = 0.006
_MOST_STATISTICS = 2000
_MOST_TO_TILE = 5000


def spans_around(rows: Positions, counted: Mask, keys: Sequence[NDArray[np.int32]]) -> list[Spans]:
    """What each row could summarize: the whole table, or the records above or below it, up to a break of any kind."""
    records = np.flatnonzero(counted)
    after = np.searchsorted(records, rows)
    first, last = np.zeros_like(rows), np.full_like(rows, len(counted))
    spans = [(first, last), (first, rows), (rows, last)]
    for breaks in (np.diff(records) > 1, *(np.diff(key[records]) != 0 for key in keys)):
        starts, ends = records[np.r_[True, breaks]], records[np.r_[breaks, True]] + 1
        run = np.r_[0, np.cumsum(breaks)]
        for neighbor in (np.maximum(after - 1, 0), np.minimum(after, len(records) - 1)):
            spans.append((starts[run[neighbor]], ends[run[neighbor]]))
    return spans


def are_sums(rows: Positions, figures: Sequence[Numbers], counted: Mask, spans: list[Spans], least: int) -> Mask:
    """Whether any of a row's figures is the sum of a span of at least so many records."""
    found, count = np.zeros(len(rows), bool), _running(counted)
    for values in figures:
        running = _running(np.where(counted, values, 0))
        for start, end in spans:
            found |= _equal(values[rows], running[end] - running[start]) & (count[end] - count[start] >= least)
    return found


def are_statistics(rows: Positions, figures: Sequence[Numbers], counted: Mask, spans: list[Spans]) -> Mask:
    """Whether each of a row's figures that is not the same in every record is a statistic of some span."""

    @cache
    def statistics(column: int, start: int, end: int) -> Numbers:
        values = figures[column][start:end][counted[start:end]]
        values = values[~np.isnan(values)]
        if len(values) < 2:
            return values
        mean, spreads = values.mean(), np.array([values.std(), values.std(ddof=1)])
        usual = [values.sum(), mean, np.median(values), values.min(), values.max(), len(values)]
        return np.r_[usual, spreads, spreads**2, spreads / (mean or 1), spreads / np.sqrt(len(values))]

    def agrees(at: int, column: int) -> bool:
        value = figures[column][rows[at]]
        shown = 0.5 * 10.0 ** -next((digits for digits in range(1, 6) if round(value, digits) == value), 6)
        near = (abs(statistics(column, start[at], end[at]) - value) <= shown for start, end in spans[:1] + spans[3:])
        return any(each.any() for each in near)

    found = np.zeros(len(rows), bool)
    for at, row in enumerate(rows[:_MOST_STATISTICS]):
        filled = [column for column, values in enumerate(figures) if not np.isnan(values[row])]
        found[at] = bool(filled) and all(agrees(at, column) for column in filled)
    return found


def regular_sums(figures: Sequence[Numbers], keys: Sequence[NDArray[np.int32]]) -> Iterator[tuple[Positions, int]]:
    """Rows that end or start every group of the table with its sum, and how unlikely that is to be chance.

    One such row among many groups is chance. The measure counts the additions that come out right.
    """
    size = len(figures[0])
    groupings = [np.array([0, size]), *(np.flatnonzero(np.r_[True, np.diff(key) != 0, True]) for key in keys)]
    if size <= _MOST_TO_TILE:
        groupings += [bounds for values in figures if (bounds := _tiling(values)) is not None]
        groupings += [size - bounds[::-1] for values in figures if (bounds := _tiling(values[::-1])) is not None]
    runnings = [_running(values) for values in figures]
    for bounds in groupings:
        large = np.diff(bounds) > 2
        start, end = bounds[:-1][large], bounds[1:][large]
        if 2 * (end - start).sum() < size:
            continue
        for rows in (end - 1, start):
            columns = sum(
                _equal(values[rows], running[end] - running[start] - values[rows], exact=True).all()
                for values, running in zip(figures, runnings, strict=True)
            )
            if columns:
                yield rows, int(columns * (end - start - 2).sum())


def _tiling(values: Numbers) -> Positions | None:
    """The bounds of groups that each end in their sum, if such groups make up the table but for a grand total."""
    bounds, total = [0], 0.0
    for at, value in enumerate(np.nan_to_num(values).tolist()):
        if at - bounds[-1] > 1 and value and abs(value - total) <= 1e-9 * abs(value):
            bounds, total = [*bounds, at + 1], 0.0
        else:
            total += value
    return np.array(bounds) if len(bounds) > 2 and bounds[-1] >= len(values) - 1 else None


def _running(values: Numbers | Mask) -> Numbers:
    return np.r_[0.0, np.nancumsum(values)]


def _equal(values: Numbers, sums: Numbers, *, exact: bool = False) -> Mask:
    """A total may be rounded, or be the sum of figures that were rounded later."""
    share = np.where(np.rint(values) == values, 1e-9, _ROUNDING / 6) if exact else _ROUNDING
    return (np.abs(values - sums) <= share * np.abs(sums)) & (values != 0)
