"""The columns that hold neither the readings nor anything that their headings show."""

import re
from typing import NamedTuple

from calculations.readers.meters import vocabulary as words
from calculations.readers.meters.header import Content
from calculations.readers.meters.roles import add_role, positions_with
from calculations.readers.meters.value_columns import is_other_quantity
from calculations.readers.meters.vocabulary import words_of
from calculations.readers.tables import Table
from calculations.readers.units import unit_in


class Unread(NamedTuple):
    roles: dict[str, int]
    harmless: dict[int, str]
    others: list[int]
    owners: dict[int, int]


def sort_unread(
    table: Table, contents: list[Content], roles: dict[str, int], values: list[int], known: set[int]
) -> Unread:
    """`known` are those that the export's description or the source says to ignore."""
    owners = _owners(table, contents, roles, values)
    harmless = {at: "The status of a column that was not read" for at, of in owners.items() if of not in values}
    kept: dict[str, int] = {}
    for role, at in roles.items():
        if at not in harmless:
            add_role(kept, role.split()[0], at)
    others = []
    for at in sorted(set(range(len(contents))) - {*roles.values(), *values}):
        if why := "Not about the readings" if at in known else _why_harmless(table.header[at], contents[at]):
            harmless[at] = why
        elif contents[at] != "number" or _holds_codes(table, at):
            others.append(at)
    return Unread(kept, harmless, others, owners)


def _why_harmless(heading: str, content: Content) -> str | None:
    found = words_of(heading)
    if content in ("stamp", "date", "time") or found in ("year", "month", "day", "hour", "minute"):
        return "Another date or time"
    if words.HARMLESS_WORDS.search(found) and not unit_in(heading):
        return "Not about the readings"
    if content == "number" and not _names_something(found):
        if is_other_quantity(heading):
            return "Not electric energy or power"
        if words.TOTAL_WORDS.fullmatch(found):
            return "A total of other columns"
    return None


def _names_something(found: str) -> bool:
    return bool(re.search(r"\b(id|uid|ptid|number|no|code|flag)$", found))


def _holds_codes(table: Table, at: int) -> bool:
    cells = {row[at] for row in table.sample}
    is_few = len(cells) <= 12 and len(cells) * 4 <= len(table.sample) and not unit_in(table.header[at])
    return _names_something(words_of(table.header[at])) or (is_few and all(cell.isdigit() for cell in cells - {""}))


def _owners(table: Table, contents: list[Content], roles: dict[str, int], values: list[int]) -> dict[int, int]:
    """A status is one column's if it has that column's name, or if each of several follows its own."""
    statuses = positions_with(roles, "quality")
    numbers = [at for at, content in enumerate(contents) if content == "number" and at not in roles.values()]
    if len(statuses) > 1 and all(each - 1 in values for each in statuses):
        return {at: at - 1 for at in statuses}
    owners = {}
    for at in statuses if len(numbers) > 1 and "quality" not in table.source.columns else ():
        subject = words.subject_of_status(table.header[at])
        named = [each for each in numbers if subject and subject <= set(words_of(table.header[each]).split())]
        if len(named) == 1:
            owners[at] = named[0]
        elif len(statuses) == len(numbers) and all(each - 1 in numbers for each in statuses):
            owners[at] = at - 1
    return owners
