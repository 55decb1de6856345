"""A Green Button file's electricity readings, in kWh."""

from collections import defaultdict
from dataclasses import dataclass
from typing import BinaryIO, NamedTuple

import numpy as np
from numpy.typing import NDArray

from calculations.findings import InputRefused, error, note, warning
from calculations.readers.green_button.document import NO_QUALITY, read_entries
from calculations.readers.green_button.links import Channel, channels
from calculations.readers.series import Direction
from calculations.run import Run
from calculations.wording import counted, listed

ESTIMATE_METHODS = {
    7: "edited by hand",
    8: "estimated from a reference day",
    9: "estimated by linear interpolation",
    11: "derived",
    12: "forecast",
    15: "normalised for weather",
}
"""ESPI's quality codes for a value that was not measured."""
_QUESTIONABLE = 10
_WATT_HOURS, _WATTS = 72, 38
_FORWARD, _NET, _REVERSE = 1, 4, 19
_ELECTRIC_COMMODITIES = (0, 1, 2, 26)
_REGISTER_BEHAVIOURS = (1, 2, 3, 9)
_EXTREMES = range(4, 12)
"""The data qualifiers of a maximum or minimum, which says nothing of an interval's energy."""
_OTHER_UNITS = {169: "therms of gas", 119: "cubic feet", 42: "cubic metres", 128: "gallons", 73: "VArh", 71: "VAh"}


@dataclass(frozen=True)
class Feed:
    """One usage point's readings in one direction, in the file's order and with any repeats left in."""

    id: str
    direction: Direction
    starts: NDArray[np.int64]
    durations: NDArray[np.int64]
    kwh: NDArray[np.float64]
    quality: NDArray[np.int8]
    """ESPI's code for each reading, or −1. `ESTIMATE_METHODS` says how an estimate was made."""

    @property
    def estimated(self) -> NDArray[np.bool_]:
        return np.isin(self.quality, list(ESTIMATE_METHODS))


class _Readings(NamedTuple):
    channel: Channel
    rows: NDArray[np.float64]
    """Start, duration, kWh and quality."""
    is_net: bool
    is_power: bool


class _NotUsable(Exception):
    """Says why a channel is not interval data of electricity."""


def read_green_button(stream: BinaryIO, where: str, run: Run) -> list[Feed]:
    """Every usage point's electricity, delivered before received. Refuses a file that holds none."""
    groups: dict[tuple[Direction, str], list[_Readings]] = defaultdict(list)
    passed_over = []
    for channel in channels(read_entries(stream, where), where):
        try:
            readings = _readings(channel, where, run)
        except _NotUsable as reason:
            passed_over.append(f"the series at line {channel.line} {reason}")
        else:
            received = _code(channel, "flowDirection") == _REVERSE
            groups["received" if received else "delivered", channel.meter].append(readings)
    if not groups:
        reasons = listed(passed_over, most=4) or "it has no IntervalReading, and may not be Green Button data"
        raise InputRefused(error("no_electricity", f"The file has no electricity readings: {reasons}.", where=where))
    if passed_over:
        run.report(note("series_left_out", f"Left out: {listed(passed_over, most=4)}.", where=where))
    in_order = sorted(groups.items(), key=lambda group: group[0][0])
    return [_feed(meter, direction, _best(found, where, run), where, run) for (direction, meter), found in in_order]


def _code(channel: Channel, name: str) -> int | None:
    spelled = channel.reading_type.get(name, "")
    try:
        return int(spelled) if spelled else None
    except ValueError:
        raise _NotUsable(f"has {spelled[:20]!r} for its {name}, which is not a whole number") from None


def _readings(channel: Channel, where: str, run: Run) -> _Readings:
    unit, flow, power_of_ten = (_code(channel, name) for name in ("uom", "flowDirection", "powerOfTenMultiplier"))
    _check_type(channel, unit, flow, power_of_ten or 0)
    rows = np.concatenate([np.frombuffer(block.readings) for block in channel.blocks]).reshape(-1, 4)
    if blank := int(np.isnan(rows[:, 2]).sum()):
        message = f"No value is given for {counted(blank, 'reading')}. Such a reading is missing, not zero."
        run.report(note("blank_readings", message, where=f"{where}, line {channel.line}"))
        rows = rows[~np.isnan(rows[:, 2])]
    if not len(rows):
        raise _NotUsable("has no values")
    starts, durations, values, quality = rows.T
    durations[~(durations >= 1)] = _code(channel, "intervalLength") or 0
    if not ((durations >= 1) & (durations < 1e8)).all():
        raise _NotUsable("does not say how long its intervals are")
    if _code(channel, "accumulationBehaviour") in _REGISTER_BEHAVIOURS and _only_rises(values[np.argsort(starts)]):
        raise _NotUsable("holds a register's running total, not each interval's energy")
    values *= 10.0 ** (power_of_ten or 0) * (durations / 3600 if unit == _WATTS else 1)
    values /= 1000
    default = _code(channel, "defaultQuality")
    quality[quality == NO_QUALITY] = default if default in range(100) else NO_QUALITY
    return _Readings(channel, rows, is_net=flow == _NET, is_power=unit == _WATTS)


def _check_type(channel: Channel, unit: int | None, flow: int | None, power_of_ten: int) -> None:
    if unit is None:
        raise _NotUsable("names no unit in its ReadingType, so it could be gas or water")
    if unit not in (_WATT_HOURS, _WATTS):
        raise _NotUsable(f"is in {_OTHER_UNITS.get(unit, f'unit {unit}')}, not Wh or W")
    if channel.service not in ("", "0") or (_code(channel, "commodity") or 0) not in _ELECTRIC_COMMODITIES:
        raise _NotUsable("is for gas or another service")
    if unit == _WATTS and _code(channel, "dataQualifier") in _EXTREMES:
        raise _NotUsable("holds peak demand, not mean power")
    if (flow or _FORWARD) not in (_FORWARD, _NET, _REVERSE):
        raise _NotUsable(f"has flow direction {flow}, which is not delivered, received or net")
    if abs(power_of_ten) > 12:
        raise _NotUsable(f"has a multiplier of 10 to the power {power_of_ten}")


def _only_rises(values: NDArray[np.float64]) -> bool:
    """Some utilities mark interval energy as cumulative, so the values themselves must bear the mark out."""
    return bool((np.diff(values) >= 0).all() and values[-1] > values[0])


def _best(found: list[_Readings], where: str, run: Run) -> NDArray[np.float64]:
    """One meter's energy is often given twice over: by the bill and by the interval, as power, or net.

    A lesser series only adds readings of an hour or less, outside the time that the better ones cover.
    """
    ranks = defaultdict(list)
    for readings in found:
        interval = float(np.median(readings.rows[:, 1]))
        ranks[interval > 3600, readings.is_net, readings.is_power, interval].append(readings)
    kept = np.empty((0, 4))
    for (is_long, is_net, _, _), equals in sorted(ranks.items(), key=lambda rank: rank[0]):
        rows, place = np.concatenate([each.rows for each in equals]), f"{where}, line {equals[0].channel.line}"
        if len(kept):
            new = (rows[:, 0] + rows[:, 1] <= kept[:, 0].min()) | (rows[:, 0] >= (kept[:, 0] + kept[:, 1]).max())
            offered, rows = len(rows), rows[new & (not is_long)]
            if len(rows) < offered:
                message = (
                    f"Left out: {counted(offered - len(rows), 'reading')} that a finer series of the meter replaces."
                )
                run.report(note("series_left_out", message, where=place))
        if is_net and len(rows):
            message = (
                "The readings are net: energy delivered less energy received. With generation, that is not the load."
            )
            run.report(warning("net_readings", message, where=place))
        kept = np.concatenate([kept, rows])
    return kept


def _feed(meter: str, direction: Direction, rows: NDArray[np.float64], where: str, run: Run) -> Feed:
    starts, durations, kwh, quality = rows.T
    if doubted := int((quality == _QUESTIONABLE).sum()):
        message = f"The utility marks {counted(doubted, 'reading')} as questionable. They are used as they stand."
        run.report(warning("questionable_readings", message, where=where))
    return Feed(
        meter, direction, starts.astype(np.int64), durations.astype(np.int64), kwh.copy(), quality.astype(np.int8)
    )
