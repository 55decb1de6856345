"""What a regression is asked, including the non-routine events that the provider puts on record."""

from typing import Annotated, Literal

from pydantic import BeforeValidator, Field, StringConstraints

from calculations.findings import Finding
from calculations.methods.metered.choice import HoursChoice
from calculations.readers.sources import Sources
from calculations.requests import Days, Programme
from calculations.years import DeliveryYear

Name = Annotated[str | None, BeforeValidator(lambda name: (name.strip() or None) if isinstance(name, str) else name)]
"""A form's empty cell names nothing."""
ModelName = Literal["ridge-1", "ridge-2"]
"""The first holds the level at which the baseline ended. The second lets it fade, unless it is a large step."""


class Exclusion(Days):
    """Eastern days whose readings are left out, in whichever period they fall."""

    reason: Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
    meter: Name = None
    """Every meter when absent."""


class Adjustment(Exclusion):
    """Days on which something other than the project added a known load, in every hour."""

    kw: Annotated[float, Field(ge=-1e7, le=1e7)]
    """Negative for a load that was taken away."""


class RegressionInputs(HoursChoice):
    programme: Programme
    baseline: Sources
    reporting: Sources
    weather: Sources
    station: Name = None
    model: ModelName = "ridge-2"
    year: DeliveryYear | None = None
    """The year whose rules apply. Every season in the data counts, whatever its year."""
    exclusions: list[Exclusion] = []
    adjustments: list[Adjustment] = []
    summer_standard: Annotated[float, Field(ge=50, le=110)] | None = None
    winter_standard: Annotated[float, Field(ge=-60, le=70)] | None = None
    zone: Name = None
    sensitive_in: Literal["neither", "summer", "winter", "both"] = "neither"
    """The seasons to state at the zone's standard. A season whose standard is given is stated at it in any case."""

    @property
    def events(self) -> dict[str, Exclusion]:
        """Each by its place in the request."""
        return {
            f"{name}.{position}": event
            for name in ("exclusions", "adjustments")
            for position, event in enumerate(getattr(self, name))
        }


class GroupInputs(RegressionInputs):
    """A part of a portfolio, as `calculations.portfolios.split` writes it."""

    meters: Annotated[list[tuple[str, str]], Field(min_length=1)]
    """Each meter's name in the baseline data and in the reporting data."""
    position: int
    groups: int
    findings: list[Finding] = []
    """What reading the whole portfolio found. The first group carries it to the merged result."""
