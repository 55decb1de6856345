"""Who sees what. A view finds its object through one of these, so that anything else answers 404."""

from django.db.models import Q, QuerySet

from mvportal.accounts.models import FILING_ROLES, Role, User
from submissions.models import Resource, Revision, Submission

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


def audited_submissions(user: User) -> QuerySet[Submission]:
    granted = Submission.objects.filter(grants__organisation__in=user.organisations_as(Role.AUDITOR))
    return _others_submissions(user).filter(pk__in=granted.values("pk"), decision__isnull=False)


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


def own_resources(user: User) -> QuerySet[Resource]:
    return Resource.objects.filter(organisation__in=user.organisations_as(*FILING_ROLES)).select_related("organisation")
