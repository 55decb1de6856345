"""What each column of a meter table is, and so which layout the table has."""

import re
from dataclasses import dataclass, field, replace

from calculations.readers.exports import position_in
from calculations.readers.meters import vocabulary as words
from calculations.readers.meters.codes import phase_of
from calculations.readers.meters.header import Content, content_of, is_reading
from calculations.readers.meters.known import UNKNOWN, MeterExport, export_of
from calculations.readers.meters.readings import Layout
from calculations.readers.meters.roles import add_role, positions_with, roles_by_cells, roles_by_heading
from calculations.readers.meters.slots import Slots, find_slots
from calculations.readers.meters.unread import sort_unread
from calculations.readers.meters.value_columns import ValueColumn, choose_values
from calculations.readers.meters.vocabulary import words_of
from calculations.readers.tables import Cells, Table, find_columns, zone_named_in
from calculations.readers.tables.faults import quoted
from calculations.readers.units import unit_in
from calculations.wording import listed

TIME_ROLES = ("timestamp", "date", "time", "end", "hour", "period", "year", "month", "day", "minute", "timezone")


@dataclass(frozen=True)
class Plan:
    layout: Layout
    roles: dict[str, int]
    """The position of each column that describes the values, by our name for it."""
    values: list[ValueColumn]
    slots: Slots | None
    candidates: list[int]
    export: MeterExport = UNKNOWN
    harmless: dict[int, str] = field(default_factory=dict)
    """Why each of these columns need not be read."""
    others: list[int] = field(default_factory=list)
    """The columns of words or codes that have no role yet, and whose cells must be looked at."""
    owners: dict[int, int] = field(default_factory=dict)
    """For a status column that is about one column of values only, that column."""

    @property
    def value_positions(self) -> list[int]:
        return self.slots.positions if self.slots else [column.position for column in self.values]


def plan_of(table: Table) -> Plan:
    _check_header(table)
    contents = [content_of(heading, [row[at] for row in table.sample]) for at, heading in enumerate(table.header)]
    export, mapped, slots = export_of(table), _mapped_roles(table), _slots(table)
    given = _roles_of_export(table, export) | mapped
    known = {
        at
        for heading in (*export.harmless, *table.source.ignored)
        if (at := position_in(table.header, heading)) is not None
    }
    reserved = {*given.values(), *known, *(slots.positions if slots else ())}
    roles = roles_by_heading(table, contents, reserved, given)
    roles = _time_roles(table, contents, roles, reserved, by_day=bool(slots)) | {
        name: at for name, at in roles.items() if name not in TIME_ROLES or name in ("timezone", *mapped)
    }
    explicit = {name: roles.pop(name) for name in ("delivered", "received") if name in roles}
    candidates = [
        at
        for at, content in enumerate(contents)
        if at not in roles.values()
        and (content == "number" or (content in ("text", "empty") and _may_hold_values(table, at, content)))
    ]
    if slots:
        plan = Plan("day_rows", roles, [], slots, [], export)
    else:
        values = choose_values(
            table, candidates, contents, explicit, has_meter_column="meter_id" in roles, preferred=export.value
        )
        layout: Layout = "meter_columns" if any(value.meter for value in values) else "long"
        plan = Plan(layout, roles, values, None, candidates, export)
    unread = sort_unread(table, contents, roles, plan.value_positions, known)
    return replace(plan, roles=unread.roles, harmless=unread.harmless, others=unread.others, owners=unread.owners)


def with_roles_by_cells(table: Table, plan: Plan, cells: Cells) -> Plan:
    """Once the columns are read, their cells may show a role that their headings did not, or belie one."""
    roles, others = dict(plan.roles), list(plan.others)
    if "phase" in roles and None in map(phase_of, cells[roles["phase"]].distinct()[0].to_pylist()):
        if "phase" in table.source.columns:
            message = "The column has other phases than A, B, C and their total."
            raise table.faults.refusal("columns_needed", message, table.header[roles["phase"]])
        others.append(roles.pop("phase"))
    for at in {*others, *positions_with(roles, "quality"), *positions_with(roles, "commodity")}:
        for role in roles_by_cells(cells[at], cells[roles["meter_id"]] if "meter_id" in roles else None):
            is_free = role not in roles or role in ("quality", "direction", "commodity")
            if is_free and role not in table.source.columns:
                add_role(roles, role, at)
    return replace(plan, roles=roles, others=[at for at in others if at not in roles.values()])


def _roles_of_export(table: Table, export: MeterExport) -> dict[str, int]:
    chosen = {*table.source.columns, *(("delivered", "received") if table.source.column else ())}
    return {name: at for name, at in export.positions(table.header).items() if name not in chosen}


def _check_header(table: Table) -> None:
    if not table.sample:
        raise table.faults.refusal("no_rows", "The table has no rows of data.")
    if table.source.header_row is None and sum(map(is_reading, table.preamble)) > 3:
        message = (
            f"There are readings above the header in row {table.header_row}. "
            "Keep one table in a file, or say which row heads the one to read (`header_row`)."
        )
        raise table.faults.refusal("header_needed", message)


def _mapped_roles(table: Table) -> dict[str, int]:
    chosen = table.source.columns
    if unknown := [repr(name) for name in chosen if name not in words.ALIASES]:
        message = (
            f"A meter table has no column {listed(unknown)} to map (`columns`: {listed(list(words.ALIASES), most=30)})."
        )
        raise table.faults.refusal("columns_needed", message)
    return find_columns(table, dict.fromkeys(chosen, ()))


def _slots(table: Table) -> Slots | None:
    layout = table.source.layout
    if layout not in (None, "day_rows"):
        return None
    slots = find_slots(table.header, table.source.stamp, **({"fewest": 2} if layout else {}))
    if layout and not slots:
        message = "A table with a row for each day needs headings like HE1 to HE24, or 00:15 to 24:00."
        raise table.faults.refusal("layout_needed", message)
    # Meters numbered 1 to 24 look the same, but their rows have times of day.
    by_time = any(
        content_of(heading, cells := [row[at] for row in table.sample]) in ("stamp", "time") and _times_vary(cells)
        for at, heading in enumerate(table.header[:5])
        if slots and at not in slots.positions
    )
    return None if by_time and not layout else slots


def _times_vary(cells: list[str]) -> bool:
    """Whether any cell has a time other than midnight."""
    without = r"(^|[ T])(0?0:00(:00)?(\.0+)?|12:00(:00)? ?[Aa][Mm]).*"
    return any(re.search(r"\d:\d\d|\d ?[AaPp][Mm]|^\d{5}[.,]\d|^\d{10}", re.sub(without, "", cell)) for cell in cells)


def _time_roles(
    table: Table, contents: list[Content], named: dict[str, int], reserved: set[int], *, by_day: bool
) -> dict[str, int]:
    def holding(*kinds: Content) -> list[int]:
        return [at for at, content in enumerate(contents) if content in kinds and at not in reserved]

    if "timestamp" in named:
        return {}
    stamps = [at for at in holding("stamp") if _times_vary([row[at] for row in table.sample])]
    if holding("date", "stamp") != stamps and (holding("time") or "hour" in named):
        stamps = [at for at in stamps if not _is_about_the_record(table, at)]
    if stamps and not by_day and not named.keys() & {"date", "time"}:
        first, end = _start_and_end(table, stamps)
        return {"timestamp": first} | ({} if end is None else {"end": end})
    roles, end = {}, None
    if "date" in named:
        roles["date"] = named["date"]
    elif dates := holding("date", "stamp"):
        days = [at for at in dates if not _times_vary([row[at] for row in table.sample])]
        roles["date"], end = _start_and_end(table, days or dates, timed=bool(holding("time")))
    elif "month" in named:
        roles = {name: named[name] for name in ("year", "month", "day") if name in named}
    else:
        headings = listed([quoted(heading) for heading in table.header])
        message = f"No column holds dates. The table has {headings}. A meter file needs a time for each reading."
        raise table.faults.refusal("no_times", message)
    if by_day:
        return roles
    numeric_times = [at for at in holding("number") if table.keys[at] in ("time", "start_time", "end_time")]
    if "time" in named:
        return roles
    if times := holding("time") or numeric_times:
        roles["time"], end = _start_and_end(table, times)
    elif "hour" in named:
        return roles | {name: named[name] for name in ("hour", "minute", "period") if name in named}
    elif "period" in named and len({row[named["period"]] for row in table.sample}) > 1:
        return roles | {"period": named["period"]}
    return roles | ({} if end is None else {"end": end})


def _is_about_the_record(table: Table, at: int) -> bool:
    """Whether a stamp tells when the row was written. Many rows then share it, though their times of day differ."""
    stamps = {row[at] for row in table.sample}
    is_named = words.OTHER_TIME_WORDS.search(words_of(table.header[at]))
    return bool(is_named) or len(stamps) * 4 < len(table.sample)


def _start_and_end(table: Table, columns: list[int], *, timed: bool = False) -> tuple[int, int | None]:
    """The column to go by, and the one with the interval's other end if there is one."""
    columns = [at for at in columns if not words.OTHER_TIME_WORDS.search(words_of(table.header[at]))] or columns
    columns = [at for at in columns if len({row[at] for row in table.sample}) > 1] or columns
    # UTC has no doubtful hour, so it is the better choice unless the source names another clock.
    wants_utc = table.source.timezone in (None, "UTC") and not timed
    columns = sorted(columns, key=lambda at: (zone_named_in(table.header[at]) == "UTC") != wants_utc)
    ends = [at for at in columns if stamp_named_in(table.header[at]) == "end"]
    others = [at for at in columns if at not in ends]
    starts = [at for at in others if stamp_named_in(table.header[at]) == "start"] or others
    if starts and ends and zone_named_in(table.header[ends[0]]) in (None, zone_named_in(table.header[starts[0]])):
        if all(row[starts[0]] != row[ends[0]] for row in table.sample[:2]) or timed:
            return starts[0], None if timed else ends[0]
        return ends[0], None
    return (starts or ends)[0], None


def stamp_named_in(heading: str) -> str | None:
    found = words_of(heading)
    return "start" if words.START_WORDS.search(found) else "end" if words.END_WORDS.search(found) else None


def _may_hold_values(table: Table, at: int, content: Content) -> bool:
    """Whether a column whose first cells are not numbers could be readings all the same."""
    heading = table.header[at]
    if content == "text":
        return bool(unit_in(heading))
    return not heading.startswith("Column ")
