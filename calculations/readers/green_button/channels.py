"""One MeterReading's values as energy in intervals, going by its ReadingType."""

from collections.abc import Container
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from calculations.findings import InputRefused, error, note, warning
from calculations.readers.green_button import codes
from calculations.readers.green_button.links import Channel
from calculations.readers.green_button.timing import timed_rows
from calculations.readers.registers import advances, is_running_total
from calculations.readers.series import Direction
from calculations.readers.sources import Source
from calculations.readers.tables.faults import quoted
from calculations.readers.units import KILO, is_power, unit_in
from calculations.run import Run
from calculations.wording import counted

Rows = NDArray[np.float64]
"""The start, duration, value and quality of each reading."""

_AS_TOLD = {"actual": 0, "estimated": codes.ESTIMATED, "missing": codes.MISSING}


class Part(NamedTuple):
    """How much of a meter's energy a series holds. Each is empty where the series holds all."""

    phases: str
    quadrant: str
    rate: str
    """A time-of-use period, a tier or a critical peak."""


class Energy(NamedTuple):
    rows: Rows
    direction: Direction
    part: Part
    where: str
    is_net: bool
    is_derived: bool
    """From power or from a register."""


class NotUsable(Exception):
    """Says why a channel is not interval data of electricity."""


class ChannelReader:
    def __init__(self, channel: Channel, source: Source, where: str, run: Run) -> None:
        self.channel, self.source, self.run = channel, source, run
        self.where = f"{where}, line {channel.line}"

    def read(self) -> Energy:
        unit = self._unit()
        flow, part = self._flow_and_part()
        power_of_ten = self._code("powerOfTenMultiplier")
        if abs(power_of_ten) > 12:
            raise NotUsable(f"has a multiplier of 10 to the power {power_of_ten}")
        length = self._code("intervalLength") or (self.source.interval_minutes or 0) * 60
        rows = self._with_values(timed_rows(self.channel.blocks, length, self.where, self.run))
        if not ((rows[:, 1] >= 1) & (rows[:, 1] < 1e8)).all():
            raise NotUsable("does not say how long its intervals are")
        if is_register := self._is_register(rows):
            if is_power(unit):
                raise NotUsable("holds a running total of demand, not mean power")
            rows = self._advances(rows)
        elif is_power(unit) and self._code("accumulationBehaviour") in codes.SNAPSHOTS:
            message = "Each reading is the power at one instant. It was taken as the mean over its interval."
            self.run.report(warning("instant_readings", message, where=self.where))
        rows[:, 2] *= 10.0**power_of_ten * (rows[:, 1] / 3600 if is_power(unit) else 1)
        rows[:, 2] /= 1 / KILO[unit]  # Dividing by 1,000 rounds better than multiplying by 0.001.
        direction = codes.FLOWS[flow].direction
        return Energy(rows, direction, part, self.where, flow == codes.NET, is_register or is_power(unit))

    def _code(self, name: str, known: Container[int] | None = None) -> int:
        """0, the schema's “none”, where it is absent."""
        spelled = self.channel.reading_type.get(name) or "0"
        try:
            code = int(spelled)
        except ValueError:
            code = None
        if code is None or not (known is None or code in known):
            message = (
                f"The ReadingType has {quoted(spelled)} for its {name}, which is not one of Green Button's codes, "
                "so what the readings mean is not known. Ask the utility, or download the data as CSV."
            )
            raise InputRefused(error("unknown_code", message, where=self.where))
        return code

    def _unit(self) -> str:
        """The ReadingType's, or else the one that the blocks state, or else the source's."""
        code = self._code("uom")
        stated = {block.unit for entry in self.channel.blocks for block in entry.periods if block.unit}
        if code and code not in codes.UNITS:
            raise NotUsable(f"is in {codes.OTHER_UNITS.get(code, f'unit {code}')}, not Wh or W")
        if self.channel.service not in ("", "0") or self._code("commodity", codes.COMMODITIES) not in codes.ELECTRICITY:
            raise NotUsable("is for gas or another service" + ("" if code else ", and names no unit"))
        units = {codes.UNITS[code]} if code else {unit_in(each) or "" for each in stated}
        if len(units) > 1 or not units <= KILO.keys():
            raise NotUsable(f"is in {' and '.join(map(quoted, sorted(stated)[:3]))}, not in one unit of electricity")
        if units and self.source.unit not in (None, *units) and not code:
            message = f"The file gives its own unit, {min(units)}, so the unit given was not applied."
            self.run.report(note("options_not_applied", message, where=self.where))
        if unit := min(units, default=self.source.unit):
            return unit
        message = (
            "The readings have no unit, as no ReadingType gives one, and they could be of gas or water. "
            "If they are of electricity, say which unit they are in (`unit`)."
        )
        raise InputRefused(error("unit_needed", message, where=self.where))

    def _flow_and_part(self) -> tuple[int, Part]:
        if held := codes.NOT_THE_WHOLE.get(self._code("dataQualifier", codes.QUALIFIERS)):
            raise NotUsable(f"holds {held}, not each interval's energy or mean power")
        if (flow := self._code("flowDirection", codes.FLOW_DIRECTIONS)) not in codes.FLOWS:
            raise NotUsable(f"has flow direction {flow}, which is not delivered, received or net")
        if (phase := self._code("phase", codes.PHASE_CODES)) not in codes.PHASES:
            raise NotUsable(f"has phase code {phase}, which is none of the phases that carry the load")
        rates = [self._code(name) for name in ("tou", "consumptionTier", "cpp")]
        return flow, Part(codes.PHASES[phase], codes.FLOWS[flow].quadrant, str(rates) if any(rates) else "")

    def _with_values(self, rows: Rows) -> Rows:
        quality = rows[:, 3]
        if self.channel.reading_type.get("defaultQuality"):
            default = self._code("defaultQuality")
            quality[quality == codes.NO_QUALITY] = default if default in codes.QUALITIES else codes.UNKNOWN_QUALITY
        if (unknown := quality == codes.UNKNOWN_QUALITY).any():
            quality[unknown] = self._unknown_quality(int(unknown.sum()))
        blank = np.isnan(rows[:, 2]) | (quality == codes.MISSING)
        if blank.all():
            raise NotUsable("has no values")
        if blank.any():
            message = f"No value is given for {counted(blank.sum(), 'reading')}. Such a reading is missing, not zero."
            self.run.report(note("blank_readings", message, where=self.where))
        return rows[~blank]

    def _unknown_quality(self, count: int) -> int:
        if self.source.unknown_codes:
            return _AS_TOLD[self.source.unknown_codes]
        spelled = [entry.unknown_quality for entry in self.channel.blocks if entry.unknown_quality]
        example = spelled[0] if spelled else self.channel.reading_type["defaultQuality"]
        message = (
            f"The quality of {counted(count, 'reading')} is not one of Green Button's codes, such as "
            f"{quoted(example)}. Say whether they are actual, estimated or missing (`unknown_codes`)."
        )
        raise InputRefused(error("unknown_codes_needed", message, where=self.where))

    def _is_register(self, rows: Rows) -> bool:
        """Utilities mark interval energy as cumulative, and the reverse, so the values must bear the mark out."""
        accumulation = self._code("accumulationBehaviour", codes.ACCUMULATIONS)
        marked = accumulation in codes.REGISTERS
        # A feed may hold a register beside its intervals, and to say that it is one says nothing of them.
        if self.source.cumulative is False or (self.source.cumulative and accumulation != codes.DELTA):
            return bool(self.source.cumulative)
        starts, firsts = np.unique(rows[:, 0].astype(np.int64), return_index=True)
        values, steps = rows[firsts, 2], np.diff(rows[firsts, 2])
        shaped = is_running_total(values, starts, named=marked or accumulation in codes.SNAPSHOTS)
        if self.source.cumulative:
            return shaped
        falls, rises = np.count_nonzero(steps < 0), np.count_nonzero(steps > 0)
        if marked and ((rises and not falls) or (shaped and falls * 3 <= rises)):
            return True
        if shaped or (marked and falls * 3 <= rises):
            message = (
                f"The feed {'marks' if marked else 'does not mark'} these readings as a register's running total, but "
                f"they {'do not rise' if marked else 'rise'} like one. Say whether they are one (`cumulative`)."
            )
            raise InputRefused(error("cumulative_needed", message, where=self.where))
        if marked:
            message = (
                "The feed marks these readings as a register's running total, but they rise and fall like load. "
                "They were read as each interval's own (`cumulative`)."
            )
            self.run.report(warning("cumulative_assumed", message, where=self.where))
        return False

    def _advances(self, rows: Rows) -> Rows:
        """The schema does not say at which end of its period a register is read."""
        rows = rows[np.unique(rows[:, [0, 2]], axis=0, return_index=True)[1]]
        times = rows[:, 0] + (rows[:, 1] if self.source.stamp == "end" else 0)
        found, lengths = advances(rows[:, 2]), np.diff(times)
        if not lengths.all():
            raise NotUsable("gives a register's running total twice for one time")
        # A net register runs backward while the customer exports.
        amounts = found.amounts
        if self._code("flowDirection") == codes.NET:
            amounts = np.where(found.rolled_over | (rows[1:, 2] * rows[:-1, 2] == 0), amounts, np.diff(rows[:, 2]))
        known = ~np.isnan(amounts) & (lengths <= 1.5 * np.median(lengths) if len(lengths) else False)
        if not known.any():
            raise NotUsable("holds a register's running total, with too few readings to show any interval's energy")
        message = (
            "The readings are a register's running total, taken as read at the "
            f"{self.source.stamp or 'start'} of each period (`stamp`). An interval's energy is the rise to the next."
        )
        if rolled := int(found.rolled_over.sum()):
            message += f" The register rolled over {counted(rolled, 'time')}."
        if lost := int((~known).sum()):
            message += f" It dropped out, restarted or was not read across {counted(lost, 'step')}, left as missing."
        self.run.report(warning("register_read" if self.source.stamp else "stamp_assumed", message, where=self.where))
        doubted = np.isin(rows[1:, 3], codes.DOUBTS)
        return np.column_stack([times[:-1], lengths, amounts, np.where(doubted, rows[1:, 3], rows[:-1, 3])])[known]
