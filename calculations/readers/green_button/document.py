"""Streams a Green Button file into its entries, keeping only their links, a few fields and the readings.

Namespaces are ignored, because utilities misspell them and leave prefixes undeclared.
"""

import math
from array import array
from dataclasses import dataclass, field
from datetime import datetime
from typing import BinaryIO, NoReturn
from xml.parsers import expat

from calculations.findings import InputRefused, error
from calculations.readers.green_button import codes

MAX_DEPTH = 64
MAX_ENTRIES = 500_000
_MAX_NAMES = 2_000
_MAX_LINKS = 10_000
_MAX_TOKEN = 1 << 20
_CHUNK = 1 << 16
_YEAR_2200 = 7_258_118_400
_LONGEST_READING = 400 * 86400

OTHER_PAGE = "page"
"""The kind of an entry that stands for a link to the feed's next or previous page."""
_RESOURCES = {"UsagePoint", "MeterReading", "ReadingType", "IntervalBlock"}
_FIELDS = {
    "accumulationBehaviour",
    "commodity",
    "consumptionTier",
    "cpp",
    "dataQualifier",
    "defaultQuality",
    "flowDirection",
    "intervalLength",
    "kind",
    "phase",
    "powerOfTenMultiplier",
    "tou",
    "uom",
}
_READING_FIELDS = {"start", "duration", "value"}
_QUALITY_FIELDS = {"quality", "ReadingQuality", "readingQuality"}
_DOUBTS = {*codes.DOUBTS, codes.MISSING, codes.UNKNOWN_QUALITY}
_QUALITIES = {str(code): code for code in codes.QUALITIES} | codes.QUALITY_WORDS


@dataclass(slots=True)
class Period:
    """What an IntervalBlock says of all its readings; 0 where it says nothing. Some utilities add a length and unit."""

    first: int
    """The position of its first reading among the entry's."""
    start: float = 0
    duration: float = 0
    length: float = 0
    unit: str = ""


@dataclass(eq=False, slots=True)
class Entry:
    line: int
    kind: str = ""
    links: list[tuple[str, str]] = field(default_factory=list)
    fields: dict[str, str] = field(default_factory=dict)
    readings: array = field(default_factory=lambda: array("d"))
    """Start, duration, value and quality of each reading in turn. NaN stands for what is not given."""
    periods: list[Period] = field(default_factory=lambda: [Period(0)])
    unknown_quality: str = ""
    """An example, if a reading has one."""

    def hrefs(self, *relations: str) -> list[str]:
        return [href for relation, href in self.links if relation in relations]


def read_entries(stream: BinaryIO, where: str) -> list[Entry]:
    return _Reader(where).read(stream)


class _Reader:
    def __init__(self, where: str) -> None:
        self.where = where
        self.entries: list[Entry] = []
        self.entry = Entry(1)
        self.reading: dict[str, str] | None = None
        self.quality = codes.NO_QUALITY
        self.names: dict[str, str] = {}
        self.path: list[str] = []
        self.text = ""
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self._open
        self.parser.EndElementHandler = self._close
        self.parser.CharacterDataHandler = self._characters
        self.parser.StartDoctypeDeclHandler = self._doctype

    def read(self, stream: BinaryIO) -> list[Entry]:
        fed, chunk = 0, stream.read(_CHUNK).lstrip()
        try:
            while chunk:
                self.parser.Parse(chunk, False)
                fed += len(chunk)
                if fed - self.parser.CurrentByteIndex > 4 * _MAX_TOKEN:
                    self._refuse("xml_limit", "A tag or comment is far longer than any in a Green Button file.")
                chunk = stream.read(_CHUNK)
            self.parser.Parse(b"", True)
        except expat.ExpatError as fault:
            message = f"The XML is broken or cut short ({expat.ErrorString(fault.code)}). Download the file again."
            self._refuse("bad_xml", message)
        except (LookupError, ValueError):
            self._refuse("bad_xml", "The XML declares an encoding that cannot be read. Save it as UTF-8.")
        self._finish_entry()
        return self.entries

    def _refuse(self, code: str, message: str) -> NoReturn:
        raise InputRefused(error(code, message, where=f"{self.where}, line {self.parser.CurrentLineNumber}")) from None

    def _doctype(self, *declaration: object) -> None:
        """Entities can only be declared in a DOCTYPE, so refusing it stops both expansion and outside files."""
        message = "The file has a DOCTYPE, which can declare XML entities. Green Button files have none."
        self._refuse("xml_entities", message)

    def _characters(self, text: str) -> None:
        if len(self.text) < 1000:
            self.text = (self.text + text).lstrip()

    def _open(self, tag: str, attributes: dict[str, str]) -> None:
        name = self.names.get(tag) or self._learn(tag)
        self.path.append(name)
        self.text = ""
        if len(self.path) > MAX_DEPTH:
            self._refuse("xml_limit", f"The XML is nested more than {MAX_DEPTH} deep.")
        for attribute in attributes:
            self._learn(attribute)
        if name == "IntervalReading":
            self.reading, self.quality = {}, codes.NO_QUALITY
        elif name == "entry":
            self._finish_entry()
        elif name in _RESOURCES:
            if self.entry.kind not in ("", name):
                self._finish_entry()
            self.entry.kind = name
            if self.entry.readings:
                self.entry.periods.append(Period(len(self.entry.readings) // 4))
        elif name == "link" and attributes.get("rel", "").lower() in ("next", "prev", "previous"):
            self._keep(Entry(self.parser.CurrentLineNumber, OTHER_PAGE))
        elif name == "link" and "entry" in self.path:
            self.entry.links.append((attributes.get("rel", "").lower(), attributes.get("href", "")[:1000]))
            if len(self.entry.links) > _MAX_LINKS:
                self._refuse("xml_limit", f"An entry has more than {_MAX_LINKS:,} links.")

    def _learn(self, tag: str) -> str:
        if len(self.names) > _MAX_NAMES:
            self._refuse("xml_limit", f"The XML uses more than {_MAX_NAMES:,} names, so it is not Green Button data.")
        return self.names.setdefault(tag, tag.rpartition(":")[2])

    def _close(self, tag: str) -> None:
        name = self.path.pop()
        if self.reading is not None:
            if name == "IntervalReading":
                self._add(self.reading)
                self.reading = None
            elif name in _READING_FIELDS:
                self.reading[name] = self.text.strip()
            elif name in _QUALITY_FIELDS and self.text:
                self._add_quality(self.text.strip())
        elif self.path[-2:] == ["IntervalBlock", "interval"] or self.path[-1:] == ["IntervalBlock"]:
            self._describe_block(name, self.text.strip())
        elif name == "entry":
            self._finish_entry()
        elif name in _FIELDS and self.path[-1:] in (["ReadingType"], ["ServiceCategory"]):
            self.entry.fields[name] = self.text.strip()
        self.text = ""

    def _finish_entry(self) -> None:
        if self.entry.kind or self.entry.readings:
            self._keep(self.entry)
        self.entry = Entry(self.parser.CurrentLineNumber)

    def _keep(self, entry: Entry) -> None:
        self.entries.append(entry)
        if len(self.entries) > MAX_ENTRIES:
            self._refuse("xml_limit", f"The feed has more than {MAX_ENTRIES:,} entries. Split it.")

    def _describe_block(self, name: str, text: str) -> None:
        """Most feeds have no use for the block's interval, so a faulty one counts as none."""
        period = self.entry.periods[-1]
        seconds = int(text) if text.isascii() and text.isdecimal() and len(text) < 10 else 0
        if name == "start":
            period.start = _seconds_since_1970(text) or 0
        elif name == "duration":
            period.duration = seconds
        elif name == "secondsPerInterval":
            period.length = seconds
        elif name == "unitOfMeasure":
            period.unit = text

    def _add_quality(self, spelled: str) -> None:
        """A reading can carry several codes, and one that casts doubt on it must not be overwritten."""
        code = _QUALITIES.get(spelled.lower(), codes.UNKNOWN_QUALITY)
        if code == codes.UNKNOWN_QUALITY:
            self.entry.unknown_quality = spelled
        if self.quality not in _DOUBTS or code in (codes.UNKNOWN_QUALITY, codes.MISSING):
            self.quality = code

    def _add(self, reading: dict[str, str]) -> None:
        duration = self._number(reading, "duration")
        if duration < 0 or duration > _LONGEST_READING:
            self._refuse("bad_reading", f"A reading lasts {duration:,.0f} seconds, which cannot be.")
        self.entry.readings.extend((self._start(reading), duration, self._number(reading, "value"), self.quality))

    def _number(self, reading: dict[str, str], name: str) -> float:
        if not (spelled := reading.get(name)):
            return math.nan
        try:
            number = float(spelled)
        except ValueError:
            number = math.inf
        if not abs(number) < 1e30:
            self._refuse("bad_reading", f"A reading's {name} is {spelled[:40]!r}, which is not a usable number.")
        return number

    def _start(self, reading: dict[str, str]) -> float:
        if (spelled := reading.get("start")) is None:
            return math.nan
        if (start := _seconds_since_1970(spelled)) is None:
            self._refuse("bad_reading", f"A reading's start is {spelled[:40]!r}, and not a time in seconds since 1970.")
        return start


def _seconds_since_1970(spelled: str) -> float | None:
    """Some utilities write milliseconds, or an ISO time with its offset."""
    try:
        start = float(spelled)
        start = start / 1000 if start > 1e11 else start
    except ValueError:
        start = _iso_seconds(spelled)
    return start if 0 < start < _YEAR_2200 else None


def _iso_seconds(spelled: str) -> float:
    try:
        moment = datetime.fromisoformat(spelled)
    except ValueError:
        return math.nan
    return moment.timestamp() if moment.tzinfo else math.nan
