"""A meter table's readings, channel by channel."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from calculations.calendars.eastern import HOUR
from calculations.findings import Severity, error, note, warning
from calculations.readers.meters import channels
from calculations.readers.meters import vocabulary as words
from calculations.readers.meters.clock import Clock, clock_of, recounted
from calculations.readers.meters.day_rows import unfold
from calculations.readers.meters.header import find_header
from calculations.readers.meters.plan import Plan, plan_of
from calculations.readers.meters.readings import Basis, FileReadings, Readings, Understood, usual_length
from calculations.readers.meters.times import Times, read_times
from calculations.readers.meters.timing import Timer
from calculations.readers.meters.value_columns import ValueColumn
from calculations.readers.series import Direction
from calculations.readers.sources import Source
from calculations.readers.tables import Cells, File, Table, choose_table
from calculations.readers.tables.numbers import parse_numbers_across
from calculations.readers.units import KILO, is_power, unit_in
from calculations.readers.weather import is_from_noaa
from calculations.run import Run

_MISSING_CODES = (-9999, -99999, -999999, -9999.9, -999.9)


@dataclass
class _Values:
    column: ValueColumn
    heading: str
    numbers: NDArray[np.float64]
    unit: str = "kWh"
    unit_from: Basis = "file"


def read_table(file: File, source: Source, run: Run) -> FileReadings:
    table = choose_table(file, source, run, find_header=find_header)
    if not source.column and is_from_noaa(table):
        raise table.faults.refusal("not_electricity", "This is a weather file from NOAA, and not a meter's readings.")
    plan = plan_of(table)
    count, cells, times, values = _read_columns(table, plan)
    clock = clock_of(table, cells, plan.roles, times)
    usable = _apply_units(table, plan, cells, values)
    _drop_missing(table, plan, cells, values)
    times = _counted_hours(table, cells, times, clock, values)
    if not times.stamps.valid.all():
        usable = times.each(times.stamps.valid) & (True if usable is None else usable)
    found = list(_channels(table, plan, cells, Timer(table, times, clock), values, usable))
    return FileReadings(found, _understood(table, plan, clock, values, found, count))


def _read_columns(table: Table, plan: Plan) -> tuple[int, Cells, Times, list[_Values]]:
    positions = plan.slots.positions if plan.slots else [column.position for column in plan.values]
    cells = table.read([*plan.roles.values(), *positions], coded=set(plan.roles.values()) - set(positions))
    if plan.slots:
        if not plan.slots.stamp and not table.source.stamp:
            message = "The headings do not say whether they are starts or ends of intervals. They were read as starts."
            table.run.report(note("stamp_assumed", message, where=table.where))
        described, times, numbers = unfold(cells, plan.roles, plan.slots)
        return (
            len(cells),
            described,
            times,
            [_Values(ValueColumn(positions[0], "delivered"), table.header[positions[0]], numbers)],
        )
    parsed = parse_numbers_across([cells[at] for at in positions])
    values = [_Values(column, table.header[column.position], parsed[:, at]) for at, column in enumerate(plan.values)]
    described = Cells(cells.rows, {at: cells[at] for at in plan.roles.values()})
    return len(cells), described, read_times(cells, plan.roles), values


def _apply_units(table: Table, plan: Plan, cells: Cells, values: list[_Values]) -> NDArray[np.bool_] | None:
    """Settles each column's unit. Gives the rows to keep, if some hold another quantity."""
    by_row = channels.units_by_row(table, cells[plan.roles["unit"]]) if "unit" in plan.roles else None
    titles = [cell for row in table.preamble if not _is_summary(row) for cell in row] + [table.sheet or ""]
    if plan.slots:
        titles += [heading for at, heading in enumerate(table.header) if at not in plan.slots.positions]
    given = table.source.unit
    for each in values:
        named = by_row[0] if by_row else unit_in(each.heading) or words.unit_among(titles)
        if by_row:
            each.numbers = each.numbers * by_row[1]
        if given and named and given != named:
            message = f"The file says {named}, but the values were read as {given}, as the unit says."
            table.run.report(warning("unit_differs", message, where=table.where))
        if not (given or named):
            message = "The file does not say what unit its values are in. Give the unit: Wh, kWh, MWh, W, kW or MW."
            table.run.report(error("unit_needed", message, where=table.where))
        each.unit, each.unit_from = (given, "option") if given else (named or "kWh", "file")
        if table.source.cumulative and is_power(each.unit):
            raise table.faults.refusal("unit_needed", f"A register counts energy, and {each.unit} is a unit of power.")
    return ~np.isnan(by_row[1]) if by_row and np.isnan(by_row[1]).any() else None


def _is_summary(row: list[str]) -> bool:
    """A line like `Peak demand (kW), 55` says nothing of the unit of the readings below it."""
    return bool(words.SUMMARY_WORDS.search(words.words_of(" ".join(row))))


def _drop_missing(table: Table, plan: Plan, cells: Cells, values: list[_Values]) -> None:
    marked = channels.marked_missing({name: cells[at] for name, at in plan.roles.items()})
    for each in values:
        missing = None if marked is None else marked & ~np.isnan(each.numbers)
        if (lowest := np.fmin.reduce(each.numbers)) in _MISSING_CODES:
            coded = each.numbers == lowest
            if np.fmin.reduce(each.numbers[~coded], initial=0) > lowest / 2:
                missing = coded if missing is None else missing | coded
        if missing is not None:
            message = "The file marks the reading as missing, so its value was not used."
            table.faults.add("marked_missing", message, cells.rows[missing], severity=Severity.WARNING)
            each.numbers = np.where(missing, np.nan, each.numbers)


def _counted_hours(table: Table, cells: Cells, times: Times, clock: Clock, values: list[_Values]) -> Times:
    if times.midnight is None and times.second_pass is None:
        return times
    # Tables fill the hour that a day lacks with zeros as often as they leave it blank.
    has_value = np.logical_or.reduce([np.nan_to_num(each.numbers) != 0 for each in values])
    filled = np.logical_or.reduce([~np.isnan(each.numbers) for each in values])
    times, extra = recounted(times, clock, filled, has_value)
    message = f"The row has an extra hour, but the clock of {clock.zone} does not go back on this day."
    table.faults.add("extra_hour", message, cells.rows[extra & has_value])
    return times


def _channels(
    table: Table, plan: Plan, cells: Cells, timer: Timer, values: list[_Values], usable: NDArray[np.bool_] | None
) -> Iterator[Readings]:
    columns = {name: cells[at] for name, at in plan.roles.items()}
    estimates, source = channels.estimates(columns), table.source
    for channel in channels.split(table, columns, usable):
        for each in values:
            numbers, rows = each.numbers[channel.which], cells.rows[channel.which]
            timing = timer.place(channel.which, numbers, rows, power=is_power(each.unit))
            received = (channel.received and "delivered" not in source.columns) or each.column.direction == "received"
            factor: Any = KILO[each.unit] * (timing.seconds / HOUR if is_power(each.unit) else 1)
            # Energy received is often written with a minus sign, which its direction already says.
            if source.invert or (received and np.fmax.reduce(numbers) <= 0):
                factor = -factor
            kwh = numbers if np.ndim(factor) == 0 and factor == 1 else numbers * factor
            if not is_power(each.unit):
                _check_register(table, each.heading, timing.starts, numbers)
            marks = {} if estimates is None else _by_method(estimates[0], estimates[1][channel.which])
            meter = each.column.meter or channel.meter
            direction: Direction = "received" if received else "delivered"
            readings = Readings(meter, direction, timing.starts, timing.seconds, kwh, rows, table.faults, source, marks)
            yield readings.without(timing.skipped)
    timer.report()


def _by_method(methods: list[str], codes: NDArray[np.int32]) -> dict[str, NDArray[np.bool_]]:
    return {methods[code]: codes == code for code in np.unique(codes[codes >= 0])}


def _check_register(table: Table, heading: str, starts: NDArray[np.int64], numbers: NDArray[np.float64]) -> None:
    """A register's running total, summed as if it were each interval's energy, would be absurdly high."""
    if table.source.cumulative is not None:
        return
    first = numbers[:100][np.argsort(starts[:100], kind="stable")]
    if (first[1:] < first[:-1]).any():
        return
    steps = np.diff(numbers[np.argsort(starts, kind="stable")])
    steps = steps[~np.isnan(steps)]
    named = words.REGISTER_WORDS.search(words.words_of(heading))
    if len(steps) >= (2 if named else 47) and (steps >= 0).mean() > 0.999 and (steps > 0).mean() > 0.5:
        message = "The values only ever rise, like a register's running total. Say whether they are cumulative."
        finding = (
            error("cumulative_needed", message)
            if named
            else warning("cumulative_assumed", message + " They were read as not.")
        )
        table.run.report(finding.model_copy(update={"where": table.faults.where(column=heading)}))


def _understood(
    table: Table, plan: Plan, clock: Clock, values: list[_Values], found: list[Readings], rows: int
) -> Understood:
    positions = plan.slots.positions if plan.slots else [column.position for column in plan.values]
    first = next((readings for readings in found if len(readings.starts)), None)
    return Understood(
        file=table.file,
        layout=plan.layout,
        sheet=table.sheet,
        sheets=table.sheets,
        header_row=table.header_row,
        headings=table.header,
        columns={name: table.header[at] for name, at in plan.roles.items() if name in words.ALIASES},
        value_columns=[table.header[at] for at in positions],
        candidate_columns=[table.header[at] for at in plan.candidates],
        unit=values[0].unit,
        unit_from=values[0].unit_from,
        timezone=clock.zone,
        timezone_from=clock.zone_from,
        stamp=(plan.slots.stamp or table.source.stamp or "start") if plan.slots else clock.stamp,
        stamp_from=clock.stamp_from,
        interval_minutes=usual_length(first.seconds) / 60 if first else None,
        rows=rows,
    )
