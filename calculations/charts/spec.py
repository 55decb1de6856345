"""Charts as data, so that a stored result can be drawn again anywhere."""

from typing import Annotated, Literal

from pydantic import BaseModel, Field

Position = float | str
"""A number on a `number` axis, a name on a `category` axis, an ISO date or Eastern clock time on a `time` axis."""


class Trace(BaseModel):
    label: str
    mark: Literal["line", "dashed", "step", "points", "bars"] = "line"
    x: list[Position]
    y: list[float | None]
    """None leaves a gap."""


class Band(BaseModel):
    """A shaded stretch of the x axis, such as the performance hours. Bands with one label share a legend entry."""

    label: str
    start: Position
    end: Position


class Guide(BaseModel):
    """A labeled straight line across the plot, such as a commitment or a weather standard."""

    label: str
    axis: Literal["x", "y"]
    at: Position


class Plot(BaseModel):
    kind: Literal["plot"] = "plot"
    title: str
    description: str = ""
    """What the chart shows, in a sentence, for those who cannot see it."""
    subject: tuple[str, str] | None = None
    """For a page that picks one chart among several: a code for its kind, and the name of what it shows."""
    x_label: str
    y_label: str
    x_scale: Literal["number", "category", "time"] = "number"
    x_ticks: list[Position] = []
    """Chosen from the data when empty."""
    from_zero: bool = False
    """True where the y axis must reach zero, so that a small difference looks small. With bars it always does."""
    traces: list[Trace]
    bands: list[Band] = []
    guides: list[Guide] = []


class HeatMap(BaseModel):
    kind: Literal["heat_map"] = "heat_map"
    title: str
    description: str = ""
    unit: str
    columns: list[str]
    rows: list[str]
    cells: list[list[float | None]]
    """One list for each column, holding a value for each row. None is drawn as missing."""


Chart = Annotated[Plot | HeatMap, Field(discriminator="kind")]
