"""A Green Button file's electricity readings, in kWh."""

from collections import defaultdict
from dataclasses import dataclass
from typing import BinaryIO

import numpy as np
from numpy.typing import NDArray

from calculations.findings import InputRefused, error, note, warning
from calculations.readers.green_button.channels import ChannelReader, Energy, NotUsable, Rows
from calculations.readers.green_button.codes import ESTIMATES, QUESTIONABLE
from calculations.readers.green_button.document import OTHER_PAGE, read_entries
from calculations.readers.green_button.links import channels
from calculations.readers.green_button.parts import combined
from calculations.readers.series import Direction
from calculations.readers.sources import Source
from calculations.run import Run
from calculations.wording import counted, listed


@dataclass(frozen=True)
class Feed:
    """One usage point's readings in one direction, in the file's order and with any repeats left in."""

    id: str
    direction: Direction
    starts: NDArray[np.int64]
    durations: NDArray[np.int64]
    kwh: NDArray[np.float64]
    quality: NDArray[np.int8]
    """ESPI's code for each reading, or one of ours below zero. `ESTIMATE_METHODS` says how an estimate was made."""

    @property
    def estimated(self) -> NDArray[np.bool_]:
        return np.isin(self.quality, ESTIMATES)


def read_green_button(stream: BinaryIO, where: str, run: Run, source: Source | None = None) -> list[Feed]:
    """Every usage point's electricity, delivered before received. Refuses a file that holds none.

    The `source` only answers what the file leaves open.
    """
    groups: dict[tuple[Direction, str], list[Energy]] = defaultdict(list)
    entries, passed_over = read_entries(stream, where), []
    for channel in channels(entries, where):
        try:
            energy = ChannelReader(channel, source or Source(path=where), where, run).read()
        except NotUsable as reason:
            passed_over.append(f"the series at line {channel.line} {reason}")
        else:
            groups[energy.direction, channel.meter].append(energy)
    if not groups:
        reasons = listed(passed_over, most=4) or "it has no IntervalReading, and may not be Green Button data"
        raise InputRefused(error("no_electricity", f"The file has no electricity readings: {reasons}.", where=where))
    if passed_over:
        run.report(note("series_left_out", f"Left out: {listed(passed_over, most=4)}.", where=where))
    if any(entry.kind == OTHER_PAGE for entry in entries):
        message = "The file is one page of a longer feed, and holds only part of the data. Add every other page."
        run.report(warning("more_pages", message, where=where))
    in_order = sorted(groups.items(), key=lambda group: group[0][0])
    found = [_feed(meter, direction, combined(own, run), where, run) for (direction, meter), own in in_order]
    if not (found := [feed for feed in found if len(feed.starts)]):
        message = "No interval has a reading for every phase or quadrant, so the meter's energy is not known."
        raise InputRefused(error("no_readings", message, where=where))
    return found


def _feed(meter: str, direction: Direction, rows: Rows, where: str, run: Run) -> Feed:
    starts, durations, kwh, quality = rows.T
    if doubted := int((quality == QUESTIONABLE).sum()):
        message = f"The utility marks {counted(doubted, 'reading')} as questionable. They are used as they stand."
        run.report(warning("questionable_readings", message, where=where))
    return Feed(
        meter, direction, starts.astype(np.int64), durations.astype(np.int64), kwh.copy(), quality.astype(np.int8)
    )
