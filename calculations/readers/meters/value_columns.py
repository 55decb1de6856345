"""Which columns hold the readings: one, one for each direction, or one for each meter."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from calculations.findings import InputRefused, note, warning
from calculations.readers.meters import vocabulary as words
from calculations.readers.meters.header import Content
from calculations.readers.meters.vocabulary import words_of
from calculations.readers.series import Direction
from calculations.readers.tables import Table
from calculations.readers.tables.faults import quoted
from calculations.readers.tables.headers import positions_of
from calculations.readers.tables.questions import offer
from calculations.readers.units import is_power, unit_in
from calculations.wording import counted, listed

_UNIT_IN_NAME = re.compile(r"[\s_,-]*[(\[]?(?<![a-z])([km]wh?|wh)(?![a-z])[)\]]?[\s_]*", re.IGNORECASE)
_NOT_A_QUANTITY = re.compile(
    r"|id|no|n|index|year|month|day|days|hour|minute|interval|period|notes?|comments?|remarks?|ptid|version|revision"
    r"|.* (id|uid|number|no|code|flag)|(t|oa|db|air|out\w*|amb\w*) [cf]"
)


class ValueColumn(NamedTuple):
    position: int
    direction: Direction
    meter: str = ""


def choose_values(
    table: Table,
    candidates: Sequence[int],
    contents: Sequence[Content],
    mapped: Mapping[str, int],
    *,
    has_meter_column: bool,
    preferred: re.Pattern[str] | None = None,
) -> list[ValueColumn]:
    source, header = table.source, table.header
    if mapped:
        return [ValueColumn(at, "received" if name == "received" else "delivered") for name, at in mapped.items()]
    if source.column is not None:
        if len(found := positions_of(source.column, header)) != 1:
            problem = "Several columns are headed" if found else "There is no column"
            raise _question(table, candidates, f"{problem} {quoted(source.column)}.")
        return [ValueColumn(found[0], _direction(header[found[0]]))]
    plausible = [at for at in candidates if not is_other_quantity(header[at])]
    if source.layout == "meter_columns" and plausible:
        return _as_meters(table, plausible, candidates)
    if preferred and len(found := [at for at in candidates if preferred.search(header[at])]) == 1:
        return [ValueColumn(found[0], "delivered")]
    if preferred:
        plausible = [at for at in plausible if "J" not in (unit_in(header[at]) or "") or "lectric" in header[at]]
    fitting = _best_fitting(table, plausible, contents)
    fitting = [at for at in fitting if not _is_extreme(header[at])] or fitting
    if not fitting:
        raise _question(table, candidates, "No column looks like readings of electric energy or power.")
    if directions := _by_direction(table, fitting):
        return directions
    may_be_meters = source.layout is None and not has_meter_column and not preferred
    if may_be_meters and _are_meters([header[at] for at in fitting]):
        return _as_meters(table, fitting, candidates)
    advice = (
        ""
        if has_meter_column
        else " If each is a meter of its own, say that there is a column for each (`layout`: meter_columns)."
    )
    raise _question(table, fitting, "More than one column could hold the readings.", advice)


def _question(table: Table, candidates: Sequence[int], problem: str, advice: str = "") -> InputRefused:
    headings = [table.header[at] for at in candidates] or table.header
    offer(table.run, table.file, "column", headings)
    choices = listed(list(map(quoted, headings)), joiner="or", most=30)
    return table.faults.refusal("column_needed", f"{problem} Say which column to read: {choices}.{advice}")


def is_other_quantity(heading: str) -> bool:
    found = words_of(heading)
    if unit_in(heading):
        return bool(re.search(r"\b(cost|price|gas|reactive|apparent|steam|district|propane)\b", found))
    if words.METER_WORDS.search(found) and not re.search(r" (id|uid|number|no)$", found):
        return False
    has_other_unit = re.search(r"°|[(\[][CFVA%$][)\]]", heading)
    return bool(words.OTHER_QUANTITY_WORDS.search(found) or _NOT_A_QUANTITY.fullmatch(found) or has_other_unit)


def _is_extreme(heading: str) -> bool:
    return is_power(unit_in(heading) or "") and bool(words.EXTREME_WORDS.search(words_of(heading)))


def _best_fitting(table: Table, plausible: list[int], contents: Sequence[Content]) -> list[int]:
    units = {at: unit_in(table.header[at]) for at in plausible}
    with_unit = [at for at in plausible if units[at]]
    rivals = [at for at in plausible if units[at] or _names_a_load(table.header[at])] if with_unit else plausible
    fitting = [at for at in with_unit if units[at] == table.source.unit] or rivals
    filled = [at for at in fitting if contents[at] != "empty"]
    # A meter may start later than the first rows, so its empty column stays. So does an empty direction.
    names = [table.header[at] for at in fitting]
    if len(filled) > 1 or (len(fitting) > 1 and (with_unit or all(map(_names_a_meter, names)))):
        return fitting
    return filled or fitting


def _names_a_load(heading: str) -> bool:
    found = words_of(heading)
    is_load = words.LOAD_WORDS.search(found) and not re.search(r"\b(factor|percent|pct|ratio|type)\b", found)
    return bool(is_load or words.METER_WORDS.search(found) or words.names_a_unit(heading))


def _direction(heading: str) -> Direction:
    return "received" if words.RECEIVED_WORDS.search(words_of(heading)) else "delivered"


def _by_direction(table: Table, fitting: list[int]) -> list[ValueColumn]:
    columns = [ValueColumn(at, _direction(table.header[at])) for at in fitting]
    if len(columns) == 1:
        return columns
    columns = [column for column in columns if "net" not in words_of(table.header[column.position]).split()]
    return columns if sorted(column.direction for column in columns) == ["delivered", "received"] else []


def _name(heading: str) -> str:
    return _UNIT_IN_NAME.sub(" ", heading).strip()


def _is_total(heading: str) -> bool:
    return bool(words.TOTAL_WORDS.search(words_of(heading)))


def _names_a_meter(heading: str) -> bool:
    found = words_of(_name(heading))
    return bool(words.METER_WORDS.search(found) or re.fullmatch(r"[a-z]{0,3} ?\d+", found))


def _are_meters(headings: list[str]) -> bool:
    """Whether the headings name things, and not quantities or variants of one quantity."""
    headings = [heading for heading in headings if not _is_total(heading)]
    names = [words_of(_name(heading)) for heading in headings]
    if len(names) < 2 or len(set(names)) < len(names) or len(set(map(unit_in, headings))) > 1:
        return False
    if all(words.METER_WORDS.search(name) or re.fullmatch(r"\d+", name) for name in names) and len(names) > 4:
        return True
    doubtful = (words.QUALIFIER_WORDS, words.RECEIVED_WORDS, words.DELIVERED_WORDS, words.LOAD_WORDS)
    return all(
        name and not any(pattern.search(name) for pattern in doubtful[: 2 if words.METER_WORDS.search(name) else 4])
        for name in names
    )


def _as_meters(table: Table, positions: list[int], candidates: Sequence[int]) -> list[ValueColumn]:
    if others := [quoted(table.header[at]) for at in candidates if at not in positions]:
        message = f"Not read as meters: {listed(others)}. If any is one, put the unit in every meter's heading."
        table.run.report(warning("columns_skipped", message, where=table.where))
    totals = [at for at in positions if _is_total(table.header[at]) and len(positions) > 1]
    for at in totals:
        where = table.faults.where(column=table.header[at])
        table.run.report(note("totals_column", "Left out, as a total of the other columns.", where=where))
    meters = [
        ValueColumn(at, _direction(table.header[at]), _name(table.header[at]) or table.header[at])
        for at in positions
        if at not in totals
    ]
    if table.source.layout is None:
        message = (
            f"The columns were read as {counted(len(meters), 'meter')}: {listed([meter.meter for meter in meters])}. "
            "If only one of them is wanted, give its column."
        )
        certain = all(_names_a_meter(meter.meter) for meter in meters)
        table.run.report((note if certain else warning)("layout_assumed", message, where=table.where))
    return meters
