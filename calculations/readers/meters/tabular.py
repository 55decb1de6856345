"""A meter table's readings, channel by channel."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from calculations.calendars.eastern import EASTERN, HOUR
from calculations.findings import Finding
from calculations.readers.meters import channels
from calculations.readers.meters import vocabulary as words
from calculations.readers.meters.account import account_of
from calculations.readers.meters.clock import Clock, clock_of, recounted
from calculations.readers.meters.columns import ReadColumns, name_meters, read_columns
from calculations.readers.meters.doubts import doubt_about_kind
from calculations.readers.meters.header import find_header
from calculations.readers.meters.known import add_units_to_header, export_of
from calculations.readers.meters.names import logger_of
from calculations.readers.meters.plan import plan_of
from calculations.readers.meters.readings import FileReadings, Readings, Understood, usual_length
from calculations.readers.meters.timing import Timer
from calculations.readers.meters.values import Values, apply_multiplier, apply_statuses, apply_units, drop_missing_codes
from calculations.readers.sources import Source
from calculations.readers.tables import File, choose_table
from calculations.readers.units import KILO, is_power
from calculations.readers.weather import is_from_noaa
from calculations.run import Run


def read_table(file: File, source: Source, run: Run) -> FileReadings:
    table = choose_table(file, source, run, find_header=find_header)
    add_units_to_header(table, export_of(table))
    if not source.column and is_from_noaa(table):
        raise table.faults.refusal("not_electricity", "This is a weather file from NOAA, and not a meter's readings.")
    read = read_columns(table, plan_of(table))
    clock = clock_of(table, read.cells, read.plan.roles, read.times)
    for each in read.values:
        drop_missing_codes(table, read.cells.rows, each)
    usable = _both(
        channels.electric_rows(table, read.columns), apply_units(table, read.plan, read.columns, read.values)
    )
    apply_statuses(table, read.plan, read.cells, read.values, usable)
    apply_multiplier(table, read.columns.get("multiplier"), read.values)
    name_meters(read)
    _count_hours(read, clock)
    if not read.times.stamps.valid.all():
        usable = _both(usable, read.times.each(read.times.stamps.valid))
    found = list(_channels(read, clock, usable))
    return FileReadings(found, _understood(read, clock, found))


def _both(first: NDArray[np.bool_] | None, second: NDArray[np.bool_] | None) -> NDArray[np.bool_] | None:
    return second if first is None else first if second is None else first & second


def _count_hours(read: ReadColumns, clock: Clock) -> None:
    if read.times.midnight is None and read.times.second_pass is None:
        return
    # Tables fill the hour that a day lacks with zeros as often as they leave it blank.
    has_value = np.logical_or.reduce([np.nan_to_num(each.numbers) != 0 for each in read.values])
    filled = np.logical_or.reduce([~np.isnan(each.numbers) for each in read.values])
    read.times, extra = recounted(read.times, clock, filled, has_value)
    message = f"The row has an extra hour, but the clock of {clock.zone} does not go back on this day."
    read.table.faults.add("extra_hour", message, read.cells.rows[extra & has_value])


def _channels(read: ReadColumns, clock: Clock, usable: NDArray[np.bool_] | None) -> Iterator[Readings]:
    table, source, timer = read.table, read.table.source, Timer(read.table, read.times, clock)
    logger, slots = logger_of(table, read.plan.export), read.plan.slots
    doubts: dict[tuple[str, str | None], Finding] = {}
    for channel in channels.split(table, read.columns, usable):
        for each in read.values:
            numbers, rows = each.numbers[channel.which], read.cells.rows[channel.which]
            timing = timer.place(channel.which, numbers, rows, power=is_power(each.unit))
            received = (channel.received and "delivered" not in source.columns) or each.column.direction == "received"
            factor: Any = KILO[each.unit] * (timing.seconds / HOUR if is_power(each.unit) else 1)
            # Energy received is often written with a minus sign, which its direction already says.
            if source.invert or (received and np.fmax.reduce(numbers) <= 0):
                factor = -factor
            if doubt := doubt_about_kind(table, each, timing.starts, timing.seconds, numbers):
                doubts[doubt.code, doubt.where] = doubt
            yield Readings(
                " / ".join(filter(None, [channel.meter if "meter_id" in read.columns else "", each.column.meter]))
                or channel.meter,
                "received" if received else "delivered",
                timing.starts,
                timing.seconds,
                numbers if np.ndim(factor) == 0 and factor == 1 else numbers * factor,
                rows,
                table.faults,
                source,
                _by_method(each, channel.which),
                phase=channel.phase,
                timezone=EASTERN.key if clock.zone in (None, "UTC") else clock.zone_of(channel.which),
                logger=logger,
                read_at_end=slots.stamp == "end" if slots else read.times.stamp == "both" or clock.stamp == "end",
            ).without(timing.skipped)
    table.run.report(*doubts.values())
    timer.report()


def _by_method(values: Values, which: Any) -> dict[str, NDArray[np.bool_]]:
    marks: dict[str, NDArray[np.bool_]] = {}
    for methods, of_row in values.estimates:
        codes = of_row[which]
        for code in np.unique(codes[codes >= 0]):
            marks[methods[code]] = (codes == code) | marks.get(methods[code], False)
    return marks


def _understood(read: ReadColumns, clock: Clock, found: list[Readings]) -> Understood:
    table, plan = read.table, read.plan
    first = next((readings for readings in found if len(readings.starts)), None)
    return Understood(
        file=table.file,
        layout=plan.layout,
        sheet=table.sheet,
        sheets=table.sheets,
        header_row=table.header_row,
        headings=table.header,
        columns={name: table.header[at] for name, at in plan.roles.items() if name in words.ALIASES},
        value_columns=[table.header[at] for at in plan.value_positions],
        candidate_columns=[table.header[at] for at in plan.candidates],
        unit=read.values[0].unit,
        unit_from=read.values[0].unit_from,
        timezone=clock.zone,
        timezone_from=clock.zone_from,
        stamp=(plan.slots.stamp or table.source.stamp or "start") if plan.slots else clock.stamp,
        stamp_from=clock.stamp_from,
        interval_minutes=usual_length(first.seconds) / 60 if first else None,
        rows=read.rows,
        export=plan.export.name or None,
        account=account_of(table, plan, read.cells, read.columns.get("meter_id")),
    )
