"""Dates in any usual spelling. A column has one order of day, month and year, and its cells together tell which."""

import re
from collections.abc import Sequence
from datetime import date

import numpy as np
from numpy.typing import NDArray

from calculations.findings import Severity, error, note, warning
from calculations.readers.tables.cells import Column
from calculations.readers.tables.faults import quoted
from calculations.run import Run
from calculations.wording import long_date

_EPOCH = date(1970, 1, 1).toordinal()
_MONTHS = "january february march april may june july august september october november december".split()  # noqa: SIM905
_WEEKDAY = re.compile(r"\b(mon|tue|wed|thu|fri|sat|sun)[a-z]*\b|(?<=\d)(st|nd|rd|th)\b|\b(of|at)\b")
_SHORT = re.compile(r"(\d\d?) ?([-/. ]) ?(\d\d?) ?\2 ?(\d{4}|\d\d)\.?")
_YEAR_FIRST = re.compile(r"(\d{4})[-/. ](\d\d?)[-/. ](\d\d?)\.?|(\d{4})(\d\d)(\d\d)")
_PAIR = re.compile(
    r"([a-z]{3,9}|[0-9]{1,2}|[0-9]{4})(?:[-/]|(?<=[a-z])[., ']+| (?=[a-z]))([a-z]{3,9}|[0-9]{1,2}|[0-9]{4})"
)
_ORDER_NAMES = {"mdy": "month first", "dmy": "day first", "ymd": "year first"}
_DAY_FIRST_REGIONS = ("Europe/", "Africa/", "Asia/", "Australia/")


def days_of(texts: Sequence[str], column: Column, *, series: bool) -> NDArray[np.float64]:
    """Days since 1970, or NaN. In a `series` the dates should lie close together, which helps to tell their order."""
    plain = [_WEEKDAY.sub("", text.lower()).strip(" ,()") for text in texts]
    if series and (partial := _partial_dates(plain, column)) is not None:
        return partial
    short = [_SHORT.fullmatch(text) for text in plain]
    days = np.array([np.nan if match else _self_evident(text) for text, match in zip(plain, short, strict=True)])
    if matches := [match for match in short if match]:
        readings = {order: np.array([_in_order(match, order) for match in matches]) for order in _ORDER_NAMES}
        order = column.source.date_order or _order(readings, matches, column, series)
        days[[bool(match) for match in short]] = readings[order]
        if order == "dmy":
            _report_day_first(readings, matches, column)
        _check_agreement(column.faults.run)
    return days


def month_number(text: str) -> int:
    """Of a month's name or its first letters. 0 for any other text."""
    word = text.lower().rstrip(".")
    return next((number for number, name in enumerate(_MONTHS, 1) if len(word) > 2 and name.startswith(word)), 0)


def year_of(months: NDArray[np.float64], column: Column) -> NDArray[np.float64]:
    """For dates that have none: the source's year, and the next once the dates have run on into a second year."""
    if column.source.year is None:
        message = "The dates have no year. Say in which year they fall (`year`)."
        raise column.faults.refusal("year_needed", message, column.heading)
    # Where January has been seen already, the year is there again for another meter.
    runs_on = (months < months[0]) & (np.cumsum(np.diff(months, prepend=0) == -11) > 0)
    return column.source.year + runs_on.astype(np.float64)


def _partial_dates(texts: list[str], column: Column) -> NDArray[np.float64] | None:
    """Months, like Jan-23 or 2023-01, or days without a year, like 07/16. None if most of the texts are neither."""
    pairs = [_PAIR.fullmatch(re.sub(r"^(20[0-9]{2})([01][0-9])$", r"\1-\2", text)) for text in texts]
    ordered = [_month_first(match[1], match[2], column) for match in pairs if match]
    if len(ordered) * 2 <= len(texts):
        return None
    months = np.array([int(month) if month.isdigit() else month_number(month) for month, _ in ordered], float)
    if not all(number.isdigit() for _, number in ordered):
        return None
    numbers, days = [number for _, number in ordered], np.full(len(texts), np.nan)
    steps = np.abs(np.diff(np.array(numbers, float) * 12 + months))
    if all(len(number) == 4 for number in numbers) or (steps.size and np.median(steps) == 1 and not column.source.year):
        read = [_day(year, int(month), "1") for year, month in zip(numbers, months, strict=True)]
    else:
        dates = zip(year_of(months, column), months, numbers, strict=True)
        read = [_day(f"{year:.0f}", int(month), day) for year, month, day in dates]
    days[[bool(match) for match in pairs]] = read
    return days


def _month_first(first: str, last: str, column: Column) -> tuple[str, str]:
    is_day_first = column.source.date_order == "dmy" and len(last) < 3
    return (last, first) if first.isdigit() and (len(first) == 4 or last.isalpha() or is_day_first) else (first, last)


def _day(year: str, month: str | int, day: str) -> float:
    number = int(year) + (0 if len(year) > 2 else 2000 if int(year) < 70 else 1900)
    try:
        return date(number, int(month), int(day)).toordinal() - _EPOCH if 1900 <= number <= 2200 else np.nan
    except ValueError:
        return np.nan


def _self_evident(text: str) -> float:
    """A date with its year first in full, or with its month by name."""
    if match := _YEAR_FIRST.fullmatch(text):
        return _day(*filter(None, match.groups()))
    words, numbers = re.findall(r"[^\W\d]+", text), re.findall(r"[0-9]+", text)
    if len(words) != 1 or len(words[0]) < 3 or len(numbers) != 2 or max(map(len, numbers)) > 4:
        return np.nan
    month = month_number(words[0])
    year, day = numbers if len(numbers[0]) == 4 else reversed(numbers)
    return _day(year, month, day) if len(year) in (2, 4) else np.nan


def _in_order(match: re.Match[str], order: str) -> float:
    parts = dict(zip(order, (match[1], match[3], match[4]), strict=True))
    return _day(parts["y"], parts["m"], parts["d"]) if len(parts["y"]) > 1 and len(parts["d"]) < 3 else np.nan


def _order(readings: dict[str, NDArray[np.float64]], matches: list[re.Match[str]], column: Column, series: bool) -> str:
    possible = _possible_orders(readings, matches, series)
    order, where = possible[0], column.faults.where(column=column.heading)
    rivals = [rival for rival in possible if not np.array_equal(readings[rival], readings[order], equal_nan=True)]
    if not rivals:
        return order
    at = int(np.argmax(np.abs(np.nan_to_num(readings[order] - readings[rivals[0]])) > 0))
    example = quoted(matches[at][0])
    spans = {each: _span(readings[each]) for each in (order, *rivals)}
    closest = min(spans, key=spans.__getitem__)
    unbroken = series and 0 < spans[closest] < 2 * len(matches) and list(spans.values()).count(spans[closest]) == 1
    # Dates that run on from day to day settle it, unless that would swap the day and month of the American order.
    if unbroken and not (closest == "dmy" and "mdy" in spans):
        message = f"Dates were read {_ORDER_NAMES[closest]}, the only order in which the days follow each other."
        column.faults.run.report(note("date_order_assumed", message, where=where))
        return closest
    if order == "mdy" and not (series and closest != "mdy") and not _looks_foreign(matches, column):
        message = (
            f"No date shows the order of day and month. They were read the American way, so {example} is "
            f"{_in_words(readings[order][at])}. If that is wrong, give the order (`date_order`)."
        )
        column.faults.run.report(warning("date_order_assumed", message, where=where))
        return order
    meanings = " or ".join(
        f"{_in_words(readings[each][at])} ({each})" for each in spans if not np.isnan(readings[each][at])
    )
    message = (
        f"The order of day, month and year is not clear: {example} could be {meanings}. Give the order (`date_order`)."
    )
    column.faults.run.report(error("date_order_needed", message, where=where))
    return closest


def _report_day_first(readings: dict[str, NDArray[np.float64]], matches: list[re.Match[str]], column: Column) -> None:
    """Where a single date turns the others round, it may be a slip of the hand."""
    shown = np.flatnonzero(np.isnan(readings["mdy"]) & ~np.isnan(readings["dmy"]))
    if shown.size:
        turned = np.count_nonzero(np.abs(readings["mdy"] - readings["dmy"]) > 0)
        alone = shown.size == 1 and turned and not column.source.date_order
        message = f"Dates were read day first, as {quoted(matches[shown[0]][0])} shows."
        message += " No other date does, so check that one." if alone else ""
        where = column.faults.where(column=column.heading)
        column.faults.run.report((warning if alone else note)("dates_day_first", message, where=where))


def _check_agreement(run: Run) -> None:
    """The American order is no safe default beside another column or file that has the day first."""
    if shown := next((each for each in run.findings if each.code == "dates_day_first"), None):
        message = (
            f"No date here shows the order of day and month, and others have the day first ({shown.where}). "
            "Give the order (`date_order`)."
        )
        run.findings[:] = [
            error("date_order_needed", message, where=each.where)
            if (each.code, each.severity) == ("date_order_assumed", Severity.WARNING)
            else each
            for each in run.findings
        ]


def _possible_orders(readings: dict[str, NDArray[np.float64]], matches: list[re.Match[str]], series: bool) -> list[str]:
    """Those that make the most cells dates, the American first."""
    counts = {order: int(np.count_nonzero(~np.isnan(days))) for order, days in readings.items()}
    possible = [order for order, count in counts.items() if count == max(counts.values())]
    if len(possible) > 1 and "ymd" in possible:
        is_closest = series and _span(readings["ymd"]) < min(_span(readings[order]) for order in possible[:-1])
        if not is_closest and not all(match[2] == "-" for match in matches):
            possible.remove("ymd")
    # One mistyped date must not turn a whole series round.
    for order, other in (("mdy", "dmy"), ("dmy", "mdy")):
        shared = ~np.isnan(readings[order] + readings[other])
        if series and possible == [order] and counts[other] == counts[order] - 1:
            possible = [other] if _span(readings[other][shared]) < _span(readings[order][shared]) / 20 else possible
            break
    return possible


def _span(days: NDArray[np.float64]) -> float:
    known = days[~np.isnan(days)]
    return float(np.ptp(known)) if known.size else 0.0


def _looks_foreign(matches: list[re.Match[str]], column: Column) -> bool:
    abroad = (column.source.timezone or "").startswith(_DAY_FIRST_REGIONS)
    decimal_comma = "," in (column.source.decimal, column.decimal_elsewhere)
    return abroad or decimal_comma or column.separator == ";" or any(match[2] == "." for match in matches)


def _in_words(day: float) -> str:
    return long_date(date.fromordinal(int(day) + _EPOCH))
