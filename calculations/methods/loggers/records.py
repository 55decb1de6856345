"""One logger's running time: by the hour, and in each season's performance hours."""

from dataclasses import dataclass
from datetime import UTC, date, datetime
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from calculations.calendars.eastern import EASTERN, HOUR, eastern_date, end_of, start_of
from calculations.calendars.performance_hours import hours_between
from calculations.calendars.seasons import Season
from calculations.methods.loggers.inputs import Adjustment
from calculations.methods.loggers.thresholds import Threshold, find_threshold
from calculations.readers.loggers import Log
from calculations.readers.loggers.log import Spans

_NEVER = 2**62


class Running(NamedTuple):
    """In a season's performance hours, between a record's first moment and its last."""

    hours: float
    """Those that were recorded."""
    hours_on: float
    hours_spanned: float

    @property
    def factor(self) -> float | None:
        return min(1.0, self.hours_on / self.hours) if self.hours else None


def day_of(moment: int) -> date:
    return eastern_date(datetime.fromtimestamp(moment, UTC))


@dataclass(frozen=True)
class Record:
    log: Log
    adjustment: Adjustment
    readings: Spans
    """On the corrected clock, within the days that count."""
    threshold: Threshold | None

    @classmethod
    def of(cls, log: Log, adjustment: Adjustment) -> Self:
        first = int(start_of(adjustment.first_day).timestamp()) if adjustment.first_day else -_NEVER
        last = int(end_of(adjustment.last_day).timestamp()) if adjustment.last_day else _NEVER
        readings = log.spans.shifted(60 * adjustment.clock_shift_minutes).within(first, last)
        if not log.signal.needs_threshold:
            return cls(log, adjustment, readings, None)
        found = find_threshold(readings.values, log.unit)
        threshold = Threshold(found if adjustment.threshold is None else adjustment.threshold, found)
        return cls(log, adjustment, readings, threshold)

    @property
    def is_empty(self) -> bool:
        return not len(self.readings.starts)

    @property
    def first(self) -> int:
        return int(self.readings.starts[0])

    @property
    def last(self) -> int:
        return int(self.readings.ends[-1])

    @property
    def hours(self) -> NDArray[np.int64]:
        """The start of each hour from its first to its last."""
        return np.arange(0) if self.is_empty else np.arange(self.first // HOUR * HOUR, self.last, HOUR)

    @cached_property
    def on(self) -> Spans:
        """The share of each stretch in which the load was on."""
        if self.threshold is None:
            return self.readings
        return self.readings._replace(values=(self.readings.values > self.threshold.value).astype(float))

    def running(self, season: Season) -> Running:
        if self.is_empty:
            return Running(0.0, 0.0, 0.0)
        hours = hours_between(season, day_of(self.first), day_of(self.last))
        on, recorded = self.on.totals(hours, HOUR)
        spanned = (np.minimum(hours + HOUR, self.last) - np.maximum(hours, self.first)).clip(0)
        return Running(*(float(seconds.sum()) / HOUR for seconds in (recorded, on, spanned)))

    @cached_property
    def hourly(self) -> pd.DataFrame:
        """The hours with a record, by their Eastern start: `share_on`, and the mean `reading` of a level."""
        starts = self.hours
        on, recorded = self.on.totals(starts, HOUR)
        level = self.readings.totals(starts, HOUR)[0] if self.threshold else np.full(len(starts), np.nan)
        some = recorded > 0
        index = pd.to_datetime(starts[some], unit="s", utc=True).tz_convert(EASTERN)
        return pd.DataFrame({"share_on": on[some] / recorded[some], "reading": level[some] / recorded[some]}, index)

    @property
    def hour_starts(self) -> pd.DatetimeIndex:
        """When each row of `hourly` starts."""
        return pd.DatetimeIndex(self.hourly.index)

    @cached_property
    def profile(self) -> pd.Series:
        """The share of the time on in each hour of the clock, Monday to Friday. NaN where none was recorded."""
        weekday = self.hour_starts.day_of_week < 5
        return self.hourly["share_on"][weekday].groupby(self.hour_starts[weekday].hour).mean().reindex(range(24))
