"""The shape of a program's rulebook."""

from typing import Any, Self

from pydantic import model_validator

from calculations.rulebooks.base import Dated, Entry
from calculations.rulebooks.kinds import Kind, MethodOffer
from calculations.rulebooks.parameters import Parameter
from calculations.rulebooks.questions import Question
from calculations.years import DeliveryYear


class Zone(Entry):
    name: str
    aliases: list[str] = []
    inside: str | None = None
    """The zone or area that holds it."""
    states: list[str] = []


class Clock(Entry):
    """How a deadline is counted: so many days before or after a named date."""

    label: str
    rule: str
    days: int | str = 0
    """A number, or the name of the parameter that holds it."""
    business: bool = False
    before: str | None = None
    after: str | None = None

    @property
    def anchor(self) -> str:
        return self.before or self.after or ""


class Caution(Dated):
    """Shown to whoever sets up, or files for, one of these years."""

    text: str


class ResourceSpec(Entry):
    help: str = ""
    rule: str = ""
    zone_label: str = "Zone"
    has_installation_period: bool = False
    questions: list[Question] = []


class Rulebook(Entry):
    key: str
    name: str
    operator: str
    prefix: str
    """Starts the reference of each submission."""
    documents: list[str]
    calendar_years: bool = False
    """True where 2024/25 is shown as 2024, the year of its summer."""
    cautions: list[Caution] = []
    citations: dict[str, str] = {}
    resource: ResourceSpec = ResourceSpec()
    zones: dict[str, Zone] = {}
    areas: dict[str, Zone] = {}
    """Groups of zones, in which no resource is modeled."""
    auction_kinds: dict[str, str] = {}
    anchors: dict[str, str] = {}
    """The dates that deadlines count from, each with the words that follow `30 days before`."""
    auction_dates: list[str] = []
    """The anchors that the operator enters for each auction, beside its opening."""
    dates_in_order: list[list[str]] = []
    """Runs of an auction's anchors, in which none comes after the next."""
    auctions_in_order: list[str] = []
    """Kinds of auction, as they follow each other for one year."""
    deadlines: dict[str, Clock] = {}
    parameters: dict[str, Parameter] = {}
    tables: dict[str, Any] = {}
    cues: dict[str, dict[str, str]] = {}
    """By section and question: the words that providers' own plans use for it."""
    """Fixed data that only this program's methods read."""
    methods: dict[str, MethodOffer] = {}
    kinds: dict[str, Kind] = {}

    @model_validator(mode="after")
    def _names_resolve(self) -> Self:
        _require([name for run in self.dates_in_order for name in run], self.anchors, "anchor")
        _require(self.auctions_in_order, self.auction_kinds, "kind of auction")
        for clock in self.deadlines.values():
            _require([clock.anchor], self.anchors, "anchor")
            _require([clock.days] if isinstance(clock.days, str) else [], self.parameters, "parameter")
        for kind in self.kinds.values():
            _require([kind.file_by, kind.resubmit_by, kind.decide_by, kind.revise_by], self.deadlines, "deadline")
            _require([kind.certification], self.parameters, "parameter")
            _require([*kind.methods], self.methods, "method")
            _require([*kind.follows], self.kinds, "kind")
        return self

    def year_name(self, year: DeliveryYear) -> str:
        return str(year.first if self.calendar_years else year)

    def cautions_in(self, year: DeliveryYear) -> list[str]:
        return [caution.text for caution in self.cautions if caution.holds_in(year)]

    def zone_named(self, spelling: str) -> str | None:
        """The zone's key, from any of its spellings."""
        wanted = spelling.strip().casefold()
        for key, zone in self.zones.items():
            if wanted in (name.casefold() for name in (key, zone.name, *zone.aliases)):
                return key
        return None

    def enclosing(self, key: str) -> list[str]:
        """The zone or area itself, and all that hold it, innermost first."""
        inside = (self.zones | self.areas)[key].inside
        return [key, *(self.enclosing(inside) if inside else [])]


def _require(names: list[Any], known: dict[str, Any], thing: str) -> None:
    if unknown := [name for name in names if name is not None and name not in known]:
        raise ValueError(f"there is no {thing} {unknown[0]!r}")
