"""What each column of a logger's export holds, by the words that HOBO's and DENT's software use."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from calculations.readers.loggers.log import Signal
from calculations.readers.tables import Table, normalise
from calculations.readers.tables.headers import likely_header_row, positions_of

_STATES = {
    **dict.fromkeys(["on", "turned_on", "was_on", "light_on", "lights_on", "running", "true", "yes"], 1.0),
    **dict.fromkeys(["off", "turned_off", "was_off", "light_off", "lights_off", "stopped", "false", "no"], 0.0),
}
LOW_BATTERY = re.compile(r"(bad|low)_batt")
HANDLING = re.compile(r"coupler|host_connect|button")

_ROLES = {
    "logger": r"(data_?)?logger(_(id|name|no|number))?|device(_(id|name))?|sensor_id",
    "serial": r"(logger_)?(serial(_(no|number))?|s_?n)",
    "site": r"site(_(id|name))?",
    "date": r"(record_|start_|end_)?date",
    "time": r"(record_|local_|start_|end_)*(date_?(and_)?time|time(_?stamp)?)(_.*)?",
    "event": r"(coupler|host|button|bad_batt|good_batt|low_batt|end_of_file|stopped|started|internal_calib)\w*",
    "harmless": r"|(record|row|line|index|no)(_(no|number))?|(ch_\d+_)?(temp|rh|dew|batt|occupan)\w*",
}
_SIGNALS = [
    (Signal.SHARE, "%", r"percent_on|on_percent|pct_on|percent_(light|motor|runtime)"),
    (Signal.LIGHT, "lum/ft²", r"lum_ft\w*|lumens_ft\w*|fc|foot_?candles?"),
    (Signal.LIGHT, "lux", r"lux|lx"),
    (Signal.CURRENT, "mA", r"ma"),
    (Signal.CURRENT, "A", r"amps?|amperes?|(ac_)?curr(ent)?"),
    (Signal.POWER, "kW", r"kw"),
    (Signal.POWER, "W", r"watts?|power_w"),
    (Signal.LIGHT, "", r"intensity|illuminance|light_level"),
    (Signal.STATE, "", r"state|status|on_off|transition|lights?|lighting|motor|run_?time"),
]
_EXTREME = re.compile(r"(^|_)(min|max)(imum)?(_|$)|(^|_)(hours?|std)(_|$)")
_HOBO_DETAILS = re.compile(r"\s*\((?:LGR S/N|SEN S/N|LBL):.*\)\s*$")


class Channel(NamedTuple):
    position: int
    name: str
    signal: Signal
    unit: str
    serial: str = ""
    label: str = ""


@dataclass
class Layout:
    roles: dict[str, int] = field(default_factory=dict)
    """The positions of `logger`, `serial`, `site`, `date` and `time`."""
    channels: list[Channel] = field(default_factory=list)
    """Those to read."""
    events: list[int] = field(default_factory=list)
    unused: list[int] = field(default_factory=list)
    """Columns that may matter, and are not read."""


def plain_heading(heading: str) -> str:
    """Without the serial numbers and label that HOBOware puts after it."""
    return _HOBO_DETAILS.sub("", heading)


def is_sensor(heading: str) -> bool:
    """Whether the logger may write a row for this column alone."""
    return plain_heading(heading) != heading or "occupan" in heading.lower()


def state_of(cell: str) -> float | None:
    return float(cell[0]) if re.fullmatch(r"[01]([.,]0+)?", cell) else _STATES.get(normalise(cell))


def find_header(head: list[list[str]]) -> tuple[int, int]:
    """The last row that names a time and something else: a preamble above it can name a time as well."""
    for row in reversed(head):
        roles = {_role(cell) for cell in row if cell}
        if roles & {"date", "time"} and sum(map(bool, row)) > 1 and not any(cell[:1].isdigit() for cell in row[:2]):
            return head.index(row) + 1, 2 + any(_channel(0, cell) for cell in row)
    return likely_header_row(head), 1


def layout_of(table: Table) -> Layout:
    layout, others = Layout(), []
    mapped = {
        at: role for role, heading in table.source.columns.items() for at in positions_of(heading, table.header)[:1]
    }
    for at, heading in enumerate(table.header):
        role = mapped.get(at) or _role(heading)
        if role == "event":
            layout.events.append(at)
        elif role in _ROLES and role != "harmless" and (at in mapped or role not in mapped.values()):
            if layout.roles.setdefault(role, at) != at:
                layout.unused.append(at)
        elif role != "harmless" and (_channel(at, heading) or any(row[at] for row in table.sample)):
            others.append(at)
    layout.channels = _chosen(table, table.source.column or table.source.columns.get("state")) or _best(table, others)
    layout.unused += [at for at in others if at not in {channel.position for channel in layout.channels}]
    return layout


def _role(heading: str) -> str | None:
    key = normalise(plain_heading(heading))
    if re.search(r"time_(zone|on|off)|(run|on)_time", key):
        return None
    return next((role for role, pattern in _ROLES.items() if re.fullmatch(pattern, key)), None)


def _channel(position: int, heading: str, otherwise: Signal | None = None) -> Channel | None:
    name = plain_heading(heading)
    key = normalise(name)
    found = next(((signal, unit) for signal, unit, words in _SIGNALS if re.search(rf"(^|_)({words})(_|$)", key)), None)
    if "%" in name and (key == "on" or (found and found[0] is Signal.STATE) or key.startswith("on_")):
        found = Signal.SHARE, "%"
    if otherwise is None and (found is None or _EXTREME.search(key)):
        return None
    signal, unit = found or (otherwise or Signal.LEVEL, "")
    serial, label = re.search(r"LGR S/N: *(\w+)", heading), re.search(r"LBL: *(.*)\)\s*$", heading)
    return Channel(position, name, signal, unit, serial[1] if serial else "", label[1].strip() if label else "")


def _chosen(table: Table, heading: str | None) -> list[Channel]:
    """HOBOware's headings differ from file to file in their serial numbers, so those can be left off."""
    if not heading:
        return []
    plain = [plain_heading(each) for each in table.header]
    positions = positions_of(heading, table.header) or positions_of(plain_heading(heading), plain)
    if not positions:
        message = f"There is no column “{heading}”. The file has: {'; '.join(plain)}."
        raise table.faults.refusal("column_needed", message)
    return [channel for at in positions if (channel := _channel(at, table.header[at], Signal.STATE))]


def _best(table: Table, positions: list[int]) -> list[Channel]:
    """The channels with the most direct signal. A column of on and off is one whatever its heading."""
    named = [channel for at in positions if (channel := _channel(at, table.header[at]))]
    if not named:
        switches = [at for at in positions if _holds_states(table, at)]
        return [Channel(at, plain_heading(table.header[at]), Signal.STATE, "") for at in switches]
    filled = [channel for channel in named if any(row[channel.position] for row in table.sample)] or named
    # A column called “Status” is as likely to hold “OK” as “on”.
    plausible = [each for each in filled if each.signal is not Signal.STATE or _holds_states(table, each.position)]
    candidates = plausible or filled
    best = min((channel.signal for channel in candidates), key=list(Signal).index)
    return _without_repeats(table, [channel for channel in candidates if channel.signal is best])


def _holds_states(table: Table, position: int) -> bool:
    cells = {row[position] for row in table.sample if row[position]}
    return bool(cells) and all(state_of(cell) is not None for cell in cells)


def _without_repeats(table: Table, channels: list[Channel]) -> list[Channel]:
    """An export can give one state twice, in words and as a number."""
    kept: list[Channel] = []
    for channel in channels:
        if not any(_spells_out(table, channel.position, other.position) for other in kept):
            kept.append(channel)
    return kept


def _spells_out(table: Table, one: int, other: int) -> bool:
    pairs = {(row[one], row[other]) for row in table.sample} - {("", "")}
    return all(a[:1].isdigit() != b[:1].isdigit() and state_of(a) == state_of(b) for a, b in pairs)
