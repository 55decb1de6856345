"""One file's loggers: a channel of a logger's own export, or the rows of one name in a table of many."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from calculations.findings import errors_among, note
from calculations.readers.loggers.clock import clock_of, moments_of, read_stamps
from calculations.readers.loggers.headings import HANDLING, LOW_BATTERY, Channel, Layout, is_sensor, plain_heading
from calculations.readers.loggers.log import Event, Log, Signal, Spans
from calculations.readers.loggers.names import names_of
from calculations.readers.loggers.spans import averaged, held, in_order, usual_interval
from calculations.readers.loggers.values import read_values
from calculations.readers.tables import Table, normalise
from calculations.readers.tables.faults import quoted
from calculations.wording import listed


@dataclass(frozen=True)
class _Rows:
    """One logger's rows, in order of time."""

    positions: NDArray[np.intp]
    times: NDArray[np.int64]


class Export:
    def __init__(self, table: Table, layout: Layout) -> None:
        self.table, self.layout = table, layout
        self.cells = table.read()
        self.names, self.clock = names_of(table), clock_of(table, layout)

    def logs(self) -> list[Log]:
        """None of them where the file has a fault, which is reported."""
        findings = self.table.run.findings
        before = len(findings)
        stamps, owners = read_stamps(self.table, self.cells, self.layout), self._owners()
        values = {
            channel: read_values(self.cells[channel.position], channel.signal) for channel in self.layout.channels
        }
        if errors_among(findings[before:]):
            return []
        self._report_unused()
        logs = []
        for owner, positions in owners.items():
            times, exists = moments_of(stamps.take(positions), self.cells.rows[positions], self.clock, self.table)
            order = in_order(times[exists])
            rows = _Rows(positions[exists][order], times[exists][order])
            zone = self.clock.zone if np.isnan(stamps.offset[positions]).any() else ""
            logs += [self._log(owner, zone, rows, channel, values[channel][rows.positions]) for channel in values]
        return logs

    def _owners(self) -> dict[str, NDArray[np.intp]]:
        """The rows of each logger that the file names in a column."""
        role = next((role for role in ("logger", "serial", "site") if role in self.layout.roles), None)
        if role is None:
            return {"": np.arange(len(self.cells))}
        column = self.cells[self.layout.roles[role]]
        column.fault("value_missing", "The logger's name is needed here.", column.blank())
        names = pd.Series(column.strings())
        groups = names.groupby(names.str.casefold(), sort=False)
        return {rows.iloc[0]: rows.index.to_numpy() for _, rows in groups}

    def _log(self, owner: str, zone: str, rows: _Rows, channel: Channel, values: NDArray[np.float64]) -> Log:
        signal = channel.signal
        if signal is Signal.STATE and not np.isin(values[~np.isnan(values)], (0, 1)).all():
            signal = Signal.LEVEL
        spans, interval = self._spans(rows, values, channel, signal)
        names = self.names
        serial = self._first("serial", rows) or channel.serial or ("" if owner else names.serial)
        name = owner or names.title or names.stem
        aliases = [self._first("site", rows), channel.label, *(() if owner else (names.stem, names.folder))]
        if circuit := self._circuit(channel):
            name, aliases = f"{name}, {circuit}", [circuit, *aliases, name]
        return Log(
            id=name,
            serial=serial,
            aliases=tuple(dict.fromkeys(filter(None, aliases))),
            files=(self.table.file,),
            channel=channel.name,
            circuit=circuit,
            signal=signal,
            unit=channel.unit,
            clock=zone,
            spans=spans,
            interval=interval,
            events=tuple(self._events(rows)),
        )

    def _circuit(self, channel: Channel) -> str:
        channels = self.layout.channels
        if len(channels) == 1:
            return ""
        alike = sum(each.name == channel.name for each in channels) > 1
        return channel.label or (f"channel {channels.index(channel) + 1}" if alike else channel.name)

    def _first(self, role: str, rows: _Rows) -> str:
        if role not in self.layout.roles or not len(rows.positions):
            return ""
        return str(self.cells[self.layout.roles[role]].text[int(rows.positions[0])].as_py()).strip()

    def _spans(
        self, rows: _Rows, values: NDArray[np.float64], channel: Channel, signal: Signal
    ) -> tuple[Spans, int | None]:
        own = self._own_rows[channel][rows.positions]
        times, values = rows.times[own], values[own]
        if not len(times):
            return Spans(times, times, values), None
        last = self._end(rows, int(times[-1]))
        if signal is Signal.STATE:
            return held(times, values, last), None
        minutes = self.table.source.interval_minutes
        interval = minutes * 60 if minutes else usual_interval(times)
        heading = self.table.header[self.layout.roles.get("time", 0)]
        stamp = self.table.source.stamp or ("end" if re.search(r"(^|_)end", normalise(heading)) else None)
        if signal is not Signal.SHARE and not stamp:
            return held(times, values, last, interval), interval
        if interval is None:
            message = "Each row describes an interval, but the times are not evenly spaced. Say how long one is."
            raise self.table.faults.refusal("interval_needed", message)
        if not stamp:
            message = "Each time was read as the start of its interval."
            self.table.run.report(note("stamp_assumed", message, where=self.table.where))
        return averaged(times, values, interval, at_end=stamp == "end"), interval

    def _end(self, rows: _Rows, last_reading: int) -> int:
        """The last row, unless the logger stopped before it was read out."""
        stops = (at for at in self.layout.events if self.table.keys[at].startswith("stopped"))
        times = [time for at in stops for time in rows.times[self._filled[at][rows.positions]] if time >= last_reading]
        return int(min(times, default=rows.times[-1]))

    @cached_property
    def _filled(self) -> dict[int, NDArray[np.bool_]]:
        """For each column that a logger writes rows for, the rows that have something in it."""
        sensors = [at for at, heading in enumerate(self.table.header) if is_sensor(heading)]
        channels = [channel.position for channel in self.layout.channels]
        return {at: ~self.cells[at].blank() for at in {*self.layout.events, *sensors, *channels}}

    @cached_property
    def _own_rows(self) -> dict[Channel, NDArray[np.bool_]]:
        """A row for an event or another channel says nothing of this one. Any other blank is a gap."""
        for_nothing = ~np.logical_or.reduce(list(self._filled.values()))
        return {channel: self._filled[channel.position] | for_nothing for channel in self.layout.channels}

    def _events(self, rows: _Rows) -> Iterator[Event]:
        for at in self.layout.events:
            name = plain_heading(self.table.header[at])
            low_battery = bool(LOW_BATTERY.match(normalise(name)))
            if low_battery or HANDLING.match(normalise(name)):
                logged = self._filled[at][rows.positions]
                yield from (Event(int(time), name, low_battery) for time in rows.times[logged])

    def _report_unused(self) -> None:
        if unused := [quoted(plain_heading(self.table.header[at])) for at in self.layout.unused]:
            read = listed([quoted(name) for name in dict.fromkeys(each.name for each in self.layout.channels)])
            message = f"On and off were taken from {read}. Nothing was taken from {listed(unused)}."
            self.table.run.report(note("columns_unused", message, where=self.table.where))
