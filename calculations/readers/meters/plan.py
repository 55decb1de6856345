"""What each column of a meter table is, and so which layout the table has."""

import re
from dataclasses import dataclass
from itertools import pairwise

from calculations.findings import warning
from calculations.readers.meters import vocabulary as words
from calculations.readers.meters.header import Content, content_of, is_reading
from calculations.readers.meters.readings import Layout
from calculations.readers.meters.slots import Slots, find_slots
from calculations.readers.meters.value_columns import ValueColumn, choose_values
from calculations.readers.meters.vocabulary import words_of
from calculations.readers.tables import Table, find_columns, match_columns, zone_named_in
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


def plan_of(table: Table) -> Plan:
    _check_header(table)
    contents = [content_of(heading, [row[at] for row in table.sample]) for at, heading in enumerate(table.header)]
    mapped = _mapped_roles(table)
    slots = _slots(table)
    reserved = {*mapped.values(), *(slots.positions if slots else ())}
    roles = _named_roles(table, contents, reserved) | mapped
    roles = _time_roles(table, contents, roles, reserved, by_day=bool(slots)) | {
        name: at for name, at in roles.items() if name not in TIME_ROLES or name in ("timezone", *mapped)
    }
    _check_multiplier(table)
    if slots:
        return Plan("day_rows", roles, [], slots, [])
    explicit = {name: roles.pop(name) for name in ("delivered", "received") if name in roles}
    candidates = [
        at
        for at, content in enumerate(contents)
        if at not in roles.values()
        and (content == "number" or (content in ("text", "empty") and _may_hold_values(table, at, content)))
    ]
    values = choose_values(table, candidates, contents, explicit, has_meter_column="meter_id" in roles)
    return Plan("meter_columns" if any(value.meter for value in values) else "long", roles, values, None, candidates)


def _check_header(table: Table) -> None:
    if not table.sample:
        raise table.faults.refusal("no_rows", "The table has no rows of data.")
    if table.source.header_row is None and sum(map(is_reading, table.preamble)) > 3:
        message = (
            f"There are readings above the header in row {table.header_row}. "
            "Keep one table in a file, or give the header_row of the one to read."
        )
        raise table.faults.refusal("header_needed", message)


def _check_multiplier(table: Table) -> None:
    for at, key in enumerate(table.keys):
        if "multiplier" in key and any(not re.fullmatch(r"(1([.,]0*)?)?", row[at]) for row in table.sample):
            message = "The multiplier was not applied: the values were taken to include it. Check that they do."
            table.run.report(warning("multiplier_ignored", message, where=table.faults.where(column=table.header[at])))


def _mapped_roles(table: Table) -> dict[str, int]:
    chosen = table.source.columns
    if unknown := [repr(name) for name in chosen if name not in words.ALIASES]:
        message = (
            f"A meter table has no column {listed(unknown)} to map. Ours are {listed(list(words.ALIASES), most=30)}."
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


def _named_roles(table: Table, contents: list[Content], reserved: set[int]) -> dict[str, int]:
    aliases = {
        name: others
        for name, others in words.ALIASES.items()
        if name not in words.FOUND_BY_CONTENT and name not in table.source.columns
    }
    header = [
        "" if at in reserved or heading == table.source.column else re.sub(r"\(.*\)|\b(EPT|EST|ET|UTC)$", "", heading)
        for at, heading in enumerate(table.header)
    ]
    roles = {name: positions[0] for name, positions in match_columns(header, aliases).items()}
    if "meter_id" in roles and _holds_readings(table, contents, roles["meter_id"]):
        del roles["meter_id"]
    if "meter_id" in aliases and "meter_id" not in roles:
        # These say too little by themselves, so they count only where their cells repeat.
        for at, key in enumerate(table.keys):
            if key in ("id", "name") and len({row[at] for row in table.sample}) < len(table.sample):
                roles.setdefault("meter_id", at)
    if "direction" in roles and "unit" not in roles and unit_in(table.sample[0][roles["direction"]]):
        roles["unit"] = roles.pop("direction")
    if "direction" in aliases and "direction" not in roles and "type" in table.keys:
        roles["type"] = table.keys.index("type")
    return {name: at for name, at in roles.items() if name not in TIME_ROLES or contents[at] in ("number", "text")}


def _holds_readings(table: Table, contents: list[Content], at: int) -> bool:
    """A column headed `Building` or `Meter (kWh)` may be a load, and not a name."""
    has_fractions = any(re.fullmatch(r"-?\d+[.,]\d+", cell) for cell in {row[at] for row in table.sample})
    if has_fractions or unit_in(table.header[at]):
        return True
    # Names that change from row to row belong to rows that share a time.
    changes = sum(row[at] != below[at] for row, below in pairwise(table.sample))
    stamps = [row[contents.index("stamp")] for row in table.sample] if "stamp" in contents else ["", ""]
    never_shared = changes * 2 > len(table.sample) and len(set(stamps)) == len(stamps)
    return contents[at] == "number" and (never_shared or len(contents) == 2)


def _time_roles(
    table: Table, contents: list[Content], named: dict[str, int], reserved: set[int], *, by_day: bool
) -> dict[str, int]:
    def holding(*kinds: Content) -> list[int]:
        return [at for at, content in enumerate(contents) if content in kinds and at not in reserved]

    if "timestamp" in named:
        return {}
    stamps = [at for at in holding("stamp") if _times_vary([row[at] for row in table.sample])]
    if stamps and not by_day and not named.keys() & {"date", "time"}:
        first, end = _start_and_end(table, stamps)
        return {"timestamp": first} | ({} if end is None else {"end": end})
    roles, end = {}, None
    if "date" in named:
        roles["date"] = named["date"]
    elif dates := holding("date", "stamp"):
        roles["date"], end = _start_and_end(table, dates, timed=bool(holding("time")))
    elif named.keys() >= {"year", "month", "day"}:
        roles = {name: named[name] for name in ("year", "month", "day")}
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
