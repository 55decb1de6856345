"""Follows a feed's links from each block of readings to its reading type and its usage point."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from calculations.findings import InputRefused, error
from calculations.readers.green_button.document import Entry

_SERVICE = re.compile(r"^.*?/resource/|^[a-z]+://[^/]*", re.IGNORECASE)


@dataclass
class Channel:
    """One MeterReading: a usage point's readings of one type."""

    meter: str
    service: str
    """The usage point's kind of service: 0 is electricity."""
    reading_type: dict[str, str]
    line: int
    blocks: list[Entry] = field(default_factory=list)


def channels(entries: list[Entry], where: str) -> list[Channel]:
    blocks = _owners(entries, "MeterReading", [entry for entry in entries if entry.readings], where)
    readings = list(dict.fromkeys(blocks.values()))
    points = _owners(entries, "UsagePoint", readings, where)
    types = _reading_types(entries, readings, where)
    names = _names(list(points.values()))
    found = {
        reading: Channel(names[points[reading]], points[reading].fields.get("kind", ""), types[reading], reading.line)
        for reading in readings
    }
    for block, reading in blocks.items():
        found[reading].blocks.append(block)
    return list(found.values())


def _path(href: str) -> str:
    """One feed can give the same resource with and without the server's address."""
    return _SERVICE.sub("", href.strip()).strip("/")


def _ancestors(entry: Entry) -> Iterator[str]:
    for href in entry.hrefs("self", "up"):
        parts = _path(href).split("/")
        yield from ("/".join(parts[:length]) for length in range(len(parts), 0, -1))


def _owners(entries: list[Entry], kind: str, children: list[Entry], where: str) -> dict[Entry, Entry]:
    """Each child's parent: the one that links to it or holds its address, or else the only one there is.

    Where addresses repeat or are absent, the file's order decides: a parent stands before its children.
    """
    parents = [entry for entry in entries if entry.kind == kind] or [Entry(1)]
    by_path: dict[str, Entry] = {}
    for parent in reversed(parents):
        by_path |= _claims(parent)
    wanted, owners, latest = set(children), {}, None
    for entry in entries:
        if entry.kind == kind:
            by_path |= _claims(entry)
            latest = entry
        if entry in wanted:
            owners[entry] = next((by_path[path] for path in _ancestors(entry) if path in by_path), latest)
    for child in children:
        if owners.get(child) is None and len(parents) > 1:
            message = f"The feed does not say which {kind} these readings belong to."
            raise InputRefused(error("unlinked_readings", message, where=f"{where}, line {child.line}"))
    return {child: owners.get(child) or parents[0] for child in children}


def _claims(parent: Entry) -> dict[str, Entry]:
    return {path: parent for path in map(_path, parent.hrefs("self", "related")) if path}


def _type_key(href: str) -> str:
    return _path(href).rpartition("ReadingType")[2].strip("/")


def _reading_types(entries: list[Entry], readings: list[Entry], where: str) -> dict[Entry, dict[str, str]]:
    """A wrong type is a wrong unit or direction, so without a link the candidates must all agree.

    In a file with no type at all, the blocks or the source have to give the unit.
    """
    types = [entry for entry in entries if entry.kind == "ReadingType"]
    if not types:
        return {reading: {} for reading in readings}
    by_path, by_key = defaultdict(list), defaultdict(list)
    for entry in types:
        for href in entry.hrefs("self"):
            by_path[_path(href)].append(entry)
            by_key[_type_key(href)].append(entry)

    def linked(reading: Entry) -> list[Entry]:
        related = reading.hrefs("related")
        exact = [entry for href in related for entry in by_path.get(_path(href), [])]
        return exact or [
            entry for href in related if "ReadingType" in href for entry in by_key.get(_type_key(href), [])
        ]

    candidates = {reading: linked(reading) for reading in readings}
    taken = {entry for found in candidates.values() for entry in found}
    spare = [entry for entry in types if entry not in taken]
    chosen = {}
    for reading in readings:
        found = candidates[reading] or spare
        if not found or any(entry.fields != found[0].fields for entry in found):
            message = (
                f"These readings link to {'several different ReadingTypes or to none' if found else 'no ReadingType'}, "
                "so their unit and direction are not known. Download the data again, or as CSV."
            )
            raise InputRefused(error("no_reading_type", message, where=f"{where}, line {reading.line}"))
        chosen[reading] = found[0].fields
    return chosen


def _names(points: list[Entry]) -> dict[Entry, str]:
    """The last part of each usage point's address, or all of it where two points would share a name."""
    unique = list(dict.fromkeys(points))
    unnamed = "" if len(unique) == 1 else "usage point {}"
    paths = {
        point: _path(next(iter(point.hrefs("self")), "")) or unnamed.format(number)
        for number, point in enumerate(unique, 1)
    }
    ends = Counter(path.rpartition("/")[2] for path in set(paths.values()))
    return {point: end if ends[end := path.rpartition("/")[2]] == 1 else path for point, path in paths.items()}
