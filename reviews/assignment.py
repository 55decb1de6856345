"""Who reviews a submission, and which auditors may read it."""

from collections import defaultdict
from collections.abc import Iterable

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse

from calculations.wording import counted, listed, long_date
from mvportal.accounts.models import Organisation, Role, User
from mvportal.accounts.selectors import members, organisations_in
from mvportal.history.services import record
from mvportal.notices.services import notify
from mvportal.refusals import Refusal
from reviews.audits.firms import chain_for_access, take_audits_from
from submissions.models import Grant, Resource, Submission
from submissions.workflow import permissions
from submissions.workflow.hand_offs import workbench_path
from submissions.workflow.transitions import advance, locked


def _overseers(submission: Submission) -> list[Organisation]:
    return organisations_in(submission.programme, Organisation.Kind.OPERATOR, Organisation.Kind.INDEPENDENT)


def possible_reviewers(submission: Submission) -> QuerySet[User]:
    reviewers = User.objects.filter(
        is_active=True, memberships__role=Role.REVIEWER, memberships__organisation__in=_overseers(submission)
    )
    return reviewers.exclude(memberships__organisation=submission.organisation_id).distinct()


def reviewers_for(user: User) -> QuerySet[User]:
    """All who review in a program that the user operates."""
    kinds = (Organisation.Kind.OPERATOR, Organisation.Kind.INDEPENDENT)
    overseers = [each for programme in user.operated_programmes() for each in organisations_in(programme, *kinds)]
    reviewing = {"memberships__role": Role.REVIEWER, "memberships__organisation__in": overseers}
    return User.objects.filter(is_active=True, **reviewing).distinct()


def possible_auditors(submission: Submission) -> QuerySet[Organisation]:
    with_auditors = Organisation.objects.filter(memberships__role=Role.AUDITOR).distinct()
    return with_auditors.filter(pk__in=[each.pk for each in _overseers(submission)])


def _as_operator(submission: Submission, user: User) -> Submission:
    current = locked(submission)
    if not permissions.operator(current, user) or current.revision is None:
        raise PermissionDenied
    return current


def assign(submission: Submission, reviewer: User | None, *, by: User) -> None:
    assign_many([submission], reviewer, by=by)


@transaction.atomic
def assign_many(submissions: Iterable[Submission], reviewer: User | None, *, by: User) -> list[Submission]:
    """All of them, or none. Gives those that changed hands. Each person concerned is told once."""
    moved, lost, name = [], defaultdict(list), reviewer or "nobody"
    for submission in sorted(submissions, key=lambda each: each.pk):
        current = _as_operator(submission, by)
        if reviewer and not possible_reviewers(current).filter(pk=reviewer.pk).exists():
            raise Refusal(f"{reviewer} cannot review {current}.", code="wrong_reviewer", field="assignee")
        if reviewer != current.assignee:
            lost[current.assignee].append(current)
            moved.append(current)
            current.assignee = reviewer
            current.save(update_fields=["assignee"])
            event = record(current.chain, "assign", f"Assigned to {name}", by=by)
    for former, theirs in lost.items():
        if former and former != by:
            subject = f"{_these(theirs)} no longer assigned to you"
            body = f"{by} has assigned {listed(theirs, most=50)} to {name}."
            notify([former], key=f"event:{event.pk}", subject=subject, body=body, path=reverse("reviews:queue"))
    if moved and reviewer and reviewer != by:
        body = "\n".join([f"{by} has assigned to you:", *map(_described, moved)])
        path = workbench_path(moved[0]) if len(moved) == 1 else f"{reverse('reviews:queue')}?show=mine"
        notify([reviewer], key=f"event:{event.pk}", subject=f"{_these(moved)} assigned to you", body=body, path=path)
    return moved


def _these(submissions: list[Submission]) -> str:
    return f"{submissions[0]} is" if len(submissions) == 1 else f"{counted(len(submissions), 'submission')} are"


def _described(submission: Submission) -> str:
    revision = submission.revisions.defer("content_json").latest("number")
    due = f" The decision is due by {long_date(revision.decision_due)}." if revision.decision_due else ""
    return f"“{revision.title}”, from {submission.organisation}.{due}"


def start_review(submission: Submission, *, by: User) -> Submission:
    """Whoever starts on one that nobody has takes it."""
    with advance(submission, "start_review", by=by) as change:
        change.submission.assignee = change.submission.assignee or by
    return change.submission


@transaction.atomic
def grant_access(
    submission: Submission, auditors: Organisation, *, by: User, chain: str = "", resource: Resource | None = None
) -> None:
    """It goes on record in the history that `chain` names, or else where it gives no unannounced audit away.

    With `resource`, it shows no other resource's customers, unless the auditors could see them already.
    """
    current = _as_operator(submission, by)
    if current.decision is None:
        raise Refusal("Auditors see only what has been decided.", code="wrong_state")
    if not possible_auditors(current).filter(pk=auditors.pk).exists():
        raise Refusal(f"{auditors} has no auditors in this program.", code="wrong_auditor", field="organisation")
    grant, new = Grant.objects.get_or_create(submission=current, organisation=auditors)
    narrow = grant.resources.exists()
    if resource is None:
        grant.resources.clear()
    elif new or narrow:
        grant.resources.add(resource)
    if new or (narrow and resource is None):
        chain = chain or chain_for_access(current, auditors)
        event = record(chain, "grant", f"Opened to the auditors of {auditors}", by=by)
        notify(
            members(auditors, Role.AUDITOR).exclude(memberships__organisation=current.organisation_id),
            key=f"event:{event.pk}",
            subject=f"{current} is open to you for audit",
            body=f"You can now read the decided revisions of {current}, from {current.organisation}.",
            path=reverse("reviews:records"),
        )


@transaction.atomic
def revoke_access(submission: Submission, auditors: Organisation, *, by: User) -> None:
    """An open audit that they conduct goes back to the operator, to be assigned again."""
    if not permissions.operator(submission, by):
        raise PermissionDenied
    chain = chain_for_access(submission, auditors)
    take_audits_from(submission, auditors, by=by)  # An audit is always locked before its submission.
    if _as_operator(submission, by).grants.filter(organisation=auditors).delete()[0]:
        record(chain, "revoke", f"Closed to the auditors of {auditors}", by=by)
