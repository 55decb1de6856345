"""From the readings of all the files to one series for each meter and direction: in order, and each interval once."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from calculations.calendars.eastern import DAY
from calculations.findings import error, warning
from calculations.readers.meters.oddities import Oddities
from calculations.readers.meters.phases import whole_of
from calculations.readers.meters.readings import Readings, usual_length
from calculations.readers.meters.running_totals import differences
from calculations.readers.series import Direction, Lengths, Series
from calculations.readers.tables import Faults
from calculations.readers.tables.faults import quoted
from calculations.run import Run
from calculations.wording import listed


@dataclass
class _Line:
    """A channel's readings on their way to being a series."""

    starts: NDArray[np.int64]
    seconds: NDArray[np.int64] | int
    kwh: NDArray[np.float64]
    origin: NDArray[np.intp] | None = None
    """Each reading's position among the parts laid end to end. None while nothing has moved."""

    def keep(self, which: NDArray[np.intp]) -> None:
        self.starts, self.kwh = self.starts[which], self.kwh[which]
        self.seconds = self.seconds if isinstance(self.seconds, int) else self.seconds[which]
        self.origin = self.origins(which)

    def origins(self, which: NDArray[np.intp]) -> NDArray[np.intp]:
        return which if self.origin is None else self.origin[which]


def merge(channels: list[Readings], run: Run) -> list[Series]:
    """Delivered before received, and otherwise in order of first appearance."""
    groups: dict[tuple[Direction, str], list[Readings]] = defaultdict(list)
    for readings in channels:
        groups[readings.direction, readings.id].append(readings)
    _check_names(groups, run)
    oddities = Oddities()
    merged = [whole_of(_by_phase(groups[key], oddities), run) for key in sorted(groups, key=lambda key: key[0])]
    oddities.report(run)
    found = [series for series in merged if len(series.starts)]
    if found and (empty := [series for series in merged if not len(series.starts) and series.direction == "delivered"]):
        message = f"Left out, having no readings: {listed([quoted(series.id) for series in empty])}."
        run.report(warning("empty_meter", message, where=empty[0].where))
    _check_scraps(found, run)
    if mixed := [series for series in found if series.other_lengths and 1 < series.interval_minutes < 23 * 60]:
        lengths = listed([f"{seconds / 60:g}" for seconds in np.unique(mixed[0].seconds)])
        message = f"The readings are of different lengths: {lengths} minutes. Each was read at its own length."
        run.report(warning("interval_assumed", message, where=mixed[0].where))
    return found


def _check_scraps(found: list[Series], run: Run) -> None:
    """A misspelled name makes a meter of a few rows, which is then added to the others."""
    most = max((len(series.starts) for series in found), default=0)
    if scraps := [series for series in found if series.direction == "delivered" and len(series.starts) * 50 < most]:
        names = listed([quoted(series.id) for series in scraps])
        message = f"These have far fewer readings than the other meters: {names}. Check that the names are right."
        run.report(warning("few_readings", message, where=scraps[0].where))


def _check_names(groups: dict[tuple[Direction, str], list[Readings]], run: Run) -> None:
    """One meter under two names would be summed as two."""
    faults: dict[str, Faults] = {name: parts[0].faults for (_, name), parts in groups.items()}
    if "" in faults and len(faults) > 1 and any(each.file != faults[""].file for each in faults.values()):
        others = listed([quoted(name) for name in faults if name])
        message = f"This file names no meter, and the others name {others}. Give its meter's name (`meter_id`)."
        run.report(error("meter_id_needed", message, where=faults[""].where()))
    alike: dict[str, list[str]] = defaultdict(list)
    for name in filter(None, faults):
        alike[name.casefold().lstrip("0")].append(name)
    if names := next((names for names in alike.values() if len(names) > 1), None):
        message = f"{listed(list(map(quoted, names)))} count as different meters. If they are one, spell it one way."
        run.report(warning("similar_meters", message, where=faults[names[1]].where()))


def _by_phase(parts: list[Readings], oddities: Oddities) -> dict[str, Series]:
    phases = dict.fromkeys(part.phase for part in parts)
    return {phase: _series([part for part in parts if part.phase == phase], oddities) for phase in phases}


def _series(parts: list[Readings], oddities: Oddities) -> Series:
    line = _joined(parts)
    if (line.starts[1:] <= line.starts[:-1]).any():
        line.keep(np.argsort(line.starts, kind="stable"))
        _merge_repeats(line, parts, oddities)
    if (blank := np.isnan(line.kwh)).any():
        line.keep(np.flatnonzero(~blank))
    ends = line.starts + line.seconds
    if (overlaps := np.flatnonzero(ends[:-1] > line.starts[1:])).size:
        oddities.add("overlap", parts, line.origins(np.union1d(overlaps, overlaps + 1)))
    if parts[0].source.cumulative:
        _take_differences(line, parts, oddities)
    oddities.add("spike", parts, line.origins(_spikes(line)))
    oddities.add("stray_date", parts, line.origins(_strays(line.starts)))
    usual = usual_length(line.seconds) if len(line.starts) else DAY
    minutes = max(1, round(usual / 60))
    return Series(
        id=parts[0].id,
        direction=parts[0].direction,
        interval_minutes=minutes,
        starts=line.starts,
        kwh=line.kwh,
        where=listed(list(dict.fromkeys(part.where for part in parts)), most=3),
        zeros_confirmed=all(part.source.zeros_confirmed for part in parts),
        other_lengths=_other_lengths(line, minutes * 60),
        estimates=_estimates(line, parts),
        paths=tuple(dict.fromkeys(part.source.path for part in parts)),
        timezone=parts[0].timezone,
    )


def _spikes(line: _Line) -> NDArray[np.intp]:
    """Judged against a few hundred readings that are not zero, which keeps it quick."""
    sample = np.sort(np.abs(line.kwh[:: len(line.kwh) // 500 + 1]))
    sample = sample[sample > 0]
    if len(sample) < 20 or np.ptp(line.seconds) > DAY / 2:
        return np.empty(0, np.intp)
    return np.flatnonzero(np.abs(line.kwh) > 100 * sample[(len(sample) - 1) * 98 // 100])


def _strays(starts: NDArray[np.int64]) -> NDArray[np.intp]:
    ends = [(0, 1), (len(starts) - 1, len(starts) - 2)] if len(starts) > 2 else []
    return np.array([end for end, inner in ends if abs(starts[end] - starts[inner]) > 366 * DAY], np.intp)


def _other_lengths(line: _Line, usual: int) -> Lengths | None:
    if np.all(line.seconds == usual):
        return None
    seconds = np.broadcast_to(line.seconds, len(line.starts))
    return Lengths(line.starts[seconds != usual], seconds[seconds != usual])


def _joined(parts: list[Readings]) -> _Line:
    if len(parts) == 1:
        return _Line(parts[0].starts, parts[0].seconds, parts[0].kwh)
    seconds = np.concatenate([np.broadcast_to(part.seconds, len(part.starts)) for part in parts])
    return _Line(np.concatenate([part.starts for part in parts]), seconds, np.concatenate([part.kwh for part in parts]))


def _merge_repeats(line: _Line, parts: list[Readings], oddities: Oddities) -> None:
    is_first = np.diff(line.starts, prepend=line.starts[0] - 1) != 0
    if is_first.all():
        return
    firsts, group = np.flatnonzero(is_first), np.cumsum(is_first) - 1
    known, everyone = ~np.isnan(line.kwh), np.arange(len(group))
    lowest, highest = np.fmin.reduceat(line.kwh, firsts), np.fmax.reduceat(line.kwh, firsts)
    differ = highest - lowest > 1e-9 * np.fmax(np.abs(lowest), np.abs(highest))
    repeated = np.diff(firsts, append=len(group)) > 1
    rule = next((part.source.duplicates for part in parts if part.source.duplicates), None)
    code = "duplicates_resolved" if rule else "duplicates_needed"
    oddities.add(code, parts, line.origins(np.flatnonzero(differ[group] & known)))
    oddities.add("duplicates_merged", parts, line.origins(np.flatnonzero((repeated & ~differ)[group])))
    if rule == "last":
        chosen = np.maximum.reduceat(np.where(known, everyone, firsts[group]), firsts)
    else:
        chosen = np.minimum.reduceat(np.where(known, everyone, len(group)), firsts)
        chosen = np.where(chosen < len(group), chosen, firsts)
    means = np.bincount(group, np.nan_to_num(line.kwh)) / np.bincount(group, known).clip(min=1)
    line.keep(chosen)
    if rule == "mean":
        line.kwh = np.where(differ, means, line.kwh)


def _take_differences(line: _Line, parts: list[Readings], oddities: Oddities) -> None:
    """An interval's energy is the register at its end less the register at its start."""
    sign, first = -1 if parts[0].source.invert else 1, parts[0]
    found = differences(
        line.starts, line.starts + line.seconds, sign * line.kwh, first.timezone, at_end=first.read_at_end
    )
    for code, positions in found.oddities.items():
        oddities.add(code, parts, line.origins(positions))
    line.kwh = sign * found.kwh
    line.keep(np.flatnonzero(~np.isnan(line.kwh)))


def _estimates(line: _Line, parts: list[Readings]) -> dict[str, NDArray[np.int64]]:
    found = {}
    for method in dict.fromkeys(method for part in parts for method in part.estimates):
        marks = np.concatenate([part.estimates.get(method, np.zeros(len(part.starts), bool)) for part in parts])
        found[method] = line.starts[marks if line.origin is None else marks[line.origin]]
    return {method: starts for method, starts in found.items() if starts.size}
