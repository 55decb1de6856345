"""A project's terms. The participant states them; they hold only as the utility has approved them."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from django.db.models import QuerySet

from calculations.methods.nws.periods import Overload
from calculations.records.revision import Content
from calculations.results import Values
from programmes.coned_nws.programme import PROGRAMME, PROJECT
from submissions.models import DecidedValue, Resource, Revision
from submissions.selectors import approved_values


def overload_times(terms: Values) -> list[str]:
    """A time picker has no 24:00."""
    return [terms["overload_start"], "24:00" if terms["overload_end"] == "00:00" else terms["overload_end"]]


@dataclass(frozen=True)
class Agreement:
    project: Resource
    revision: Revision
    capacity_kw: Decimal
    """A generator's pledge, or a battery's guaranty."""

    @property
    def content(self) -> Content:
        return self.revision.content

    @property
    def terms(self) -> Values:
        return self.content.given("agreement")

    @property
    def years(self) -> range:
        return range(self.content.year.first, int(Decimal(self.terms["last_year"])) + 1)

    @property
    def is_storage(self) -> bool:
        return bool(self.terms["technology"] == "storage")

    @property
    def method(self) -> str:
        return "storage" if self.is_storage else "generation"

    @property
    def season_kind(self) -> str:
        return f"{self.method}-season"

    @property
    def overload(self) -> Overload:
        return Overload.model_validate(overload_times(self.terms))

    @property
    def meters_parasitic_load(self) -> bool:
        return bool(self.content.given("metering")["parasitic_metering"] == "separate")


def approved_capacities() -> QuerySet[DecidedValue]:
    values = approved_values().filter(resource__programme=PROGRAMME, decision__revision__submission__kind_key=PROJECT)
    values = values.select_related("resource__organisation", "decision__revision__submission")
    return values.order_by("resource__name", "decision__revision__submission__year", "decision")


def agreements_in(capacities: Iterable[DecidedValue]) -> list[Agreement]:
    return [Agreement(each.resource, each.decision.revision, each.approved) for each in capacities if each.approved]


def agreements_of(projects: QuerySet[Resource] | Iterable[int]) -> list[Agreement]:
    """Every approved one, with each project's in the order in which they take effect."""
    return agreements_in(approved_capacities().filter(resource__in=projects))


def in_force(agreements: Iterable[Agreement], year: int) -> dict[int, Agreement]:
    """By project. Terms for a later year take over from then on, also where they end the contract sooner."""
    latest = {each.project.pk: each for each in agreements if each.years.start <= year}
    return {project: each for project, each in latest.items() if year in each.years}


def agreement_for(project: int, year: int) -> Agreement | None:
    return in_force(agreements_of([project]), year).get(project)
