"""Who sees an audit, and who may do what to it."""

from collections.abc import Callable

from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404

from mvportal.accounts.models import FILING_ROLES, Role, User
from mvportal.refusals import Refusal
from reviews.audits.models import Audit, AuditFile
from submissions import access
from submissions.workflow import permissions


def audits_for(user: User) -> QuerySet[Audit]:
    """Under a standing grant, an auditor also reads the year's finalized audits, as its packages hold them."""
    seen = _conducted(user) | Q(submission__organisation__in=user.organisations_as(*FILING_ROLES), announced=True)
    if user.is_a(Role.AUDITOR):
        seen |= Q(submission__in=access.audited_by_year(user).values("pk"), state=Audit.State.FINALISED)
    return Audit.objects.filter(seen).select_related("submission__organisation", "resource", "staff", "firm")


def _conducted(user: User) -> Q:
    """A firm keeps an audit only while the submission is open to it."""
    seen = Q(pk__in=[])
    if programmes := user.operated_programmes():
        seen |= Q(submission__in=access.reviewed_submissions(user).filter(programme__in=programmes).values("pk"))
    if firms := user.organisations_as(Role.AUDITOR):
        seen |= Q(submission__in=access.audited_submissions(user).values("pk"), firm__in=firms)
    return seen


def is_operator(audit: Audit, user: User) -> bool:
    return permissions.operator(audit.submission, user)


def is_provider(audit: Audit, user: User) -> bool:
    return audit.announced and permissions.provider(audit.submission, user)


def is_auditor(audit: Audit, user: User) -> bool:
    """One of the operator's reviewers, or an auditor of the firm that it is assigned to."""
    return (
        not permissions.provider(audit.submission, user)
        and Audit.objects.filter(_conducted(user), pk=audit.pk).exists()
    )


def sees_fieldwork(audit: Audit, user: User) -> bool:
    """A provider that knew the sample could put just those sites right, so it sees only findings that were shared."""
    return audit.is_finalised or is_auditor(audit, user) or (is_provider(audit, user) and audit.findings_shared)


def files_for(audit: Audit, user: User) -> QuerySet[AuditFile]:
    files = audit.files.select_related("file")
    return files if sees_fieldwork(audit, user) else files.filter(purpose=AuditFile.Purpose.RECORD)


Standing = Callable[[Audit, User], bool]


def require(audit: Audit, user: User, standing: Standing, state: str = Audit.State.OPEN) -> None:
    if not standing(audit, user):
        raise PermissionDenied
    if audit.state != state:
        raise Refusal(
            f"That is not possible, since {audit} is {audit.get_state_display().lower()}.", code="wrong_state"
        )


def held(audit: Audit, user: User, standing: Standing, state: str = Audit.State.OPEN) -> Audit:
    """The row as it is now, locked until the transaction ends, if the user may act on it."""
    current = Audit.objects.select_for_update(no_key=True).get(pk=audit.pk)
    require(current, user, standing, state)
    return current


def as_party(user: User, audit: int, standing: Standing) -> Audit:
    """The audit, for one who has that standing in it."""
    found = get_object_or_404(audits_for(user), pk=audit)
    if not standing(found, user):
        raise PermissionDenied
    return found


def with_fieldwork(user: User, audit: int) -> Audit:
    found = get_object_or_404(audits_for(user), pk=audit)
    if not sees_fieldwork(found, user):
        raise Http404
    return found
