"""The code lists of a ReadingType, from the NAESB REQ.21 ESPI schema. Each is named for the schema's type."""

from typing import NamedTuple

from calculations.readers.series import Direction

# UnitSymbolKind
UNITS = {72: "Wh", 38: "W"}
OTHER_UNITS = {169: "therms of gas", 119: "cubic feet", 42: "cubic meters", 128: "gallons", 73: "VArh", 71: "VAh"}

# CommodityKind
COMMODITIES = range(27)
ELECTRICITY = (0, 1, 2, 26)

# AccumulationKind
REGISTERS = (1, 2, 3, 9, 13, 14)
SNAPSHOTS = (6, 12)
DELTA = 4
ACCUMULATIONS = (0, DELTA, 10, *REGISTERS, *SNAPSHOTS)

# DataQualifierKind
NOT_THE_WHOLE = {
    4: "the excess over a threshold",
    **dict.fromkeys((5, 7), "a threshold"),
    **dict.fromkeys((8, 16, 23, 24, 25), "a maximum, such as peak demand"),
    **dict.fromkeys((9, 17), "a minimum"),
    11: "a nominal value",
}
QUALIFIERS = (0, 2, 12, 26, *NOT_THE_WHOLE)


class Flow(NamedTuple):
    direction: Direction
    quadrant: str = ""
    """Where it is only one of the direction's two."""


# FlowDirectionKind. The rest of its codes mix the two directions, or are for reactive energy.
NET = 4
FLOWS = {
    **dict.fromkeys((0, 1, NET, 8), Flow("delivered")),
    **dict.fromkeys((10, 19), Flow("received")),
    15: Flow("delivered", "1"),
    18: Flow("delivered", "4"),
    16: Flow("received", "2"),
    17: Flow("received", "3"),
}
FLOW_DIRECTIONS = (*range(6), *range(7, 22))

# PhaseCodeKind, with the phases that each code covers. "" stands for the whole service; 1 and 2 are a split phase.
PHASES = {
    **dict.fromkeys((0, 224, 225, 768, 769, 784), ""),
    128: "A",
    129: "A",
    64: "B",
    65: "B",
    32: "C",
    33: "C",
    512: "1",
    528: "1",
    256: "2",
    272: "2",
    132: "AB",
    193: "AB",
    96: "AC",
    41: "AC",
    66: "BC",
    97: "BC",
}
PHASE_CODES = (*PHASES, 16, 17, 40, 72, 136)

# QualityOfReading. The codes below zero are ours, for what some utilities write in words.
NO_QUALITY, ESTIMATED, MISSING, UNKNOWN_QUALITY = -1, -2, -3, -4
QUESTIONABLE = 10
QUALITIES = (0, *range(7, 20))
QUALITY_WORDS = {
    **dict.fromkeys(("actual", "valid", "validated", "verified", "good"), 0),
    **dict.fromkeys(("estimated", "estimate"), ESTIMATED),
    "derived": 11,
    "missing": MISSING,
    "questionable": QUESTIONABLE,
}
ESTIMATE_METHODS = {
    7: "edited by hand",
    8: "estimated from a reference day",
    9: "estimated by linear interpolation",
    11: "derived",
    12: "forecast",
    15: "normalized for weather",
}
"""The quality codes of a value that was not measured."""
ESTIMATES = (*ESTIMATE_METHODS, ESTIMATED)
DOUBTS = (*ESTIMATES, QUESTIONABLE)
