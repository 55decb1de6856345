"""The hours over which a saving is averaged: the program's own, or ISO New England's Seasonal Peak Hours."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from calculations.calendars.eastern import HOUR, end_of, start_of
from calculations.calendars.performance_hours import hours_spanning, seasons_of
from calculations.calendars.seasons import ChosenHours, Season
from calculations.calendars.windows import hour_name, on_the_clock
from calculations.findings import InputRefused, error, note, warning
from calculations.methods.isone.hourly import loads_in
from calculations.methods.isone.peak_hours import check_plausible, reaches_peak, read_system_load
from calculations.methods.metered.choice import RULE, HoursChoice
from calculations.readers.series import Series
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.wording import counted
from calculations.years import DeliveryYear

Starts = NDArray[np.int64]


@dataclass
class PerformanceHours:
    choice: HoursChoice
    rules: Rules
    run: Run

    def __post_init__(self) -> None:
        self.by_clock = seasons_of(self.rules)
        self.by_system_load = self.choice.resource_type == "seasonal_peak"
        if self.by_system_load and "seasonal_peak_share" not in self.rules.book.parameters:
            message = f"{self.rules.book.name} has no Seasonal Peak resources."
            raise InputRefused(error("not_in_programme", message, where="resource_type"))
        if self.choice.system_load and not self.by_system_load:
            message = "The system load is not used, as this is not a Seasonal Peak resource."
            self.run.report(note("system_load_unused", message, where="system_load"))

    def of_meters(self, *periods: list[Series]) -> dict[str, Season]:
        if not self.by_system_load:
            return self.by_clock
        return self.over(*(np.concatenate([series.starts for series in meters]) for meters in periods))

    def over(self, *periods: Starts) -> dict[str, Season]:
        """Each period is given by the starts of its readings, and has the hours that qualified within it."""
        if not self.by_system_load:
            return self.by_clock
        hours = [np.unique(starts // HOUR * HOUR) for starts in periods]
        return {name: self._chosen(name, hours) for name in self.by_clock}

    def count_in(self, year: DeliveryYear) -> dict[str, int | None]:
        """How many each season had, as far as the system load reaches."""
        starts = self._system_load.starts
        starts = starts[(starts >= start_of(year.start).timestamp()) & (starts < end_of(year.end).timestamp())]
        counts: dict[str, int | None] = {}
        for name, season in self.over(starts).items():
            counts[f"{name}_hours"] = count = len(hours_spanning(season, starts)) or None
            self.run.step(f"Hours in the {name}", count, formula=season.describe(), unit="hours", rule=RULE)
            if count is None:
                self.run.report(note("season_absent", f"The system load does not reach the {name} of {year}."))
        return counts

    def _chosen(self, name: str, periods: list[Starts]) -> Season:
        season = self.by_clock[name]
        qualified = [self._qualified(name, period) for period in periods]
        if not any(map(len, qualified)):
            return season
        pairs = zip(qualified, periods, strict=True)
        starts = np.unique(np.concatenate([own if len(own) else hours_spanning(season, each) for own, each in pairs]))
        clock = [on_the_clock(start).hour for start in starts.tolist()]
        share = self.rules["seasonal_peak_share"]
        return ChosenHours(
            **season.model_dump() | {"hours": ((min(clock), max(clock) + 1),)},
            starts=tuple(starts.tolist()),
            description=f"the {name}'s Seasonal Peak Hours, when system load reached {share:.0%} of the peak forecast",
        )

    def _qualified(self, name: str, period: Starts) -> Starts:
        candidates = hours_spanning(self.by_clock[name].whole_days(), period)
        if not (metered := np.isin(candidates, period)).any():
            return candidates[:0]
        system_mw = loads_in(candidates, self._system_load) / 1000
        system_mw[system_mw <= 0] = np.nan
        self._check_cover(name, candidates[metered], np.isnan(system_mw[metered]))
        years = np.array([DeliveryYear.holding(on_the_clock(start).date()).first for start in candidates.tolist()])
        counts = np.zeros(len(candidates), dtype=bool)
        for year in np.unique(years[metered & ~np.isnan(system_mw)]).tolist():
            forecast_mw = self._forecast_mw(name, DeliveryYear(year))
            check_plausible(float(np.nanmax(system_mw[years == year])), forecast_mw, self.run)
            counts |= (years == year) & reaches_peak(system_mw, forecast_mw, self.rules)
        if not counts.any():
            message = (
                f"The {name} data from {hour_name(int(candidates[metered][0]))} had no Seasonal Peak Hours, "
                "so its On-Peak Hours are used."
            )
            self.run.report(warning("on_peak_fall_back", message, rule="M-MVDR §18.2.1"))
        return candidates[counts]

    @cached_property
    def _system_load(self) -> Series:
        if not self.choice.system_load:
            message = (
                "A Seasonal Peak resource is valued on Seasonal Peak Hours. "
                "Give the ISO's hourly system load for the same days as your data (`system_load`)."
            )
            raise InputRefused(error("missing_input", message, rule=RULE, where="system_load"))
        return read_system_load(self.choice.system_load, self.run)

    def _check_cover(self, name: str, hours: Starts, unknown: NDArray[np.bool_]) -> None:
        if not unknown.any():
            return
        first, where = hour_name(int(hours[unknown][0])), self._system_load.where
        if unknown.all():
            message = f"The system load has none of the {name} working hours of the data, which start on {first}."
            raise InputRefused(error("no_system_load", message, rule=RULE, where=where))
        message = (
            f"System load is missing in {counted(int(unknown.sum()), f'{name} working hour')} of the data, "
            f"the first on {first}. They cannot be Seasonal Peak Hours."
        )
        self.run.report(warning("system_load_gaps", message, rule=RULE, where=where))

    def _forecast_mw(self, name: str, year: DeliveryYear) -> float:
        """The operator's parameter serves only for the year that it was entered for."""
        given = [getattr(each, f"{name}_mw") for each in self.choice.forecasts if each.year == year]
        mw = next(filter(None, [*given, getattr(self.choice, f"{name}_forecast_mw")]), None)
        if mw is None and self.rules.year in (None, year):
            mw = self.rules.get(f"{name}_peak_forecast_mw")
        if mw is None:
            message = f"Seasonal Peak Hours need the ISO's 50/50 peak forecast for the {name} of {year}."
            raise InputRefused(error("missing_input", message, rule=RULE, where=f"{name}_forecast_mw"))
        return float(mw)
