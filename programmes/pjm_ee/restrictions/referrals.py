"""Schedule 6 §L.8(c) and (d): the list to the distribution company, and its answer."""

from collections.abc import Iterator, Sequence
from datetime import date

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.urls import reverse

from calculations.calendars.deadlines import Deadline, deadline
from calculations.calendars.eastern import eastern_date
from calculations.run import Progress
from calculations.wording import long_date
from mvportal import clock
from mvportal.accounts.models import Role, User
from mvportal.accounts.selectors import members
from mvportal.history.services import record
from mvportal.notices.services import notify
from mvportal.refusals import Refusal
from programmes.pjm_ee.models import Referral, Restriction
from programmes.pjm_ee.programme import PROGRAMME
from programmes.pjm_ee.restrictions.selectors import Item, items_under, listed_referrals, posted_restrictions
from programmes.shared.locks import lock
from submissions import access
from submissions.deadlines import Deadlines
from submissions.due import Due
from submissions.models import Revision, Submission
from submissions.states import IN_REVIEW, State
from submissions.workflow.hand_offs import providers_of, reviewers_of, workbench_path
from submissions.workflow.transitions import locked

RULE = "RAA Schedule 6 §L.8(d)"


def unsent_items(revision: Revision) -> list[Item]:
    return [item for _, item in _unsent([revision])]


def _unsent(revisions: Sequence[Revision]) -> list[tuple[Revision, Item]]:
    """Those that are not plainly outside. One that was ever denied is asked about again, wherever it is said to be."""
    posted = posted_restrictions()
    items = [(revision, item) for revision in revisions for item in items_under(posted, revision.content)]
    past = Referral.objects.filter(resource__in={item.resource.id for _, item in items})
    sent = set(past.filter(revision__in=revisions).values_list("revision", "restriction", "resource"))
    denied = set(past.filter(answer=Referral.Answer.DENIED).values_list("restriction", "resource"))
    return [
        (revision, item)
        for revision, item in items
        for key in [(item.restriction.pk, item.resource.id)]
        if (revision.pk, *key) not in sent and (item.inside is not False or key in denied)
    ]


def refer(progress: Progress, revision: int) -> None:
    """A worker may come to it late, and the company is not asked about what has been withdrawn."""
    for each in Revision.objects.filter(pk=revision).exclude(submission__state=State.WITHDRAWN):
        send_list(each)


def send_list(revision: Revision) -> None:
    """On receipt, which is sooner than the rule asks, so that the answer comes within the review's ten days."""
    if not unsent_items(revision):
        return
    with transaction.atomic():
        submission, dates = locked(revision.submission), _dates(revision)
        for item in unsent_items(revision):
            referral = Referral.objects.create(
                restriction=item.restriction,
                distributor=item.restriction.distributor,
                revision=revision,
                resource_id=item.resource.id,
                nominated_mw=item.resource.claimed["nominated_mw"],
                **dates,
            )
            summary = f"{referral.distributor} was asked about {referral}"
            record(submission.chain, "referral", summary, by=None, answer_due=referral.answer_due)
            _tell_distributor(referral, "listed", f"Answer by {long_date(referral.answer_due)}")


def _dates(revision: Revision) -> dict[str, date]:
    deadlines, occasion = Deadlines(), revision.submission.occasion
    plans_due, received = deadlines.named("plan_due", occasion), eastern_date(revision.received_at)
    anchors = {"list_opened": max(plans_due.day, received) if plans_due else received, "list_sent": clock.today()}
    rules = deadlines.rules(PROGRAMME, occasion.year)
    return {name: due.day for name in ("list_due", "answer_due") if (due := deadline(name, rules, anchors))}


def _tell_distributor(referral: Referral, event: str, subject: str) -> None:
    """One notice for all the resources of a revision."""
    seller, occasion = referral.resource.organisation, referral.revision.submission.occasion
    notify(
        members(referral.distributor, Role.DISTRIBUTOR),
        key=f"referral:{event}:{referral.revision_id}:{referral.restriction_id}",
        subject=f"{subject}: {seller} under {referral.restriction}",
        body=(
            f"{seller} means to offer or certify efficiency in your area, for {occasion}. Say by the end of "
            f"{long_date(referral.answer_due)} whether it complies with {referral.restriction.order} ({RULE})."
        ),
        path=reverse("pjm_ee:referrals"),
    )


def _tell_reviewers(referral: Referral, key: str, subject: str, body: str) -> None:
    submission = referral.revision.submission
    notify(reviewers_of(submission), key=key, subject=subject, body=body, path=workbench_path(submission))


def watch_referrals() -> None:
    """This also sends the list for a restriction that was posted after a submission came in."""
    if not Restriction.objects.exists():
        return
    in_review = Submission.objects.filter(programme=PROGRAMME, state__in=IN_REVIEW).values("revision")
    unsent = _unsent(list(Revision.objects.filter(pk__in=in_review)))
    for revision in dict.fromkeys(revision for revision, _ in unsent):
        send_list(revision)
    for referral in listed_referrals().filter(revision__in=in_review, answer="", answer_due__lte=clock.today()):
        _tell_distributor(referral, *(("overdue", "Overdue") if referral.is_overdue else ("due", "Due today")))
        if referral.is_overdue:
            body = f"Its answer on {referral} was due on {long_date(referral.answer_due)}. You may decide without it."
            _tell_reviewers(referral, f"referral:late:{referral.pk}", f"{referral.distributor} has not answered", body)


def answers_due(user: User, deadlines: Deadlines) -> Iterator[Due]:
    """One date for all the resources of a list."""
    in_review = access.reviewed_submissions(user).filter(state__in=IN_REVIEW).values("revision")
    waiting = listed_referrals().filter(revision__in=in_review, answer="")
    for each in {(each.revision_id, each.restriction_id): each for each in waiting}.values():
        submission = each.revision.submission
        reckoning = f"set when the list went out, on {long_date(eastern_date(each.sent_at))}"
        yield Due(
            key=f"referral:{each.revision_id}:{each.restriction_id}",
            title=f"Answer of {each.distributor} under {each.restriction}",
            about=f"{each.resource.organisation}, {submission}",
            action="You may decide without it" if each.is_overdue else "Approval waits for it",
            deadline=Deadline("Answer due", each.answer_due, reckoning, RULE),
            path=workbench_path(submission),
        )


@transaction.atomic
def answer_referral(referral: Referral, *, by: User, answer: str, reason: str = "") -> Referral:
    """A late answer counts, and so does a changed one. The history keeps each."""
    if not by.is_a(Role.DISTRIBUTOR, at=referral.distributor_id):
        raise PermissionDenied
    if answer not in Referral.Answer.values:
        raise Refusal("Say whether it complies.", field="answer")
    if answer == Referral.Answer.DENIED and not reason.strip():
        raise Refusal("Say which rule it does not comply with.", code="reason_missing", field="reason")
    submission = locked(referral.revision.submission)
    lock(referral.resource)
    referral.answer, referral.reason, referral.answered_at = answer, reason.strip(), clock.now()
    referral.save(update_fields=["answer", "reason", "answered_at"])
    summary = f"{referral.distributor} on {referral}: {referral.get_answer_display().lower()}"
    event = record(submission.chain, "referral.answer", summary, by=by, answer=answer, reason=referral.reason)
    key, subject, body = f"event:{event.pk}", f"{submission}: {summary}", f"{summary}. {referral.reason}".strip()
    if answer == Referral.Answer.DENIED:
        body += f"\n\nIt cannot be offered or certified, and an approval already given must be superseded ({RULE})."
    notify(providers_of(submission), key=key, subject=subject, body=body, path=submission.get_absolute_url())
    _tell_reviewers(referral, key, subject, body)
    return referral
