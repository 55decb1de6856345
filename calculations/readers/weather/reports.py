"""One file's weather reports in our units, with what cannot be true left out."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from calculations.findings import Severity
from calculations.readers.tables import Table

Numbers = NDArray[np.float64]
Scale = Literal["F", "C"]
Basis = Literal["option", "file", "assumed"]

MPH_IN = {"mph": 1.0, "m/s": 3600 / 1609.344, "km/h": 1000 / 1609.344, "knots": 1852 / 1609.344}
POSSIBLE = {"temperature": (-80, 135), "dew_point": (-110, 100), "humidity": (0, 105), "wind": (0, 200)}
"""Just beyond the records of the United States. A sensor in fog can read a little over 100% humidity."""
_UNITS = {"temperature": "°F", "dew_point": "°F", "humidity": "%", "wind": "mph"}
_MISSING_NUMBERS = (-9999, -9999.9, -999, -999.9, 9999, 9999.9, 999, 999.9)


@dataclass
class Reports:
    table: Table
    format: str
    rows: NDArray[np.int32]
    stations: list[str]
    station_of: NDArray[np.int32]
    """For each row, the position of its station."""
    headings: dict[str, str] = field(default_factory=dict)
    times: NDArray[np.int64] = field(default_factory=lambda: np.empty(0, np.int64))
    placed: NDArray[np.bool_] = field(default_factory=lambda: np.empty(0, bool))
    """False for a row that has no time, and is left out."""
    may_repeat: NDArray[np.bool_] | bool = False
    """True where two different reports can share a time."""
    values: dict[str, Numbers] = field(default_factory=dict)
    timezone: str | None = None
    timezone_from: Basis = "file"
    stamp: str = "start"
    stamp_from: Basis = "file"
    unit: Scale = "F"
    unit_from: Basis = "file"
    wind_unit: str | None = None

    def add(self, name: str, given: Numbers, unit: str) -> None:
        """Take a quantity in the file's unit."""
        given = np.where(np.isin(given, _MISSING_NUMBERS), np.nan, given)
        values = given * 1.8 + 32 if unit == "C" else given * MPH_IN.get(unit, 1.0)
        low, high = POSSIBLE[name]
        impossible = (values < low) | (values > high)
        heading = self.headings.get(name)
        if (
            name == "temperature"
            and unit == "C"
            and (given[impossible] > 0).sum() > max(np.isfinite(given).sum() / 10, 2)
        ):
            highest = np.nanmax(given)
            message = (
                f"Read as °C, many of the temperatures are impossible, up to {highest:g}. Check the unit (`unit`)."
            )
            raise self.table.faults.refusal("unit_needed", message, heading)
        self.table.faults.add(
            "impossible_weather",
            f"Left out, as the {name.replace('_', ' ')} is not between {low} and {high} {_UNITS[name]}.",
            self.rows[impossible],
            heading,
            severity=Severity.WARNING,
            cells=[f"{value:g}" for value in given[impossible][:20]],
        )
        self.values[name] = np.where(impossible, np.nan, values)

    def get(self, name: str) -> Numbers:
        return self.values.get(name, np.full(len(self.rows), np.nan))

    def humidity(self) -> Numbers:
        """As reported, or else from the dew point."""
        reported, derived = self.get("humidity"), relative_humidity(self.get("temperature"), self.get("dew_point"))
        too_wet = np.isnan(reported) & (derived > 110)
        message = "The dew point is above the temperature, so the row has no humidity."
        heading = self.headings.get("dew_point")
        self.table.faults.add("impossible_weather", message, self.rows[too_wet], heading, severity=Severity.WARNING)
        return np.minimum(np.where(np.isnan(reported) & ~too_wet, derived, reported), 100)


def relative_humidity(temperature_f: Numbers, dew_point_f: Numbers) -> Numbers:
    """In percent, by the Magnus formula with Alduchov and Eskridge's constants."""
    air, dew = ((degrees - 32) / 1.8 for degrees in (temperature_f, dew_point_f))
    return 100 * np.exp(17.625 * (dew / (243.04 + dew) - air / (243.04 + air)))
