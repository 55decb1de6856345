"""Signs that a logger did not record the load that it was meant to. They are for a person to judge."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from calculations.calendars.eastern import DAY, HOUR
from calculations.methods.loggers.records import Record, Running, day_of
from calculations.methods.loggers.thresholds import is_unclear
from calculations.readers.loggers import Signal
from calculations.wording import counted, long_date

LABELS = {
    "stuck": "May be stuck",
    "moved": "May have been moved",
    "daylight": "May see daylight",
    "unclear": "No clear threshold",
    "handled": "Handled",
    "battery": "Low battery",
    "gaps": "Gaps",
    "short": "Short record",
    "coarse": "Few readings",
    "copy": "Same as another",
}

_STUCK_DAYS = 7
_DAYS_EITHER_SIDE = 3
_LEVEL_STEP = 2.0
_SHARE_STEP = 0.3
_LEAST_COVERAGE = 0.9
_FEWEST_HOURS = 10
_LONGEST_INTERVAL = 15 * 60
_LATITUDE, _NOON_UTC = np.radians(40.5), 17.0
"""Near the middle of the markets served. The sun is within an hour of this nearly everywhere in them."""


class Sign(NamedTuple):
    code: str
    message: str


def signs_of(record: Record, seasons: list[Running]) -> list[Sign]:
    if record.is_empty:
        return []
    found = [*_stuck(record), *_moved(record), *_daylight(record), *_events(record), *_thin(record, seasons)]
    if record.threshold and is_unclear(record.readings.values, record.threshold.value):
        found.append(Sign("unclear", "Many readings lie near the threshold, so a small change of it moves the factor."))
    return found


def _stuck(record: Record) -> Iterator[Sign]:
    on = record.on
    firsts = np.flatnonzero((np.diff(on.values, prepend=np.nan) != 0) | (on.starts != np.roll(on.ends, 1)))
    seconds = np.add.reduceat(on.seconds, firsts)
    longest = int(np.argmax(seconds))
    start, days = int(on.starts[firsts[longest]]), int(seconds[longest] // DAY)
    state = "on" if on.values[firsts[longest]] else "off"
    if np.ptp(on.values) == 0 and days >= 2:
        yield Sign("stuck", f"It shows {state} for its whole record.")
    elif days >= _STUCK_DAYS:
        yield Sign("stuck", f"It shows {state} for {days} days without a break, from {long_date(day_of(start))}.")


def _moved(record: Record) -> Iterator[Sign]:
    """A lasting step: in the level that it reads at its highest, or in the hours on."""
    weekday = record.hour_starts.day_of_week < 5
    days = record.hourly[weekday].groupby(record.hour_starts[weekday].date)
    whole = days.size() == 24
    peaks, shares = days["reading"].max()[whole], days["share_on"].mean()[whole]
    peaks = peaks[peaks > 0]
    if step := _step(np.log(peaks), np.log(_LEVEL_STEP)):
        before, after = (f"{part.median():,.4g}" for part in (peaks.iloc[:step], peaks.iloc[step:]))
        change = f"from about {before} to {after} {record.log.unit}".strip()
        yield Sign("moved", f"Its highest reading of the day goes {change} on {long_date(peaks.index[step])}.")
    elif step := _step(shares, _SHARE_STEP):
        before, after = (f"{24 * part.median():.0f}" for part in (shares.iloc[:step], shares.iloc[step:]))
        day = long_date(shares.index[step])
        yield Sign("moved", f"Its hours on in a weekday go from about {before} to {after} on {day}.")


def _step(daily: pd.Series, least: float) -> int | None:
    """The position of the first day after a step of at least `least`, which nearly every day bears out."""
    values, count = daily.to_numpy(), len(daily)
    if count < 2 * _DAYS_EITHER_SIDE:
        return None
    before = np.arange(1, count)
    at = int(np.argmax(np.cumsum(values - values.mean())[:-1] ** 2 / (before * (count - before)))) + 1
    if min(at, count - at) < _DAYS_EITHER_SIDE:
        return None
    low, high = sorted((values[:at], values[at:]), key=lambda part: float(np.median(part)))
    apart = np.quantile(high, 0.15) - np.quantile(low, 0.85) >= least / 2
    return at if apart and np.median(high) - np.median(low) >= least else None


def _sun(moments: np.ndarray) -> np.ndarray:
    """The sine of the sun's height."""
    declination = np.radians(-23.44) * np.cos(2 * np.pi * (moments / DAY + 10) / 365.2425)
    hour_angle = 2 * np.pi * (moments % DAY / HOUR - _NOON_UTC) / 24
    return np.sin(_LATITUDE) * np.sin(declination) + np.cos(_LATITUDE) * np.cos(declination) * np.cos(hour_angle)


def _daylight(record: Record) -> Iterator[Sign]:
    if record.log.signal in (Signal.CURRENT, Signal.POWER) or "motor" in record.log.channel.lower():
        return
    if _on_while_the_sun_is_up(record):
        yield Sign("daylight", "It is on from about sunrise to about sunset, on weekends too.")
    elif _level_follows_the_sun(record):
        yield Sign("daylight", "Its reading rises and falls with the sun, by enough to matter beside the threshold.")


def _on_while_the_sun_is_up(record: Record) -> bool:
    shares = record.hourly["share_on"]
    sun = _sun(record.hour_starts.as_unit("s").astype("int64").to_numpy() + HOUR // 2)
    weekend = record.hour_starts.day_of_week >= 5
    day, night = sun > 0.25, sun < -0.1
    if np.count_nonzero(day & weekend) < 6 or not night.any():
        return False
    return bool(min(shares[day].mean(), shares[day & weekend].mean()) > 0.93 and shares[night].mean() < 0.03)


def _level_follows_the_sun(record: Record) -> bool:
    """Lamps give a steady level, whether on or off. Daylight adds a hump to either."""
    if record.threshold is None:
        return False
    for state in (0, 1):
        readings = record.readings.only(record.on.values == state)
        sun = _sun(readings.starts).clip(0)
        if readings.seconds[sun > 0].sum() >= 12 * HOUR and np.ptp(sun) > 0.2 and np.ptp(readings.values):
            rise = np.polyfit(sun, readings.values, 1)[0] * sun.max()
            if np.corrcoef(sun, readings.values)[0, 1] > 0.6 and rise > record.threshold.value / 2:
                return True
    return False


def _events(record: Record) -> Iterator[Sign]:
    """A logger is always handled when it is put in place and when it is fetched."""
    events = record.log.events
    if handled := [
        each for each in events if record.first + DAY < each.at < record.last - DAY and not each.low_battery
    ]:
        yield Sign("handled", f"It logged “{handled[0].name}” on {long_date(day_of(handled[0].at))}, in mid-record.")
    if weak := [each for each in events if each.low_battery and each.at <= record.last]:
        yield Sign("battery", f"It logged a low battery on {long_date(day_of(weak[0].at))}.")


def _thin(record: Record, seasons: list[Running]) -> Iterator[Sign]:
    hours, spanned = sum(each.hours for each in seasons), sum(each.hours_spanned for each in seasons)
    if hours < _LEAST_COVERAGE * spanned:
        yield Sign("gaps", f"It has readings for {hours / spanned:.0%} of the performance hours between its dates.")
    if thin := [each.hours for each in seasons if 0 < each.hours < _FEWEST_HOURS]:
        yield Sign("short", f"A season's factor rests on only {thin[0]:.3g} performance hours.")
    if record.threshold and (record.log.interval or 0) > _LONGEST_INTERVAL:
        minutes = counted((record.log.interval or 0) // 60, "minute")
        yield Sign("coarse", f"Its readings are {minutes} apart, so switching between them is missed.")
