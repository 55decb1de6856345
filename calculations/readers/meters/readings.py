"""What one file gives, before it is joined with the others."""

from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray
from pydantic import BaseModel

from calculations.calendars.eastern import EASTERN
from calculations.readers.series import Direction
from calculations.readers.sources import Source
from calculations.readers.tables import Faults

Layout = Literal["long", "meter_columns", "day_rows", "green_button"]
Basis = Literal["option", "file", "assumed"]


class ColumnUse(BaseModel):
    heading: str
    use: Literal["used", "harmless", "unused"]
    """An unused column is one whose meaning is not known. A finding names it too."""
    note: str


class Assumption(BaseModel):
    option: str
    """The source key that changes it."""
    message: str


class Understood(BaseModel):
    """How a file was read, for a person to check and to correct with the source's options."""

    file: str
    layout: Layout
    sheet: str | None = None
    sheets: list[str] = []
    header_row: int | None = None
    headings: list[str] = []
    columns: dict[str, str] = {}
    """From our name to the heading, as the source's option of that name has it."""
    value_columns: list[str] = []
    candidate_columns: list[str] = []
    """All that hold numbers, and so could be the source's `column`."""
    unit: str
    unit_from: Basis = "file"
    timezone: str | None = None
    """None where every stamp has its own offset."""
    timezone_from: Basis = "file"
    stamp: Literal["start", "end"] = "start"
    stamp_from: Basis = "file"
    interval_minutes: float | None = None
    rows: int
    export: str | None = None
    """The known export that the file was recognized as."""
    account: list[ColumnUse] = []
    """What became of every column."""
    assumptions: list[Assumption] = []


@dataclass(frozen=True)
class Readings:
    """One meter's readings in one direction, in the file's order and with any repeats."""

    id: str
    direction: Direction
    starts: NDArray[np.int64]
    seconds: NDArray[np.int64] | int
    kwh: NDArray[np.float64]
    """NaN where the cell is blank."""
    rows: NDArray[np.int32] | None
    """None in a file that has no rows."""
    faults: Faults
    source: Source
    estimates: dict[str, NDArray[np.bool_]] = field(default_factory=dict)
    phase: str = ""
    """Empty where the readings are of all phases together."""
    timezone: str = EASTERN.key
    """The clock at the meter, as far as the file shows it."""
    logger: str = ""
    read_at_end: bool = False
    """Whether a register's total is that at the end of its reading, and not at the start."""

    @property
    def where(self) -> str:
        if self.rows is None or not len(self.rows):
            return self.faults.where()
        return f"{self.faults.where()}, rows {self.rows[0]}–{self.rows[-1]}"

    def without(self, positions: NDArray[np.intp]) -> "Readings":
        if not len(positions):
            return self
        return replace(
            self,
            starts=np.delete(self.starts, positions),
            seconds=self.seconds if isinstance(self.seconds, int) else np.delete(self.seconds, positions),
            kwh=np.delete(self.kwh, positions),
            rows=None if self.rows is None else np.delete(self.rows, positions),
            estimates={method: np.delete(marks, positions) for method, marks in self.estimates.items()},
        )


class FileReadings(NamedTuple):
    channels: list[Readings]
    understood: Understood


def usual_length(seconds: NDArray[np.int64] | int) -> int:
    if isinstance(seconds, int):
        return seconds
    lengths, counts = np.unique(seconds, return_counts=True)
    return int(lengths[counts.argmax()])
