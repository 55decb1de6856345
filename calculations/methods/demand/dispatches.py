"""An event or a test as the operator declared it, and the registrations that it reaches."""

from datetime import datetime

from calculations.methods.demand.fields import Name, Zone, zones_holding
from calculations.methods.demand.loads import Event
from calculations.methods.demand.registrations import Registration, period_of
from calculations.requests import Inputs, Moment


class Term(Inputs):
    """The part of its delivery year for which a registration holds. Without either end, all of it."""

    since: Moment | None = None
    until: Moment | None = None

    def holds_at(self, moment: datetime) -> bool:
        return (self.since is None or self.since <= moment) and (self.until is None or moment < self.until)

    def overlaps(self, other: "Term") -> bool:
        return all(a.since is None or b.until is None or a.since < b.until for a, b in ((self, other), (other, self)))


class Registered(Registration, Term):
    """One that was changed during the year is given twice, with the same id and each time with its term."""


class Dispatch(Event):
    name: Name
    zones: list[Zone] = []
    """All when empty."""
    area: Name | None = None
    """Its Emergency Action Area, as the operator named it. A call without one is netted by itself."""
    notified: Moment | None = None
    notice_minutes: dict[str, int] = {}
    """By registration, the exceptions that were in force."""

    def covers(self, zone: str | None, *, has_winter: bool) -> bool:
        """A registration for the summer period owes nothing from November to April."""
        in_zone = not self.zones or bool(zone and set(self.zones).intersection(zones_holding(zone)))
        return in_zone and (has_winter or period_of(self.start.month) == "summer")

    def reaches(self, registration: Registered) -> bool:
        has_winter = registration.winter_kw is not None
        return registration.holds_at(self.start) and self.covers(registration.zone, has_winter=has_winter)
