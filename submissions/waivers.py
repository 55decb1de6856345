"""Moving a filing deadline for one provider."""

from datetime import date

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse

from calculations.rulebooks.schema import Rulebook
from calculations.wording import counted, long_date
from mvportal import clock
from mvportal.accounts.models import FILING_ROLES, Organisation, Role, User
from mvportal.accounts.selectors import members
from mvportal.consequences import Consequence
from mvportal.history.services import SET_UP, record
from mvportal.notices.services import notify
from mvportal.refusals import Refusal
from submissions.deadlines import Deadlines
from submissions.models import Submission, Waiver
from submissions.occasions import Occasion
from submissions.states import State


def waivable(book: Rulebook) -> dict[str, str]:
    """The providers' deadlines, each with what its submissions are filed for."""
    return {
        name: kind.filed_for
        for kind in book.kinds.values()
        for name in (kind.file_by, kind.resubmit_by, kind.revise_by, *kind.answer_by)
        if name
    }


def waivers_of(submission: Submission) -> QuerySet[Waiver]:
    """Those that moved one of its deadlines, newest first."""
    kind = submission.kind
    names = [name for name in (kind.file_by, kind.resubmit_by, kind.revise_by, *kind.answer_by) if name]
    own = Waiver.objects.filter(organisation=submission.organisation_id, **submission.occasion.columns)
    return own.filter(deadline__in=names).select_related("organisation", "auction", "granted_by").order_by("-pk")


def check_waiver(waiver: Waiver) -> None:
    if waiver.programme not in waiver.organisation.programmes:
        raise Refusal(f"{waiver.organisation} is not in {waiver.book.name}.", field="organisation")
    due = Deadlines().named(waiver.deadline, waiver.occasion) if waiver.deadline in waivable(waiver.book) else None
    if due is None or waivable(waiver.book)[waiver.deadline] != waiver.occasion.filed_for:
        raise Refusal(f"{waiver.occasion} has no such deadline.", field="deadline")
    if waiver.until <= due.day:
        raise Refusal(f"The deadline is {long_date(due.day)}. A waiver gives a later day.", field="until")
    if not waiver.reason.strip():
        raise Refusal("Give the reason for the waiver.", field="reason")


def consequences_of_waiver(provider: Organisation, occasion: Occasion, deadline: str, until: date) -> list[Consequence]:
    if (due := Deadlines().named(deadline, occasion, provider.pk)) is None:
        return []
    days = (until - due.day).days
    what = (
        f"{due.label}, for {occasion}: moves from {long_date(due.day)} to {long_date(until)}, "
        f"{counted(abs(days), 'day')} {'earlier' if days < 0 else 'later'}. It is told. No other deadline moves."
    )
    if lapsed := Submission.objects.filter(organisation=provider, state=State.LAPSED, **occasion.columns).count():
        what += f" It can reopen {counted(lapsed, 'submission')} that had lapsed."
    return [Consequence(str(provider), what, grave=days < 0 or until < clock.today())]


@transaction.atomic
def grant_waiver(
    organisation: Organisation, occasion: Occasion, *, by: User, deadline: str, until: date, reason: str
) -> Waiver:
    if not by.is_a(Role.ADMINISTRATOR) or by.is_a(*FILING_ROLES, at=organisation.pk):
        raise PermissionDenied
    return record_waiver(organisation, occasion, by=by, deadline=deadline, until=until, reason=reason)


def record_waiver(
    organisation: Organisation, occasion: Occasion, *, by: User, deadline: str, until: date, reason: str
) -> Waiver:
    """The caller has checked its user, and is in a transaction."""
    terms = {"deadline": deadline, "until": until, "reason": reason}
    waiver = Waiver(organisation=organisation, granted_by=by, **occasion.columns, **terms)
    check_waiver(waiver)
    waiver.save()
    affected = Submission.objects.filter(organisation=organisation, **occasion.columns)
    for chain in (SET_UP, *(submission.chain for submission in affected)):
        record(chain, "waiver", f"Waiver: {waiver}", by=by, **terms)
    notify(
        members(organisation, *FILING_ROLES),
        key=f"waiver:{waiver.pk}",
        subject=f"A deadline for {occasion} has moved to {long_date(until)}",
        body=f"{waiver}.\n\nReason: {reason}\n\nA submission that had lapsed can be reopened from its page.",
        path=reverse("submissions:home"),
    )
    return waiver
