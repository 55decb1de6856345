"""Who sees which library, and which version a calculation uses."""

from typing import NamedTuple

from django.db.models import OuterRef, Q, QuerySet, Subquery

from calculations.findings import Finding
from calculations.records.revision import CalculationRecord
from calculations.rulebooks.loader import rulebook, rulebooks
from mvportal.accounts.models import FILING_ROLES, Organisation, Role, User
from submissions.calculating.inputs import source_path
from submissions.dossiers import Dossier, once_per_dossier
from submissions.libraries.models import Library, Version
from submissions.models import Analysis, Submission

INPUT = "library"
"""The request's name for it."""
KEEPING_ROLES = (Role.REVIEWER, Role.ADMINISTRATOR)
"""At the operator."""
ROLES = (*FILING_ROLES, *KEEPING_ROLES)


class Keeper(NamedTuple):
    """One way in which a user may keep a library."""

    organisation: Organisation
    programme: str = ""

    @property
    def key(self) -> str:
        return f"{self.organisation.pk}:{self.programme}"

    @property
    def label(self) -> str:
        return f"Every provider in {rulebook(self.programme).name}" if self.programme else f"{self.organisation} alone"


def keepers_for(user: User) -> list[Keeper]:
    takers = [key for key, book in rulebooks().items() if any(INPUT in each.supplied for each in book.methods.values())]
    operators = [each for each in user.organisations_as(*KEEPING_ROLES) if each.kind == Organisation.Kind.OPERATOR]
    own = [Keeper(each) for each in user.organisations_as(*FILING_ROLES) if set(each.programmes) & set(takers)]
    return own + [Keeper(each, key) for each in operators for key in takers if key in each.programmes]


def may_keep(user: User, library: Library) -> bool:
    return Keeper(library.organisation, library.programme) in keepers_for(user)


def visible_libraries(user: User) -> QuerySet[Library]:
    """Their own, and the operator's once it is published. Staff see a provider's only through a filing."""
    providers = user.organisations_as(*FILING_ROLES)
    published = Q(pk__in=Version.objects.values("library"))
    seen = Q(organisation__in=providers, programme="")
    seen |= Q(published, programme__in=[key for each in providers for key in each.programmes])
    for keeper in keepers_for(user):
        seen |= Q(organisation=keeper.organisation, programme=keeper.programme)
    newest = Version.objects.filter(library=OuterRef("pk")).values("number")[:1]
    return Library.objects.filter(seen).select_related("organisation").annotate(newest=Subquery(newest))


def versions() -> QuerySet[Version]:
    return Version.objects.select_related("library__organisation", "load__file", "published_by")


def open_to(submission: Submission) -> QuerySet[Version]:
    own = Q(library__organisation=submission.organisation_id, library__programme="")
    return versions().filter(own | Q(library__programme=submission.programme))


def newest_of(found: QuerySet[Version]) -> QuerySet[Version]:
    newest = Version.objects.filter(library=OuterRef("library")).values("number")[:1]
    return found.filter(number=Subquery(newest)).order_by("library__name", "pk")


def takes_library(analysis: Analysis) -> bool:
    return INPUT in analysis.offer.supplied


def chosen_for(analysis: Analysis) -> Version | None:
    return versions().filter(choices__analysis=analysis).first()


def newer_than(version: Version) -> Version | None:
    return versions().filter(library=version.library_id, number__gt=version.number).first()


def frozen_in(record: CalculationRecord, submission: Submission) -> Version | None:
    """The version whose file the calculation's request names."""
    paths = [source["path"] for source in (record.request or {}).get(INPUT, [])]
    file = next((file for file in record.files if source_path(file) in paths), None)
    if file is None:
        return None
    # Should a provider's file ever bear the same name as the operator's, it is shown as the provider's.
    same = open_to(submission).filter(load__file=file.sha256).order_by("library__programme", "-number")
    return next((each for each in same if each.record == file), None)


class Use(NamedTuple):
    analysis: int
    version: Version
    departures: list[Finding]


@once_per_dossier
def uses_in(dossier: Dossier) -> list[Use]:
    uses = []
    for working in dossier.workings:
        if version := frozen_in(working.record, dossier.submission):
            findings = working.result.findings if working.result else []
            departures = [each for each in findings if each.code in ("library_departures", "library_departure")]
            uses.append(Use(working.record.analysis, version, departures))
    return uses
