"""The sample's sites, and which logger stood at which."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from calculations.findings import error
from calculations.methods.sampling.inputs import folded
from calculations.readers.loggers import Log
from calculations.readers.sources import Source
from calculations.readers.tables import Cells, Table, find_columns, open_table, parse_numbers
from calculations.run import Run
from calculations.wording import listed

COLUMNS = {
    "logger": ["logger id", "logger name", "logger no", "logger number", "logger #", "file", "file name"],
    "serial": ["serial number", "serial no", "serial #", "s/n", "logger serial", "logger serial number", "logger s/n"],
    "site": ["site id", "site name", "site no", "site number", "facility", "location", "project id", "name", "id"],
    "connected_kw": ["connected load kw", "connected load", "controlled kw", "circuit kw", "load kw", "kw"],
    "connected_watts": ["connected w", "connected load w", "connected load watts", "circuit watts", "watts"],
}
_NAMES = ("site", "logger", "serial")


@dataclass(frozen=True, eq=False)
class Site:
    """A row of the sample: one sampled unit, however many loggers it had."""

    name: str
    keys: tuple[str, ...]
    """Its logger's name and serial number, where the sample gives them."""
    label: str
    """Its site's own name, which several rows can share."""
    connected_kw: float | None
    place: str


def read_sites(sources: list[Source], run: Run) -> list[Site]:
    sites = [site for source in sources for site in _read(source, run)]
    counts = Counter(folded(site.name) for site in sites if site.name)
    if len({site.connected_kw is None for site in sites}) > 1:
        run.report(
            error("load_missing", "Give the connected load in every table of the sample, or in none.", where="sample")
        )
    if repeated := [site for site in sites if counts[folded(site.name)] > 1]:
        names = listed(list(dict.fromkeys(site.name for site in repeated)))
        message = f"Each site or logger must be listed once, but there is more than one row for {names}."
        run.report(error("repeated_unit", message, where=listed([site.place for site in repeated], most=4)))
    run.stop_on_errors()
    return sites


def _read(source: Source, run: Run) -> Iterator[Site]:
    table = open_table(source, run, COLUMNS)
    found = find_columns(table, COLUMNS)
    if not found.keys() & set(_NAMES):
        find_columns(table, COLUMNS, required=["logger"])
    cells = table.records(found.values())
    site, logger, serial = (_names(cells, found.get(name)) for name in _NAMES)
    loads, rows_of_site = _loads(table, cells, found), Counter(map(folded, site))
    for at, row in enumerate(cells.rows):
        key = logger[at] or serial[at]
        name = f"{site[at]}, {key}" if site[at] and key and rows_of_site[folded(site[at])] > 1 else site[at] or key
        table.faults.add("value_missing", "The row names no site and no logger.", [] if name else [row])
        keys = tuple(filter(None, (serial[at], logger[at])))
        yield Site(name, keys, site[at], loads[at], table.faults.where(row))


def _names(cells: Cells, position: int | None) -> list[str]:
    if position is None:
        return [""] * len(cells)
    return list(np.where(cells[position].blank(), "", cells[position].strings()).tolist())


def _loads(table: Table, cells: Cells, found: dict[str, int]) -> Sequence[float | None]:
    for name, per_kw in (("connected_kw", 1), ("connected_watts", 1000)):
        if name in found:
            kw = parse_numbers(cells[found[name]], required=True) / per_kw
            cells[found[name]].fault("not_positive", "A connected load must be above zero.", kw <= 0)
            return list(kw.tolist())
    likely = [heading for heading in table.header if re.search(r"(?i)kw(?!h)|watt|load|weight", heading)]
    if likely and "connected_kw" not in table.source.columns:
        message = "This may be each site's connected load. Map it as that, or say that the table has none."
        raise table.faults.refusal("columns_needed", message, likely[0])
    return [None] * len(cells)


def _words(name: str) -> tuple[str, ...]:
    """`Site_007.csv` and `site 7` have the same."""
    bare = re.sub(r"\.(csv|txt|xlsx?|hobo|log)$", "", folded(name))
    return tuple(word.lstrip("0") or "0" for word in re.findall(r"[^\W\d_]+|\d+", bare))


class Matcher:
    def __init__(self, sites: list[Site]) -> None:
        self._by_key: dict[tuple[str, ...], list[Site]] = {}
        self._by_label: dict[tuple[str, ...], list[Site]] = {}
        for site in sites:
            for key in set(map(_words, site.keys)):
                self._by_key.setdefault(key, []).append(site)
            self._by_label.setdefault(_words(site.label), []).append(site)

    def candidates(self, log: Log) -> list[Site]:
        """The sites that fit best: by a whole name before a part of one, and by the logger's before the site's."""
        names = [words for name in (log.serial, log.id, *log.aliases) if (words := _words(name))]
        for index in (self._by_key, self._by_label):
            if sites := next((index[name] for name in names if name in index), None):
                # One logger can serve two sites in turn, and then its title tells which.
                named = [site for site in sites if _words(site.label) in names]
                return named or sites
        parts = {part for name in names for part in _parts(name)}
        for index in (self._by_key, self._by_label):
            found = [part for part in parts if part in index]
            whole = [part for part in found if not any(part in _parts(other) for other in found if other != part)]
            if whole:
                return list(dict.fromkeys(site for part in sorted(whole) for site in index[part]))
        return []


def _parts(words: tuple[str, ...]) -> set[tuple[str, ...]]:
    """Its runs of words. A short number alone could be anything, such as a floor or a month."""
    runs = (words[start:end] for start in range(len(words)) for end in range(start + 1, len(words) + 1))
    return {run for run in runs if not all(map(str.isdigit, run)) or (len(run) == 1 and len(run[0]) >= 6)}
