"""A meter table's readings, channel by channel."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from calculations.calendars.eastern import DAY, EASTERN, HOUR
from calculations.findings import Finding, error, note, warning
from calculations.readers.meters import channels
from calculations.readers.meters import vocabulary as words
from calculations.readers.meters.account import account_of, joined_names, tell_meters_apart
from calculations.readers.meters.clock import Clock, clock_of, recounted
from calculations.readers.meters.day_rows import unfold
from calculations.readers.meters.header import find_header
from calculations.readers.meters.known import add_units_to_header, export_of
from calculations.readers.meters.names import logger_of
from calculations.readers.meters.plan import TIME_ROLES, Plan, plan_of, with_roles_by_cells
from calculations.readers.meters.readings import FileReadings, Readings, Understood, usual_length
from calculations.readers.meters.roles import add_role
from calculations.readers.meters.running_totals import doubt_about
from calculations.readers.meters.sections import without_titles
from calculations.readers.meters.times import Times, read_times
from calculations.readers.meters.timing import Timer
from calculations.readers.meters.value_columns import ValueColumn
from calculations.readers.meters.values import Values, apply_multiplier, apply_statuses, apply_units, drop_missing_codes
from calculations.readers.sources import Source
from calculations.readers.tables import Cells, Column, File, Table, choose_table
from calculations.readers.tables.numbers import parse_numbers_across
from calculations.readers.units import KILO, is_power
from calculations.readers.weather import is_from_noaa
from calculations.run import Run


@dataclass
class _Read:
    """A table's columns, each with an entry for every reading."""

    table: Table
    plan: Plan
    cells: Cells
    columns: dict[str, Column]
    """Those that describe the readings, by role."""
    times: Times
    values: list[Values]
    rows: int


def read_table(file: File, source: Source, run: Run) -> FileReadings:
    table = choose_table(file, source, run, find_header=find_header)
    add_units_to_header(table, export_of(table))
    if not source.column and is_from_noaa(table):
        raise table.faults.refusal("not_electricity", "This is a weather file from NOAA, and not a meter's readings.")
    read = _read_columns(table, plan_of(table))
    clock = clock_of(table, read.cells, read.plan.roles, read.times)
    for each in read.values:
        drop_missing_codes(table, read.cells.rows, each)
    usable = _both(
        channels.electric_rows(table, read.columns), apply_units(table, read.plan, read.columns, read.values)
    )
    apply_statuses(table, read.plan, read.cells, read.values, usable)
    apply_multiplier(table, read.columns.get("multiplier"), read.values)
    _name_meters(read)
    _count_hours(read, clock)
    if not read.times.stamps.valid.all():
        usable = _both(usable, read.times.each(read.times.stamps.valid))
    found = list(_channels(read, clock, usable))
    return FileReadings(found, _understood(read, clock, found))


def _both(first: NDArray[np.bool_] | None, second: NDArray[np.bool_] | None) -> NDArray[np.bool_] | None:
    return second if first is None else first if second is None else first & second


def _read_columns(table: Table, plan: Plan) -> _Read:
    positions, describing = plan.value_positions, {0, *plan.roles.values(), *plan.others}
    cells = table.read([*describing, *positions], coded=describing - set(positions))
    times_at = [plan.roles[role] for role in TIME_ROLES if role in plan.roles and role not in ("timezone", "end")]
    cells, said = without_titles(table, cells, times_at, positions, table.header_row + plan.export.rows_under_header)
    plan, count = with_roles_by_cells(table, plan, cells), len(cells)
    roles, described = dict(plan.roles), {at: cells[at] for at in describing}
    for at, (role, column) in enumerate(said.items(), len(table.header)):
        add_role(roles, role, at)
        described[at] = column
    if plan.slots:
        if not plan.slots.stamp and not table.source.stamp:
            message = "The headings do not say whether they are starts or ends of intervals. They were read as starts."
            table.run.report(note("stamp_assumed", message, where=table.where))
        cells, times, numbers = unfold(Cells(cells.rows, cells.columns | described), roles, plan.slots)
        values = [Values(ValueColumn(positions[0], "delivered"), table.header[positions[0]], numbers)]
    else:
        parsed = parse_numbers_across([cells[at] for at in positions])
        values = [Values(each, table.header[each.position], parsed[:, at]) for at, each in enumerate(plan.values)]
        cells, times = Cells(cells.rows, described), read_times(cells, plan.roles)
    return _Read(table, plan, cells, {role: cells[at] for role, at in roles.items()}, times, values, count)


def _name_meters(read: _Read) -> None:
    """One name may not be enough, as where every site has a meter called Main."""
    others = {at: read.cells[at] for at in read.plan.others}
    if not any(len(column.distinct()[0]) > 1 for column in others.values()):
        return
    wall = read.times.each(read.times.stamps.wall)
    naming = tell_meters_apart(read.table, read.columns, list(others.values()), wall, read.values[0].numbers)
    for at in (at for at, column in others.items() if any(column is each for each in naming)):
        add_role(read.plan.roles, "meter_id", at)
    if naming:
        read.columns["meter_id"] = joined_names([*naming, *filter(None, [read.columns.get("meter_id")])])


def _count_hours(read: _Read, clock: Clock) -> None:
    if read.times.midnight is None and read.times.second_pass is None:
        return
    # Tables fill the hour that a day lacks with zeros as often as they leave it blank.
    has_value = np.logical_or.reduce([np.nan_to_num(each.numbers) != 0 for each in read.values])
    filled = np.logical_or.reduce([~np.isnan(each.numbers) for each in read.values])
    read.times, extra = recounted(read.times, clock, filled, has_value)
    message = f"The row has an extra hour, but the clock of {clock.zone} does not go back on this day."
    read.table.faults.add("extra_hour", message, read.cells.rows[extra & has_value])


def _channels(read: _Read, clock: Clock, usable: NDArray[np.bool_] | None) -> Iterator[Readings]:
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
            if doubt := _doubt(table, each, timing.starts, timing.seconds, numbers):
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
                read_at_end=slots.stamp == "end" if slots else read.times.stamp == "both",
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


def _doubt(
    table: Table,
    values: Values,
    starts: NDArray[np.int64],
    seconds: NDArray[np.int64] | int,
    numbers: NDArray[np.float64],
) -> Finding | None:
    """Whether the values are something else than each interval's energy or mean power."""
    where, found = table.faults.where(column=values.heading), words.words_of(values.heading)
    if not is_power(values.unit):
        return doubt_about(values.heading, starts, numbers, where) if table.source.cumulative is None else None
    if not words.EXTREME_WORDS.search(found) and not (np.min(seconds) >= DAY - HOUR and "demand" in found):
        return None
    message = "This looks like each interval's highest or lowest load, which does not give its energy."
    if table.source.column or "delivered" in table.source.columns:
        return warning("extremes_read", f"{message} It was read as the mean load, as was asked.", where=where)
    return error("column_needed", f"{message} If it is the mean load after all, name it as the column.", where=where)


def _understood(read: _Read, clock: Clock, found: list[Readings]) -> Understood:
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
