"""A project's hourly output, net of parasitic load, and the record of how each hour was treated."""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import pandas as pd

from calculations.calendars.windows import hour_name, hour_on
from calculations.findings import InputRefused, error, note, warning
from calculations.methods.nws import sections
from calculations.methods.nws.calls import ProjectInputs
from calculations.methods.nws.periods import Summer
from calculations.readers.meters import read_load, read_meters
from calculations.readers.series import Series
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.wording import counted, listed, long_date

NO_READINGS = "No readings: taken as 0 kWh"
HOUR_ZEROED = "Readings missing: the whole hour taken as 0 kWh"
READINGS_ZEROED = "Readings missing: each taken as 0 kWh"
PARASITIC_ZEROED = "Parasitic load readings missing: each taken as 0 kWh"


class Metered(NamedTuple):
    """The sum of some series, by hour."""

    kwh: dict[int, float]
    complete: set[int]


class Entry(NamedTuple):
    start: int
    used_for: str
    kwh: float
    counted: bool
    reason: str


@dataclass
class Output:
    meter: Metered
    parasitic: Metered | None
    zero_whole_hours: bool
    where: str
    entries: list[Entry] = field(default_factory=list)

    def kwh(self, hour: int) -> float:
        """Output or discharge is positive. Readings are netted over the hour."""
        if self.gap(hour) in (NO_READINGS, HOUR_ZEROED):
            return 0.0
        return self.meter.kwh[hour] - (self.parasitic.kwh.get(hour, 0.0) if self.parasitic else 0.0)

    def take_for_charging(self, hours: Iterable[int], used_for: str) -> list[float]:
        """As `take`, from the storage meter alone: a parasitic load that has its own meter is never charging."""
        return replace(self, parasitic=None).take(hours, used_for)

    def gap(self, hour: int) -> str:
        """What the hour lacks and how that is treated; empty for a complete hour."""
        if hour not in self.meter.kwh:
            return NO_READINGS
        if hour not in self.meter.complete:
            return HOUR_ZEROED if self.zero_whole_hours else READINGS_ZEROED
        return PARASITIC_ZEROED if self.parasitic and hour not in self.parasitic.complete else ""

    def take(self, hours: Iterable[int], used_for: str) -> list[float]:
        """The hours' kWh. They go on record as counted."""
        taken = [Entry(hour, used_for, self.kwh(hour), True, self.gap(hour)) for hour in hours]
        self.entries += taken
        return [entry.kwh for entry in taken]

    def exclude(self, hours: Iterable[int], used_for: str, reason: str) -> None:
        for hour in hours:
            self.entries.append(
                Entry(hour, used_for, self.kwh(hour), False, ". ".join(filter(None, [reason, self.gap(hour)])))
            )

    def report(self, rule: str, run: Run) -> None:
        """Give the tables of hours, and a finding for each kind of gap."""
        entries = sorted(self.entries)
        table = pd.DataFrame(entries, columns=list(Entry._fields))
        table["start"] = pd.to_datetime(table["start"], unit="s", utc=True)
        table.insert(1, "eastern", [hour_name(entry.start) for entry in entries])
        run.tables["hourly"] = table
        run.tables["excluded_or_zero"] = table[table["reason"] != ""].reset_index(drop=True)
        gaps = defaultdict(list)
        for hour in sorted({entry.start for entry in entries}):
            if gap := self.gap(hour):
                gaps[gap].append(hour_name(hour))
        for gap, hours in gaps.items():
            message = f"{gap}. This concerns {counted(len(hours), 'hour')}, from {listed(hours, most=4)}."
            run.report(warning("missing_readings", message, rule=rule, where=self.where))


def read_output(inputs: ProjectInputs, rules: Rules, run: Run) -> Output:
    channels = read_meters(inputs.meter, run)
    loads = read_load(inputs.parasitic, run) if inputs.parasitic else []
    for series in (*channels, *loads):
        _check_interval(series, rules, run)
    run.stop_on_errors()
    output = Output(
        meter=_summed(_signed(channels, run)),
        parasitic=_summed([(1, series) for series in loads]) if loads else None,
        zero_whole_hours=rules["missing_readings"] == "hour",
        where="; ".join(dict.fromkeys(series.where for series in channels)),
    )
    if output.parasitic and math.fsum(output.parasitic.kwh.values()) < 0:
        message = (
            "The parasitic load is negative overall, and would add to the output. Give it as positive, or set invert."
        )
        raise InputRefused(error("negative_parasitic_load", message, rule=sections.DATA, where=loads[0].where))
    return output


def summer_of(year: int, inputs: ProjectInputs, output: Output, rules: Rules, run: Run) -> Summer:
    """The year's Summer Performance Period, as far as it is to be assessed."""
    summer = Summer.of(rules["performance_period"], year, inputs.through)
    _require_readings_in(summer, inputs, output)
    if inputs.more_to_come:
        summer = replace(summer, through=min(summer.through, inputs.overload.last_day_by(max(output.meter.kwh))))
    if not summer.complete:
        message = f"These figures run through {long_date(summer.through)}. The season ends on {long_date(summer.last)}."
        run.report(note("season_so_far", message, rule=sections.ASSESSMENT))
    return summer


def _check_interval(series: Series, rules: Rules, run: Run) -> None:
    if series.interval_minutes > rules["reading_minutes"]:
        message = (
            f"The readings are {series.interval_minutes} minutes long. "
            f"The plan builds its hours from readings of {rules['reading_minutes']} minutes."
        )
        finding = error if series.interval_minutes > 60 else warning
        run.report(finding("coarse_readings", message, rule=rules.source("reading_minutes"), where=series.where))


def _signed(channels: list[Series], run: Run) -> list[tuple[int, Series]]:
    """A two-way meter's output is what the grid received from it, less what the grid delivered to it."""
    two_way = {series.id for series in channels if series.direction == "received"}
    if two_way:
        run.report(note("two_way_meter", "Output is the energy that the grid received, less any that it delivered."))
    if len(meters := sorted({series.id for series in channels})) > 1:
        run.report(note("several_meters", f"The output is taken over {len(meters)} meters: {listed(meters)}."))
    return [(-1 if series.id in two_way and series.direction == "delivered" else 1, series) for series in channels]


def _summed(channels: list[tuple[int, Series]]) -> Metered:
    kwh: dict[int, float] = defaultdict(float)
    for sign, series in channels:
        hourly = series.hourly(partial=True)
        for hour, energy in zip(hourly.starts.tolist(), hourly.kw.tolist(), strict=True):
            kwh[hour] += sign * energy
    return Metered(dict(kwh), set(kwh).intersection(*(series.hourly().starts.tolist() for _, series in channels)))


def _require_readings_in(summer: Summer, inputs: ProjectInputs, output: Output) -> None:
    """Missing readings are zero by rule, but a file with none in the whole season is the wrong file."""
    first, end = hour_on(summer.first, 0), hour_on(summer.last, max(24, inputs.overload.end))
    if not any(first <= hour < end for hour in output.meter.kwh):
        message = (
            f"The meter data has no reading from {long_date(summer.first)} to {long_date(summer.last)}. "
            "Check the file and the year."
        )
        raise InputRefused(error("no_readings", message, rule=sections.ASSESSMENT, where=output.where))
