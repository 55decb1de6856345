"""Which vendor has which project, and what it has said."""

from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404

from calculations.records.revision import FileRecord
from mvportal.accounts.models import FILING_ROLES, Organisation, Role, User
from mvportal.accounts.selectors import organisations_in
from mvportal.files.models import StoredFile
from programmes.coned_nws import access
from programmes.coned_nws.models import Assignment, Evaluation
from programmes.coned_nws.programme import PROGRAMME, SEASONS
from submissions.access import own_submissions, reviewed_submissions
from submissions.models import Resource, Revision, Submission


def vendors() -> list[Organisation]:
    return organisations_in(PROGRAMME, Organisation.Kind.INDEPENDENT)


def vendor_of(project: int) -> Organisation | None:
    assignment = Assignment.objects.filter(project=project).select_related("vendor").first()
    return assignment.vendor if assignment else None


def verified_projects(user: User) -> QuerySet[Resource]:
    """Those that are assigned to the user's firm. Nobody verifies their own organization's."""
    firms = [each for each in user.organisations_as(Role.REVIEWER) if PROGRAMME in each.programmes]
    assigned = Resource.objects.filter(nws_assignment__vendor__in=firms)
    return assigned.exclude(organisation__in=user.organisations_as(*FILING_ROLES))


def projects_with_record(user: User) -> QuerySet[Resource]:
    """Those whose verification the user may read."""
    seen = Q(pk__in=access.seen_projects(user).values("pk")) | Q(pk__in=verified_projects(user).values("pk"))
    return Resource.objects.filter(seen).select_related("organisation")


def seasons_to_read(user: User) -> QuerySet[Submission]:
    """Those that have been submitted, of which the vendor reads the last revision and never a draft."""
    theirs = Q(pk__in=own_submissions(user).values("pk")) | Q(pk__in=reviewed_submissions(user).values("pk"))
    seasons = Submission.objects.filter(programme=PROGRAMME, kind_key__in=SEASONS, revision__isnull=False)
    verified = Q(revision__in=Revision.objects.filter(resources__in=verified_projects(user)).values("pk"))
    return seasons.filter(theirs | verified).select_related("revision", "organisation").order_by("-year", "pk")


def season_to_read(user: User, reference: str) -> Revision:
    return get_object_or_404(Revision, pk__in=seasons_to_read(user).filter(reference=reference).values("revision"))


def readings_of(revision: Revision) -> list[FileRecord]:
    return [file for record in revision.content.calculations for file in record.files]


def reading_file(user: User, reference: str, sha256: str) -> tuple[StoredFile, str]:
    """With its name."""
    names = {file.sha256: file.name for file in readings_of(season_to_read(user, reference))}
    return get_object_or_404(StoredFile.objects.filter(pk__in=names), pk=sha256), names[sha256]


def evaluation_of(revision: Revision) -> Evaluation | None:
    """The last word of the project's vendor. That of a vendor which has since been replaced does not hold."""
    vendor = vendor_of(revision.content.resources[0].id)
    return revision.nws_evaluations.filter(vendor=vendor).last() if vendor else None
