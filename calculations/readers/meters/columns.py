"""The columns that a table's plan calls for, read and laid out with an entry for every reading."""

from dataclasses import dataclass, replace

from calculations.calendars.eastern import HOUR
from calculations.findings import note
from calculations.readers.meters.account import joined_names, tell_meters_apart
from calculations.readers.meters.day_rows import statuses_across, unfold
from calculations.readers.meters.doubts import check_none_is_a_sum
from calculations.readers.meters.known import without_design_days
from calculations.readers.meters.plan import TIME_ROLES, Plan, with_roles_by_cells
from calculations.readers.meters.roles import add_role
from calculations.readers.meters.sections import without_titles
from calculations.readers.meters.times import Times, read_times
from calculations.readers.meters.value_columns import ValueColumn
from calculations.readers.meters.values import Values
from calculations.readers.tables import Cells, Column, Table
from calculations.readers.tables.numbers import parse_numbers_across


@dataclass
class ReadColumns:
    table: Table
    plan: Plan
    cells: Cells
    columns: dict[str, Column]
    """Those that describe the readings, by role."""
    times: Times
    values: list[Values]
    rows: int


def read_columns(table: Table, plan: Plan) -> ReadColumns:
    positions, describing = plan.value_positions, {0, *plan.roles.values(), *plan.others}
    cells = table.read([*describing, *positions], coded=describing - set(positions))
    times_at = [plan.roles[role] for role in TIME_ROLES if role in plan.roles and role not in ("timezone", "end")]
    cells, said = without_titles(table, cells, times_at, positions, table.header_row + plan.export.rows_under_header)
    if plan.export.design_days and "timestamp" in plan.roles:
        cells = without_design_days(cells, cells[plan.roles["timestamp"]])
    plan, count = with_roles_by_cells(table, plan, cells), len(cells)
    roles, described = dict(plan.roles), {at: cells[at] for at in describing}
    for at, (role, column) in enumerate(said.items(), len(table.header)):
        add_role(roles, role, at)
        described[at] = column
    if plan.slots:
        if not plan.slots.stamp and not table.source.stamp:
            message = "The headings do not say whether they are starts or ends of intervals. They were read as starts."
            table.run.report(note("stamp_assumed", message, where=table.where))
        across = statuses_across(cells, plan.owners, plan.slots)
        cells, times, numbers = unfold(Cells(cells.rows, cells.columns | described), roles, plan.slots)
        cells.columns.update(across)
        plan = replace(plan, owners={})
        values = [Values(ValueColumn(positions[0], "delivered"), table.header[positions[0]], numbers)]
    else:
        parsed = parse_numbers_across([cells[at] for at in positions])
        values = [Values(each, table.header[each.position], parsed[:, at]) for at, each in enumerate(plan.values)]
        check_none_is_a_sum(table, values)
        cells, times = Cells(cells.rows, described), read_times(cells, plan.roles)
        if plan.export.hourly and plan.export.hourly.search(values[0].heading):
            times = replace(times, seconds=HOUR)
    return ReadColumns(table, plan, cells, {role: cells[at] for role, at in roles.items()}, times, values, count)


def name_meters(read: ReadColumns) -> None:
    """One name may not be enough, as where every site has a meter called Main."""
    others = {at: read.cells[at] for at in read.plan.others}
    if not any(len(column.distinct()[0]) > 1 for column in others.values()):
        return
    wall = read.times.each(read.times.stamps.wall)
    naming = tell_meters_apart(read.table, read.columns, list(others.values()), wall)
    for at in (at for at, column in others.items() if any(column is each for each in naming)):
        add_role(read.plan.roles, "meter_id", at)
    if naming:
        read.columns["meter_id"] = joined_names([*naming, *filter(None, [read.columns.get("meter_id")])])
