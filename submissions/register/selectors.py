"""Who has which register, and what it holds for each resource."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from django.db.models import Q, QuerySet
from django.http import Http404

from calculations.measure_register.cohorts import Cohort
from calculations.results import Values
from calculations.rulebooks.kinds import MethodOffer
from calculations.rulebooks.loader import rulebooks
from calculations.years import DeliveryYear
from mvportal.accounts.models import FILING_ROLES, Organisation, User
from submissions.libraries import selectors as libraries
from submissions.libraries.models import Version as LibraryVersion
from submissions.models import Analysis, Resource
from submissions.register.hooks import TAKES_MEASURES
from submissions.register.models import Import, Register, Version

if TYPE_CHECKING:
    from pyarrow.parquet import ParquetFile


def measures_slot(offer: MethodOffer) -> str | None:
    """The key of the input that takes a table of measures."""
    return next((question.key for question in offer.inputs if question.type == "measures_file"), None)


def programmes_with_measures(organisation: Organisation) -> list[str]:
    books = (book for key, book in rulebooks().items() if key in organisation.programmes)
    return [book.key for book in books if any(map(measures_slot, book.methods.values()))]


def keeps_registers(user: User) -> bool:
    return any(map(programmes_with_measures, user.organisations_as(*FILING_ROLES)))


def register_of(organisation: Organisation, programme: str) -> Register:
    """Unsaved before its first import."""
    place: dict[str, Any] = {"organisation": organisation, "programme": programme}
    return Register.objects.filter(**place).select_related("organisation").first() or Register(**place)


def own_registers(user: User) -> list[Register]:
    providers = user.organisations_as(*FILING_ROLES)
    saved = {
        (each.organisation_id, each.programme): each for each in Register.objects.filter(organisation__in=providers)
    }
    return [
        saved.get((provider.pk, programme)) or Register(organisation=provider, programme=programme)
        for provider in providers
        for programme in programmes_with_measures(provider)
    ]


def own_register(user: User, organisation: int, programme: str) -> Register:
    for each in own_registers(user):
        if (each.organisation_id, each.programme) == (organisation, programme):
            return each
    raise Http404


def own_imports(user: User) -> QuerySet[Import]:
    own = Import.objects.filter(register__organisation__in=user.organisations_as(*FILING_ROLES))
    return own.select_related("register__organisation", "job", "based_on__source", "library__library", "version")


def versions_of(register: Register) -> QuerySet[Version]:
    found = Version.objects.filter(register=register.pk or 0)
    return found.select_related("register", "source__rows", "applied_by")


def current_version(register: Register) -> Version | None:
    return versions_of(register).first()


def libraries_for(register: Register) -> QuerySet[LibraryVersion]:
    own = Q(library__organisation=register.organisation_id, library__programme="")
    return libraries.versions().filter(own | Q(library__programme=register.programme))


def drawn_version(analysis: Analysis) -> Version | None:
    """The latest that gave all of the calculation's tables of measures."""
    files = set(analysis.attachments.filter(slot=measures_slot(analysis.offer)).values_list("file", flat=True))
    submission = analysis.submission
    found = versions_of(register_of(submission.organisation, submission.programme))
    giving = found.filter(extracts__file__in=files).distinct().prefetch_related("extracts")
    return next((each for each in giving if files <= {extract.file_id for extract in each.extracts.all()}), None)


@contextmanager
def rows_of(version: Version) -> Iterator["ParquetFile"]:
    from calculations.measure_register.stored import open_rows

    with version.rows.open() as stream:
        yield open_rows(stream)


class FoundRows:
    """The rows that hold every word, as a sequence that reads only the page that is asked for."""

    def __init__(self, version: Version, words: str) -> None:
        from calculations.measure_register.drawing import positions_holding

        self._version = version
        with rows_of(version) as rows:
            self._positions = positions_holding(rows, words)

    def __len__(self) -> int:
        return len(self._positions)

    def __getitem__(self, page: slice) -> list[Values]:
        from calculations.measure_register.drawing import rows_at

        with rows_of(self._version) as rows:
            return rows_at(rows, self._positions[page])


@dataclass
class Holding:
    """Some cohorts together."""

    cohorts: list[Cohort] = field(default_factory=list)

    @property
    def rows(self) -> int:
        return sum(each.rows for each in self.cohorts)

    @property
    def summer_kw(self) -> float:
        return sum(each.summer_kw for each in self.cohorts)

    @property
    def winter_kw(self) -> float:
        return sum(each.winter_kw for each in self.cohorts)

    def in_year(self, year: DeliveryYear) -> tuple[float, float]:
        """The summer and the winter kW that are in service."""
        found = [each.years.get(year.first, (0.0, 0.0)) for each in self.cohorts]
        return sum(summer for summer, _ in found), sum(winter for _, winter in found)

    @property
    def last_year(self) -> DeliveryYear | None:
        return max((DeliveryYear(year) for each in self.cohorts for year in each.years), default=None)


class Placement:
    """Which resource each cohort belongs to. It goes by the resources of today, so a new one finds its rows at once."""

    def __init__(self, register: Register, cohorts: Iterable[Cohort]) -> None:
        own = Resource.objects.filter(organisation=register.organisation_id, programme=register.programme)
        self.resources = [each for each in own if all(takes(each) for takes in TAKES_MEASURES.functions(each))]
        self.placed: dict[Resource, Holding] = {each: Holding() for each in self.resources}
        unplaced: dict[str, Holding] = defaultdict(Holding)
        for cohort in cohorts:
            found = cohort.resource_among(self.resources, register.book)
            (unplaced[found] if isinstance(found, str) else self.placed[found]).cohorts.append(cohort)
        self.unplaced = dict(sorted(unplaced.items(), key=lambda each: -each[1].rows))
        """By the reason."""

    @property
    def total(self) -> Holding:
        """Of the rows that have a resource."""
        return Holding([cohort for holding in self.placed.values() for cohort in holding.cohorts])


def holdings_of(organisation: Organisation, programme: str) -> dict[Resource, Holding]:
    """Empty without a register."""
    version = current_version(register := register_of(organisation, programme))
    return Placement(register, version.source.cohorts).placed if version else {}


class Move(NamedTuple):
    resource: Resource
    before: Holding
    after: Holding

    @property
    def summer_kw(self) -> float:
        return self.after.summer_kw - self.before.summer_kw

    @property
    def winter_kw(self) -> float:
        return self.after.winter_kw - self.before.winter_kw


def placements_around(export: Import) -> tuple[Placement, Placement]:
    """The register before the import, and after."""
    before = export.based_on.source.cohorts if export.based_on else []
    return Placement(export.register, before), Placement(export.register, export.cohorts)


def moves_between(before: Placement, after: Placement) -> list[Move]:
    moves = (Move(each, before.placed.get(each, Holding()), holding) for each, holding in after.placed.items())
    return [move for move in moves if move.before.rows or move.after.rows]
