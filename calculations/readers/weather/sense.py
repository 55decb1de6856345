"""Weather held against common sense, which is how a wrong clock, unit or sensor shows."""

from collections.abc import Iterator
from datetime import datetime

import numpy as np
from numpy.typing import NDArray

from calculations.calendars.eastern import DAY, EASTERN, HOUR
from calculations.findings import Finding, warning
from calculations.readers.weather_series import Station
from calculations.wording import counted, long_date

_EASTERN_STANDARD = -5 * HOUR
_AFTERNOON = (11.5, 18.25)
_AFTERNOON_COAST_TO_COAST = (11.0, 20.5)
"""When days are warmest, in Eastern standard time. The second is for a file that leaves no doubt about its clock."""
_LEAST_SWING_F = 1.5
_STEADIEST_HOURS = 48
_FASTEST_CHANGE_F = 35
_SEASONS = {"summer": ((6, 7, 8), 45, 135), "winter": ((12, 1, 2), -80, 85)}
"""The months, and the bounds of their mean in °F."""


def warmest_hour(times: NDArray[np.int64], degrees: NDArray[np.float64]) -> float | None:
    """Where the daily cycle peaks, on the clock of `times`. None unless two or more days show it, and agree."""
    known = np.isfinite(degrees)
    hours, of_hour = np.unique(times[known] // HOUR, return_inverse=True)
    if not len(hours):
        return None
    counts = np.bincount(of_hour)
    means, middles = (np.bincount(of_hour, each[known]) / counts for each in (degrees, times))
    day = np.unique((hours - hours[0]) // 24, return_inverse=True)[1]
    sizes = np.bincount(day)
    swing = (means - (np.bincount(day, means) / sizes)[day]) * np.exp(2j * np.pi * middles / DAY)
    cycles = ((np.bincount(day, swing.real) + 1j * np.bincount(day, swing.imag)) * 2 / sizes)[sizes >= 20]
    if len(cycles) < 2:
        return None
    # A front can make a night or two the warmest, so the fewer the days, the better they must agree.
    agreement = 0.9 if len(cycles) < 7 else 0.5
    if abs(cycles.mean()) < max(_LEAST_SWING_F, agreement * np.abs(cycles).mean()):
        return None
    return float(np.angle(cycles.mean()) / (2 * np.pi) * 24 % 24)


def doubts(station: Station, *, clock_is_stated: bool) -> Iterator[Finding]:
    found = {
        "warm_nights": _warm_nights(station, _AFTERNOON_COAST_TO_COAST if clock_is_stated else _AFTERNOON),
        "unlikely_season": _unlikely_season(station),
        "steady_weather": _steadiness(station),
        "sudden_weather": _sudden_change(station),
    }
    subject = f"The weather at station “{station.id}”" if station.id else "The weather"
    return (warning(code, f"{subject} {doubt}", where=station.where) for code, doubt in found.items() if doubt)


def _warm_nights(station: Station, afternoon: tuple[float, float]) -> str | None:
    peak = warmest_hour(station.starts + _EASTERN_STANDARD, station.temperature_f)
    if peak is None or afternoon[0] <= peak <= afternoon[1]:
        return None
    hour = round(peak) % 24
    named = {0: "midnight", 12: "noon"}.get(hour, f"{hour % 12} {'a.m.' if hour < 12 else 'p.m.'}")
    return (
        f"is warmest at about {named} Eastern standard time, and not in mid-afternoon. "
        "Its times may be in UTC or on another clock: check the time zone (`timezone`)."
    )


def _unlikely_season(station: Station) -> str | None:
    months = station.starts.astype("datetime64[s]").astype("datetime64[M]").astype(np.int64) % 12 + 1
    for season, (own, lowest, highest) in _SEASONS.items():
        degrees = station.temperature_f[np.isin(months, own)]
        if len(degrees) >= 24 and not lowest <= degrees.mean() <= highest:
            return f"averages {degrees.mean():.0f} °F in {season}. Check the unit (`unit`), and the order of the dates."
    return None


def _steadiness(station: Station) -> str | None:
    firsts = np.flatnonzero(np.diff(station.temperature_f, prepend=np.inf))
    lengths = np.diff(firsts, append=len(station.starts))
    if lengths.max() >= _STEADIEST_HOURS:
        at = firsts[lengths.argmax()]
        return (
            f"stays at {station.temperature_f[at]:.1f} °F for {lengths.max():,} hours from {_day(station, at)}. "
            "The sensor may have stuck, or a gap may have been filled."
        )
    if len(station.starts) >= 14 * 24 and (spread := np.ptp(station.temperature_f)) < 10:
        return f"varies by only {spread:.1f} °F in all. Check that the sensor was outdoors."
    return None


def _sudden_change(station: Station) -> str | None:
    changes = np.where(np.diff(station.starts) == HOUR, np.abs(np.diff(station.temperature_f)), 0)
    if not (count := int((changes > _FASTEST_CHANGE_F).sum())):
        return None
    return (
        f"changes by over {_FASTEST_CHANGE_F} °F in an hour {counted(count, 'time')}, most of all by "
        f"{changes.max():.0f} °F on {_day(station, int(changes.argmax()) + 1)}. Check for a change of unit or sensor."
    )


def _day(station: Station, at: int) -> str:
    return long_date(datetime.fromtimestamp(int(station.starts[at]), EASTERN).date())
