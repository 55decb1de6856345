"""Each series held against common sense. What is odd may be true, so none of this refuses a file."""

from collections.abc import Callable
from datetime import datetime
from itertools import pairwise
from zoneinfo import ZoneInfo

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from calculations.calendars.eastern import DAY, HOUR
from calculations.findings import Finding, note, warning
from calculations.readers.series import Series
from calculations.readers.tables.faults import quoted
from calculations.run import Run
from calculations.wording import counted, listed, long_date

_HUNDREDFOLD = 80
"""A little under, since the load itself moves too."""
_SAMPLE = 3000


def check_sense(meters: list[Series], run: Run) -> None:
    """One finding for each kind of oddity. It tells of the first meter that has it, and names the others."""
    checks: list[Callable[[Series], Finding | None]] = [_level_jump, _night_peak, _negatives, _estimates]
    for check in checks:
        found = [(series, finding) for series in meters if (finding := check(series))]
        if found:
            (first, finding), others = found[0], [quoted(series.id) for series, _ in found[1:]]
            whose = f"Meter {quoted(first.id)}: " if first.id and len(meters) > 1 else ""
            also = f" The same goes for {listed(others)}." if others else ""
            run.report(finding.model_copy(update={"message": whose + finding.message + also, "where": first.where}))
    _check_exchange([series for series in meters if series.direction == "delivered"], run)


def _level_jump(series: Series) -> Finding | None:
    """From one day to the next or, in a short series, from one lasting level to another."""
    starts, levels, width = series.starts, np.abs(series.kw if series.other_lengths else series.kwh), 1
    if series.interval_minutes <= 60 and starts[-1] - starts[0] >= 4 * DAY:
        firsts = np.unique(np.searchsorted(starts, np.arange(starts[0], starts[-1], DAY)))
        counts = np.diff(firsts, append=len(starts))
        full = counts * 2 > counts.max()
        starts, levels = starts[firsts][full], np.maximum.reduceat(levels, firsts)[full]
    elif series.interval_minutes <= 60:
        width = max(3, len(starts) // 6)
    starts, levels = starts[levels > 0], levels[levels > 0]
    if len(levels) < 2 * width:
        return None
    windows = sliding_window_view(np.log(levels), width)
    low, high, mean = windows.min(axis=1), windows.max(axis=1), windows.mean(axis=1)
    apart = np.maximum(low[width:] - high[:-width], low[:-width] - high[width:]) > np.log(10)
    change = np.where(apart, mean[width:] - mean[:-width], 0)
    at = int(np.abs(change).argmax())
    if (factor := float(np.exp(abs(change[at])))) < _HUNDREDFOLD:
        return None
    day = long_date(datetime.fromtimestamp(int(starts[at + width]), ZoneInfo(series.timezone)).date())
    message = (
        f"The readings jump to about {float(f'{factor:.2g}'):,.0f} times {'higher' if change[at] > 0 else 'lower'} "
        f"near {day}. Check whether the unit or the multiplier changes there."
    )
    return warning("level_jump", message)


def _night_peak(series: Series) -> Finding | None:
    if series.interval_minutes > 60 or series.starts[-1] - series.starts[0] < DAY - HOUR:
        return None
    # A step with no factor in common with a day's readings visits every hour.
    step = 1 if len(series.starts) < _SAMPLE else 7 if len(series.starts) < 20 * _SAMPLE else 61
    starts, kw = series.starts[::step], (series.kw if series.other_lengths else series.kwh)[::step]
    offset = datetime.fromtimestamp(int(starts[len(starts) // 2]), ZoneInfo(series.timezone)).utcoffset()
    hours = (starts + int(offset.total_seconds() if offset else 0)) % DAY // HOUR
    counts = np.bincount(hours, minlength=24)
    if not counts.all() or kw.min() < 0:
        return None
    profile = np.bincount(hours, kw) / counts
    contrast = 1.25 if len(starts) >= 96 else 1.6
    if profile.argmax() > 4 or profile[:5].mean() <= contrast * profile[9:18].mean():
        return None
    message = (
        f"The readings peak at night, around {profile.argmax() or 12} a.m., and are lower by day. Unless that is "
        "right, as for outdoor lighting, check the time zone and whether a.m. and p.m. are confused."
    )
    return warning("night_peak", message)


def _negatives(series: Series) -> Finding | None:
    if not (count := int(np.count_nonzero(series.kwh < 0))):
        return None
    if count == np.count_nonzero(series.kwh):
        message = "Every reading is negative. If the meter's sign is the other way round, reverse it (`invert`)."
        return warning("negative_readings", message)
    lowest = series.kwh.min()
    if count > 1 and np.count_nonzero(series.kwh == lowest) == count:
        message = (
            f"The {count:,} negative readings are all the same. They were used; check that it is no code for a gap."
        )
        return warning("negative_readings", message)
    message = f"The data has {counted(count, 'negative reading')}, as a net meter or a battery gives. Each was kept."
    return note("negative_readings", message)


def _estimates(series: Series) -> Finding | None:
    if not series.estimates or not (count := int(series.estimated.sum())):
        return None
    return note("estimates_used", f"The file marks {count:,} of its {len(series.starts):,} readings as estimated.")


def _check_exchange(meters: list[Series], run: Run) -> None:
    """Several meters' loads are added, so one load under an old and a new meter's number would count twice."""
    for old, new in pairwise(sorted(meters, key=lambda series: series.starts[0])):
        if 0 <= new.starts[0] - old.starts[-1] <= DAY + old.interval_minutes * 60 and len(old.starts) > 1:
            message = (
                f"The readings of {quoted(new.id)} begin where those of {quoted(old.id)} end. They count as two "
                "meters. If one replaced the other, give both the same name."
            )
            run.report(warning("meter_exchanged", message, where=new.where))
            return
