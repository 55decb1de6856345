"""Who sees what. A view finds its object through one of these, so that anything else answers 404."""

from django.core.exceptions import PermissionDenied
from django.db.models import Exists, OuterRef, Q, QuerySet

from mvportal.accounts.models import FILING_ROLES, Role, User
from submissions.models import Grant, Resource, Revision, StandingGrant, Submission

_LISTED = ("organisation", "auction", "revision", "decision", "assignee")


def _submissions() -> QuerySet[Submission]:
    return Submission.objects.select_related(*_LISTED).defer("revision__content_json", "decision__findings")


def own_submissions(user: User) -> QuerySet[Submission]:
    return _submissions().filter(organisation__in=user.organisations_as(*FILING_ROLES))


def _others_submissions(user: User) -> QuerySet[Submission]:
    """Nobody reviews or audits their own organization's work."""
    return _submissions().exclude(organisation__in=user.organisations_as(*FILING_ROLES))


def reviewed_submissions(user: User) -> QuerySet[Submission]:
    """Those that have been submitted, of which a reviewer sees the revisions and never the draft."""
    programmes = {programme for each in user.organisations_as(Role.REVIEWER) for programme in each.programmes}
    theirs = Q(programme__in=user.operated_programmes()) | Q(programme__in=programmes, assignee=user)
    return _others_submissions(user).filter(theirs, revision__isnull=False)


def standing_grants(user: User) -> QuerySet[StandingGrant]:
    return StandingGrant.objects.filter(organisation__in=user.organisations_as(Role.AUDITOR))


def _grants(user: User) -> QuerySet[Grant]:
    return Grant.objects.filter(organisation__in=user.organisations_as(Role.AUDITOR))


def _audited(user: User, grants: QuerySet[Grant]) -> QuerySet[Submission]:
    if not user.is_a(Role.AUDITOR):
        return _submissions().none()
    by_year = Exists(standing_grants(user).filter(programme=OuterRef("programme"), year=OuterRef("year")))
    return _others_submissions(user).filter(Q(pk__in=grants.values("submission")) | by_year, decision__isnull=False)


def audited_submissions(user: User) -> QuerySet[Submission]:
    """The decided ones that were granted, singly or by their year."""
    return _audited(user, _grants(user))


def audited_by_year(user: User) -> QuerySet[Submission]:
    return _audited(user, Grant.objects.none())


def readable_revisions(user: User) -> QuerySet[Revision]:
    """An auditor reads only those that have been decided."""
    whole = Q(submission__in=own_submissions(user).values("pk")) | Q(
        submission__in=reviewed_submissions(user).values("pk")
    )
    decided = Revision.objects.filter(decisions__isnull=False).values("pk")
    audited = Q(submission__in=audited_submissions(user).values("pk"), pk__in=decided)
    return Revision.objects.filter(whole | audited).select_related("submission__organisation", "submission__auction")


def readable_submissions(user: User) -> QuerySet[Submission]:
    """The user's own, and those of which they may read a revision."""
    own = Q(pk__in=own_submissions(user).values("pk"))
    return _submissions().filter(own | Q(pk__in=readable_revisions(user).values("submission")))


def sees_files(user: User, revision: Revision) -> bool:
    """For one who reads the revision: whether they may also have its files, tables and PDFs, which name customers.

    A firm that was let in to audit one resource may not, if the revision has others.
    """
    if not user.is_a(Role.AUDITOR):
        return True
    wholly = (own_submissions(user), reviewed_submissions(user), _audited(user, _grants(user).filter(resources=None)))
    if any(each.filter(pk=revision.submission_id).exists() for each in wholly):
        return True
    return not revision.resources.exclude(pk__in=resources_to_audit(user, revision)).exists()


def resources_to_audit(user: User, revision: Revision) -> list[int]:
    narrow = _grants(user).filter(submission=revision.submission_id, resources__isnull=False)
    return list(narrow.values_list("resources", flat=True))


def require_files(user: User, revision: Revision) -> Revision:
    if not sees_files(user, revision):
        raise PermissionDenied
    return revision


def own_resources(user: User) -> QuerySet[Resource]:
    return Resource.objects.filter(organisation__in=user.organisations_as(*FILING_ROLES)).select_related("organisation")
