"""Starting a submission, empty or as a copy of an approved one."""

import secrets
from collections.abc import Iterable
from datetime import date, timedelta

from django.db import transaction
from django.db.models import Q, QuerySet

from calculations.calendars.deadlines import Deadline
from calculations.rulebooks.kinds import Kind
from calculations.rulebooks.loader import rulebook
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import Organisation, User
from mvportal.history.services import record
from mvportal.market.models import Auction
from mvportal.refusals import Refusal
from submissions.deadlines import Deadlines
from submissions.drafts.claims import add_resources
from submissions.drafts.copying import copy_revision
from submissions.models import Resource, Revision, SectionAnswers, Submission
from submissions.occasions import Occasion
from submissions.resources import require_filer
from submissions.selectors import is_approved
from submissions.standing.selectors import standing_answers
from submissions.standing.topics import answers_for
from submissions.workflow.conditions import missed

_UNMISTAKABLE = "23456789ABCDEFGHJKMNPQRSTVWXYZ"
_YEARS_EITHER_WAY = 3
_MONTHS_BACK = 24


def open_occasions(organisation: Organisation, programme: str, kind: Kind) -> list[Occasion]:
    """What this kind can still be filed for by this provider."""
    late = missed_occasions(organisation, programme, kind)
    return [each for each in _candidates(programme, kind, clock.today()) if each.takes(kind) and each not in late]


def missed_occasions(organisation: Organisation, programme: str, kind: Kind) -> dict[Occasion, Deadline]:
    """What it is too late to file this kind for, the latest deadline last. It is never too late to rehearse."""
    if organisation.rehearses:
        return {}
    deadlines, now = Deadlines(), clock.now()
    found = [
        (occasion, due)
        for occasion in _candidates(programme, kind, clock.today())
        if occasion.takes(kind)
        and (due := deadlines.named(kind.file_by, occasion, organisation.pk))
        and due.passed(now)
    ]
    return dict(sorted(found, key=lambda each: each[1].day))


def _candidates(programme: str, kind: Kind, today: date) -> list[Occasion]:
    if kind.filed_for == "auction":
        return [Occasion.of_auction(auction) for auction in Auction.objects.filter(programme=programme)]
    if kind.filed_for == "year":
        this_year = DeliveryYear.holding(today)
        return [Occasion(programme, this_year + ahead) for ahead in range(-_YEARS_EITHER_WAY, 2)]
    months = [today.replace(day=1)]
    while len(months) <= _MONTHS_BACK:
        months.append((months[-1] - timedelta(days=1)).replace(day=1))
    return [Occasion.of_month(programme, month) for month in reversed(months)]


def starting_points(organisation: Organisation, programme: str, kind: Kind) -> QuerySet[Revision]:
    """The approved or rehearsed revisions that a submission of this kind can begin as a copy of, newest first."""
    return (
        Revision.objects.filter(
            is_approved() | Q(submission__rehearsal=True),
            submission__organisation=organisation,
            submission__programme=programme,
            submission__kind_key__in=kind.follows,
        )
        .select_related("submission__auction")
        .defer("content_json")
        .order_by("-received_at", "-pk")
    )


@transaction.atomic
def start_submission(
    organisation: Organisation,
    kind: Kind,
    occasion: Occasion,
    *,
    by: User,
    title: str,
    resources: Iterable[Resource] = (),
    based_on: Revision | None = None,
) -> Submission:
    """With `based_on`, it has that revision's resources as well as those given."""
    require_filer(by, organisation, occasion.programme)
    if not occasion.takes(kind):
        raise Refusal(f"{kind.label} is not filed for {occasion}.", code="wrong_occasion", field="occasion")
    due = None if organisation.rehearses else Deadlines().named(kind.file_by, occasion, organisation.pk)
    if due and due.passed(clock.now()):
        raise missed(due)
    if based_on and not starting_points(organisation, occasion.programme, kind).filter(pk=based_on.pk).exists():
        raise Refusal("Start from one of your own approved submissions.", code="wrong_base", field="based_on")
    submission = Submission.objects.create(
        reference=_new_reference(occasion.programme),
        organisation=organisation,
        kind_key=kind.key,
        title=tidy_title(title),
        based_on=based_on,
        rehearsal=organisation.rehearses,
        **occasion.columns,
    )
    record(submission.chain, "start", "Draft started", by=by, based_on=str(based_on or ""))
    if based_on:
        copy_revision(based_on, submission, by=by)
    else:
        _prefill(submission, by)
    add_resources(submission, resources, by=by)
    return submission


def tidy_title(title: str) -> str:
    if not title.strip():
        raise Refusal("Enter a name.", field="title")
    return " ".join(title.split())


def _new_reference(programme: str) -> str:
    """Random, so that it tells a provider nothing of how much its competitors file."""
    while True:
        letters = "".join(secrets.choice(_UNMISTAKABLE) for _ in range(8))
        reference = f"{rulebook(programme).prefix}-{letters[:4]}-{letters[4:]}"
        if not Submission.objects.filter(reference=reference).exists():
            return reference


def _prefill(submission: Submission, user: User) -> None:
    """Questions under these keys start with what the portal already knows, unless a standing answer says otherwise."""
    known = {
        "company_name": submission.organisation.name,
        "company_address": submission.organisation.address,
        "contact_name": user.name,
        "contact_email": user.email,
        "project_name": submission.title,
    }
    known |= {topic: text for topic, text in standing_answers(submission.organisation).answers.items() if text}
    for section in submission.kind.sections_in(submission.year):
        if answers := answers_for(section.questions, known):
            SectionAnswers.objects.create(submission=submission, key=section.key, answers=answers)
