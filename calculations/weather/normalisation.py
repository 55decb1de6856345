"""A reduction stated at a weather standard, with its steps, findings and Appendix A's chart (Manual 18B §10.2)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from calculations.calendars.performance_hours import in_season, seasons_of
from calculations.calendars.seasons import Season
from calculations.findings import Finding, warning
from calculations.readers.series import Hourly
from calculations.readers.weather_series import Station
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.weather.chart import standard_chart
from calculations.weather.days import Daily, daily_means, date_of, eastern_days_and_hours, hours_on
from calculations.weather.indices import INDEX_NAMES, daily_index
from calculations.weather.lines import FEWEST_DAYS, Line, Reading, read_at
from calculations.wording import counted, listed

ENOUGH_DAYS = 15
"""Three working weeks. The manual sets no number; with fewer the margin itself is unsure."""
_MOST_LINES_SHOWN = 12
_NEEDS = {
    "summer": "temperature and humidity for the day's afternoon and the afternoon before",
    "winter": "temperature and wind speed in the day's performance hours",
}


class Load(NamedTuple):
    """An hourly series that is part of a reduction."""

    label: str
    hourly: Hourly
    sign: int = 1
    seasons: Mapping[str, Season] | None = None
    """Its performance hours, where they are not the program's own."""


def at_standard(
    name: str, loads: Sequence[Load], station: Station, standard: float | None, rules: Rules, run: Run
) -> Reading | None:
    """The signed sum of the loads in the `summer` or `winter` performance hours, at the standard.

    Without a standard, the loads are taken not to follow the weather, and their daily means are averaged.
    None, with a finding, unless every load has enough days.
    """
    season = _Season(name, standard, rules, run)
    index = None if standard is None else daily_index(station, name, seasons_of(rules)[name])
    fitted = [season.line(load, index) for load in loads]
    lines = [line for line in fitted if line is not None]
    if len(lines) < len(loads):
        return None
    reading = read_at(lines, standard or 0.0)
    season.show(loads, lines, reading)
    return reading


@dataclass(frozen=True)
class _Season:
    name: str
    standard: float | None
    rules: Rules
    run: Run

    @property
    def index_name(self) -> str:
        return INDEX_NAMES[self.name]

    def line(self, load: Load, index: Daily | None) -> Line | None:
        daily = self._whole_days(load)
        weather = np.zeros(len(daily.days)) if index is None else index.on(daily.days)
        known = np.isfinite(weather)
        if not known.all():
            reason = f"no {self.index_name}, which needs {_NEEDS[self.name]}"
            self._left_out("days_without_weather", daily.only(~known), reason, load)
        line = Line(daily.days[known], weather[known], daily.values[known], load.sign, level=index is None)
        if not line.can_be_fitted:
            message = (
                f"There is no {self.name} value: the data has {counted(len(line.days), f'usable {self.name} day')}, "
                f"and it takes {FEWEST_DAYS} or more{'' if line.level else ', in differing weather'}."
            )
            self.run.report(self._warning("too_few_days", message, load))
            return None
        self.run.report(*self._doubts(line, load))
        return line

    def _whole_days(self, load: Load) -> Daily:
        """Load changes through the performance hours, so the mean of a part of them is not the day's mean."""
        season = (load.seasons or seasons_of(self.rules))[self.name]
        wanted = in_season(season, load.hourly.starts)
        days, _ = eastern_days_and_hours(load.hourly.starts[wanted])
        daily = daily_means(days, load.hourly.kw[wanted])
        whole = daily.hours == hours_on(season, daily.days)
        if not whole.all():
            self._left_out("incomplete_days", daily.only(~whole), "a performance hour missing", load)
        return daily.only(whole)

    def _left_out(self, code: str, daily: Daily, reason: str, load: Load) -> None:
        dates = listed([date_of(day) for day in daily.days], most=5)
        message = f"Left out: {counted(len(daily.days), f'{self.name} day')} with {reason} ({dates})."
        self.run.report(self._warning(code, message, load))

    def _doubts(self, line: Line, load: Load) -> list[Finding]:
        doubts = []
        if len(line.days) < ENOUGH_DAYS:
            message = f"The {self.name} value rests on only {len(line.days)} days, so its precision is itself unsure."
            doubts.append(self._warning("few_days", message, load))
        lowest, highest = line.index.min(), line.index.max()
        if self.standard is not None and not lowest <= self.standard <= highest:
            message = (
                f"The {self.index_name} standard of {self.standard:g} lies outside the days seen, which run from "
                f"{lowest:.1f} to {highest:.1f}. The line is extended to reach it."
            )
            doubts.append(self._warning("standard_outside_range", message, load))
        return doubts

    def _warning(self, code: str, message: str, load: Load) -> Finding:
        return warning(code, message, rule=self.rules.cite("weather"), where=load.label)

    def show(self, loads: Sequence[Load], lines: Sequence[Line], reading: Reading) -> None:
        rule = self.rules.cite("weather")
        if len(lines) <= _MOST_LINES_SHOWN:
            for load, line in zip(loads, lines, strict=True):
                self._show_line(load, line)
        at = "" if self.standard is None else f" at the {self.index_name} standard"
        formula = "sum of the lines, less those of the reporting period" if len(lines) > 1 else "the line's value"
        inputs = {"lines": len(lines), "standard": self.standard}
        self.run.step(
            f"Reduction in the {self.name}{at}", reading.kw, formula=formula, inputs=inputs, unit="kW", rule=rule
        )
        self.run.step(
            f"Relative precision in the {self.name}",
            reading.precision,
            share=True,
            formula=f"margin / reduction; margin = t(90%) × jackknife error, leaving out each {reading.left_out}",
            inputs={"margin_kw": reading.margin_kw, "reduction_kw": reading.kw},
            rule=rule,
        )
        self.run.tables[f"{self.name}_days"] = pd.concat(map(self._rows, loads, lines), ignore_index=True)
        if self.standard is not None:
            self.run.charts.append(standard_chart(self.name, lines, self.standard, reading.kw))

    def _show_line(self, load: Load, line: Line) -> None:
        days = {"days": len(line.days), "mean_kw": line.kw.mean()}
        fit = {
            "mean_index": line.index.mean(),
            "slope": line.slope,
            "standard": self.standard,
            "r_squared": line.r_squared,
        }
        self.run.step(
            f"Line through the {self.name} days",
            line.at(self.standard or 0.0),
            formula="mean of the daily means" if line.level else "mean kW + slope × (standard − mean index)",
            inputs=days if line.level else days | fit,
            unit="kW",
            rule=self.rules.cite("weather"),
            where=load.label,
        )

    def _rows(self, load: Load, line: Line) -> pd.DataFrame:
        index = {} if line.level else {self.index_name.lower(): line.index}
        return pd.DataFrame({"series": load.label, "day": [date_of(day) for day in line.days], **index, "kw": line.kw})
