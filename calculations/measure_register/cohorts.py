"""Rows that name the same resource, zone and installation period go to the same resource, so they are placed as one."""

from collections.abc import Sequence
from typing import Protocol, TypeVar

from pydantic import BaseModel

from calculations.rulebooks.schema import Rulebook
from calculations.years import DeliveryYear


class Target(Protocol):
    @property
    def name(self) -> str: ...
    @property
    def zone(self) -> str: ...
    @property
    def installation_period(self) -> DeliveryYear | None: ...


Chosen = TypeVar("Chosen", bound=Target)


class Cohort(BaseModel):
    resource: str
    """As the rows name it. Empty where they name none."""
    zone: str
    """Its key, or the rows' own word for a zone that the rulebook lacks."""
    period: int
    """The first year of the installation period; 0 without an installation date."""
    rows: int
    summer_kw: float
    winter_kw: float
    years: dict[int, tuple[float, float]]
    """By a delivery year's first year, the summer and winter kW of the rows that are in service all through the season.
    A year with none is left out."""

    def resource_among(self, resources: Sequence[Chosen], book: Rulebook) -> Chosen | str:
        """The one that the rows belong to, or else why there is none."""
        if self.resource:
            named = (each for each in resources if _bare(each.name) == _bare(self.resource))
            return next(named, None) or f"There is no resource “{self.resource}” that takes measures."
        if self.zone not in book.zones:
            return f"“{self.zone}” is not a zone of this program." if self.zone else "The rows give no zone."
        for zone in book.enclosing(self.zone):
            fitting = [each for each in resources if each.zone == zone and self._is_of(each.installation_period)]
            if len(fitting) > 1:
                return f"Zone {zone} has several resources that fit. Give the rows' resource in a column."
            if fitting:
                return fitting[0]
        if not book.resource.has_installation_period:
            return f"There is no resource in zone {self.zone} that takes measures."
        if not self.period:
            return "The rows give no installation date, so their installation period is not known."
        return f"There is no resource in zone {self.zone} for the installation period {DeliveryYear(self.period)}."

    def _is_of(self, period: DeliveryYear | None) -> bool:
        return period is None or period.first == self.period


def _bare(name: str) -> str:
    return "".join(name.casefold().split())
