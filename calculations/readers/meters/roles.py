"""The columns that describe a table's readings, as their headings show them or, failing that, their cells."""

import re
from itertools import pairwise

import numpy as np

from calculations.readers.meters import codes
from calculations.readers.meters import vocabulary as words
from calculations.readers.meters.header import Content
from calculations.readers.meters.vocabulary import words_of
from calculations.readers.meters.zones import is_zone
from calculations.readers.tables import Column, Table, match_columns
from calculations.readers.tables.cells import MISSING_MARKS
from calculations.readers.units import unit_in

_MOST_CODES = 40
_OTHER_UNIT = re.compile(r"[km]?va(r|h|rh)|[km]va|therms?|[cm]cf|volts|amps")


def add_role(roles: dict[str, int], role: str, at: int) -> None:
    """A table may have several columns of one role. The second is `quality 2`, and so on."""
    taken = positions_with(roles, role)
    if at not in taken:
        roles[f"{role} {len(taken) + 1}" if taken else role] = at


def positions_with(roles: dict[str, int], role: str) -> list[int]:
    return [at for name, at in roles.items() if name.split()[0] == role]


def roles_by_heading(
    table: Table, contents: list[Content], reserved: set[int], given: dict[str, int]
) -> dict[str, int]:
    """Those `given` stand. One that the source maps, even to no column, is not looked for."""
    closed = {*table.source.columns, *words.FOUND_BY_CONTENT}
    header = [
        "" if at in reserved or heading == table.source.column else re.sub(r"\(.*\)|\b(EPT|EST|ET|UTC)$", "", heading)
        for at, heading in enumerate(table.header)
    ]
    aliases = {name: others for name, others in words.ALIASES.items() if name not in {*closed, *given}}
    found = {name: positions[0] for name, positions in match_columns(header, aliases).items()}
    roles = given | {name: at for name, at in found.items() if _can_be(name, table, contents, at)}
    for at, heading in enumerate(header):
        role = _role_named(words_of(heading)) if at not in roles.values() and not unit_in(table.header[at]) else None
        is_free = role and role not in closed and (role not in roles or role in ("quality", "direction"))
        if role and is_free and _can_be(role, table, contents, at):
            add_role(roles, role, at)
    if "meter_id" not in {*closed, *roles}:
        # These say too little by themselves, so they count only where their cells repeat.
        for at, heading in enumerate(header):
            repeats = len({row[at] for row in table.sample}) < len(table.sample)
            if words_of(heading) in ("id", "name") and repeats:
                roles.setdefault("meter_id", at)
    if "direction" in roles and "unit" not in roles and any(unit_in(row[roles["direction"]]) for row in table.sample):
        roles["unit"] = roles.pop("direction")
    return roles


def _role_named(found: str) -> str | None:
    if words.HARMLESS_WORDS.search(found):
        return None
    return next((role for role, pattern in words.ROLE_WORDS.items() if pattern.search(found)), None)


def _can_be(role: str, table: Table, contents: list[Content], at: int) -> bool:
    cells = {row[at] for row in table.sample}
    if role == "meter_id":
        is_clock = all(map(is_zone, cells)) and contents[at] == "text"
        return contents[at] in ("text", "number", "empty") and not is_clock and not _holds_readings(table, contents, at)
    if role in ("quality", "direction", "unit", "phase", "commodity"):
        is_code = len(cells) <= 12 and not _has_fractions(cells) and contents.count("number") > 1
        is_plain = not re.fullmatch(r"actual|estimated?", table.keys[at]) or cells <= {"0", "1", ""}
        return contents[at] in ("text", "empty") or (contents[at] == "number" and is_code and is_plain)
    if role == "timezone":
        return contents[at] != "empty"
    return role in ("estimate_method", "duration") or contents[at] in ("number", "text")


def _has_fractions(cells: set[str]) -> bool:
    return any(re.fullmatch(r"-?\d*[.,]\d*[1-9]\d*", cell) for cell in cells)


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


def is_per_meter(column: Column, meter: Column | None) -> bool:
    """Whether all of a meter's rows have the same text in the column."""
    texts, of_row = column.distinct()
    if meter is None or len(texts) == 1:
        return len(texts) == 1
    names, of_meter = meter.distinct()
    last = np.zeros(len(names), of_row.dtype)
    last[of_meter] = of_row
    return bool((last[of_meter] == of_row).all())


def roles_by_cells(column: Column, meter: Column | None) -> list[str]:
    """What a column is whose heading does not say, if all of its cells together do."""
    found = column.distinct()[0]
    if len(found) > _MOST_CODES:
        return []
    texts = [text for text in found.to_pylist() if text.lower() not in MISSING_MARKS or text.lower() == "missing"]
    if codes.is_edi(column.heading, texts):
        return ["quality", "direction"]
    statuses = codes.statuses_of(column.heading, [text for text in texts if len(text) > 2])
    is_unit = [bool(unit_in(text) or _OTHER_UNIT.fullmatch(text.lower())) for text in texts]
    varies = not is_per_meter(column, meter)
    tests = {
        "unit": any(is_unit)
        and all(unit or words.is_other_unit(text) for unit, text in zip(is_unit, texts, strict=True)),
        "commodity": any(map(codes.is_other_commodity, texts)),
        "direction": (varies and bool(codes.opposites(texts)))
        or any(codes.is_only_a_direction(text) and _is_outward(text, len(texts)) for text in texts),
        "quality": bool({"missing", "estimated", "doubtful"} & set(statuses))
        or (varies and _are_statuses(column, texts)),
        "timezone": _are_zones(texts),
        "phase": len(texts) > 1 and all(re.match(r"(?i)ph|l\d|total", text) for text in texts),
    }
    roles = [role for role, holds in tests.items() if holds]
    return roles if roles == ["commodity", "direction"] else roles[:1]


def _are_zones(texts: list[str]) -> bool:
    """A name like `US/Pacific` can be nothing else, so a stray cell beside it is a fault and hides no clock."""
    zones = [text for text in texts if is_zone(text) and not re.fullmatch(r"[-+\d:.]+|\w\w?", text)]
    return bool(zones) and (len(zones) == len(texts) or any("/" in zone for zone in zones))


def _are_statuses(column: Column, texts: list[str]) -> bool:
    """Codes under a heading like `Type` or `Code` could say anything of a reading, so they too must be known."""
    is_coded = words.is_status_heading(column.heading) and len(texts) <= 6 and all(len(text) <= 4 for text in texts)
    return is_coded or codes.has_all_clear(texts) or ("E" in texts and set(texts) <= {"A", "E", "M"})


def _is_outward(text: str, among: int) -> bool:
    flow = codes.flows_of("", [text])[0]
    return flow == "received" or (among > 1 and flow != "delivered")
