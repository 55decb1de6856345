"""A distribution company confirms or disputes customers. It can answer again for as long as the form stands."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Q, QuerySet
from django.urls import reverse

from calculations.records.packages.schema import Annex
from calculations.wording import counted
from mvportal import clock
from mvportal.accounts.models import Role, User
from mvportal.history.models import Event
from mvportal.history.services import record
from mvportal.locks import hold
from mvportal.notices.services import notify
from mvportal.refusals import Stale
from programmes.pjm_dr.confirmations.asking import RULE, Answer, standing_confirmations
from programmes.pjm_dr.models import Confirmation
from programmes.pjm_dr.programme import FORM
from programmes.shared.annexes import sealed
from reviews.packages.scopes import Scope
from submissions.access import own_submissions, reviewed_submissions
from submissions.models import Revision, Submission
from submissions.workflow.hand_offs import providers_of, reviewers_of


def asked_of(user: User) -> QuerySet[Confirmation]:
    return standing_confirmations().filter(distributor__in=user.organisations_as(Role.DISTRIBUTOR))


def confirmations_for(user: User) -> QuerySet[Confirmation]:
    """A provider also sees those of its denied form, whose disputes say what to correct."""
    forms = Q(pk__in=own_submissions(user).values("pk")) | Q(pk__in=reviewed_submissions(user).values("pk"))
    latest = Submission.objects.filter(forms, kind_key=FORM.key).values("revision")
    seen = Confirmation.objects.filter(Q(revision__in=latest) | Q(pk__in=asked_of(user).values("pk")))
    return seen.select_related("distributor", "revision__submission__organisation").defer("revision__content_json")


@transaction.atomic
def answer(disputes: Mapping[int, str], *, by: User) -> int:
    """By the confirmation's id, what is wrong with it, or nothing to confirm it. Gives how many answers changed."""
    if not by.is_a(Role.DISTRIBUTOR):
        raise PermissionDenied
    hold(Submission.objects.filter(pk__in=asked_of(by).values("revision__submission")))
    if len(rows := asked_of(by).in_bulk(list(disputes))) < len(disputes):
        raise Stale("One of these is no longer asked of you: its form has changed. Nothing was recorded.")
    changed, now = defaultdict(list), clock.now()
    for row in rows.values():
        reason = disputes[row.pk].strip()
        if (row.answer, row.reason) != (given := (Answer.DISPUTED if reason else Answer.CONFIRMED, reason)):
            (row.answer, row.reason), row.answered_by, row.answered_at = given, by, now
            changed[row.revision_id].append(row)
    for revision in Revision.objects.filter(pk__in=changed).select_related("submission"):
        _save(revision, changed[revision.pk], by)
    return sum(map(len, changed.values()))


def _save(revision: Revision, rows: list[Confirmation], user: User) -> None:
    Confirmation.objects.bulk_update(rows, ["answer", "reason", "answered_by", "answered_at"], batch_size=500)
    disputed, chain, form = [row for row in rows if row.reason], _chain(revision), revision.submission
    summary = f"{counted(len(rows) - len(disputed), 'customer')} confirmed, {len(disputed):,} disputed"
    annex = Annex(
        name=f"{form}-r{revision.number}-confirmation-{Event.objects.filter(chain=chain).count() + 1}",
        title=f"{rows[0].distributor}: {summary}",
        chain=chain,
        facts=[
            ("As of", clock.long_moment(clock.now())),
            *((f"{row.registration}, {row}", row.reason or "Confirmed") for row in rows),
        ],
    )
    text, sha256 = sealed(annex)
    event = record(chain, "confirmation", annex.title, by=user, annex=sha256, annex_json=text)
    if disputed or not revision.confirmations.exclude(answer=Answer.CONFIRMED).exists():
        lines = [f"{row.registration}, {row}: {row.reason}" for row in disputed[:20]]
        notify(
            [*providers_of(form), *reviewers_of(form)],
            key=f"event:{event.pk}",
            subject=f"{form}: {summary}",
            body="\n".join(lines) or f"The distribution companies have confirmed every customer ({RULE}).",
            path=f"{reverse('pjm_dr:confirmations')}?q={form}",
        )


def _chain(revision: Revision) -> str:
    return f"pjm-dr-confirmations:{revision.pk}"


def answers_given(scope: Scope) -> Iterator[str]:
    chains = [_chain(each) for each in scope.revisions if each.submission.kind_key == FORM.key]
    return (event.entry.detail["annex_json"] for event in Event.objects.filter(chain__in=chains).order_by("pk"))
