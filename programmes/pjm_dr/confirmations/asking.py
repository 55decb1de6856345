"""Putting a submitted form's customers to their distribution companies, and holding its approval to their answers."""

from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import timedelta

from django.db.models import Count, Min, QuerySet
from django.urls import reverse

from calculations.calendars.deadlines import deadline
from calculations.calendars.eastern import eastern_date
from calculations.methods.demand.fields import zones_holding
from calculations.methods.demand.registrations import Registration
from calculations.wording import counted, listed, long_date
from mvportal import clock
from mvportal.accounts.models import Role, User
from mvportal.accounts.selectors import members
from mvportal.market.selectors import rules_for
from mvportal.notices.services import notify
from mvportal.refusals import Refusal
from programmes.pjm_dr.models import Confirmation, Territory
from programmes.pjm_dr.programme import PROGRAMME
from reviews.verdicts import Approved
from submissions.dossiers import Dossier
from submissions.models import Revision
from submissions.selectors import stands

RULE = "RAA Schedule 6 §J"
FIGURES = ("peak_load_contribution_kw", "winter_peak_load_kw", "loss_factor")
_ASKED = ("distributor_id", "zone", "account", *FIGURES)
_REMIND_FROM = timedelta(days=2)
Answer = Confirmation.Answer


def standing_confirmations() -> QuerySet[Confirmation]:
    """Those of forms that are approved or with the reviewers."""
    return Confirmation.objects.filter(stands("revision"))


def ask_distributors(revision: Revision, registrations: Iterable[Registration]) -> None:
    """What a company has confirmed on an earlier revision is not asked again. A zone without a company is not asked."""
    if not (serving := dict(Territory.objects.values_list("zone", "distributor"))):
        return
    form = revision.submission
    due = deadline(
        "confirmation_due", rules_for(PROGRAMME, form.year), {"received": eastern_date(revision.received_at)}
    )
    assert due, "Its anchor is given."
    last_words = {_facts(each): each for each in Confirmation.objects.filter(revision__submission=form).order_by("pk")}
    rows = list(_customers(revision, registrations, serving))
    for row in rows:
        row.due = due.day
        if (before := last_words.get(_facts(row))) and before.answer == Answer.CONFIRMED:
            row.answer, row.answered_by_id, row.answered_at = before.answer, before.answered_by_id, before.answered_at
    Confirmation.objects.bulk_create(rows, batch_size=500)
    for distributor, count in Counter(row.distributor_id for row in rows if row.answer == Answer.WAITING).items():
        notify(
            members(distributor, Role.DISTRIBUTOR),
            key=f"dr-confirm:{revision.pk}",
            subject=f"Confirm {counted(count, 'customer')} of {form.organisation} by {long_date(due.day)}",
            body=f"They are registered for {form.year}. Check each account, peak load and loss factor ({RULE}).",
            path=reverse("pjm_dr:confirmations"),
        )


def _facts(row: Confirmation) -> tuple[object, ...]:
    return tuple(getattr(row, name) for name in _ASKED)


def _customers(
    revision: Revision, registrations: Iterable[Registration], serving: dict[str, int]
) -> Iterator[Confirmation]:
    for registration in registrations:
        zones = zones_holding(registration.zone) if registration.zone else []
        if distributor := next((serving[zone] for zone in zones if zone in serving), None):
            for each in registration.by_customer():
                yield Confirmation(
                    revision=revision,
                    distributor_id=distributor,
                    registration=registration.id,
                    customer=each.customer or "",
                    zone=zones[0],
                    account=each.account or "",
                    **{name: getattr(each, name) for name in FIGURES},
                )


def confirmed_or_overdue(dossier: Dossier, approved: Approved, reviewer: User) -> None:
    """Silence holds a form up only until the company's time has run out."""
    asked = Confirmation.objects.filter(revision=dossier.revision)
    if disputed := list(asked.filter(answer=Answer.DISPUTED)):
        message = f"The distribution company disputes {listed(disputed)}. Deny the form, so that it can be corrected."
        raise Refusal(message, code="account_disputed", rule=RULE)
    if waiting := list(asked.filter(answer=Answer.WAITING, due__gte=clock.today()).values_list("due", flat=True)):
        day, customers = long_date(max(waiting)), counted(len(waiting), "customer")
        message = f"The distribution company has until {day} to confirm {customers}."
        raise Refusal(message, code="confirmation_awaited", rule=RULE)


def remind_distributors() -> None:
    today = clock.today()
    soon = standing_confirmations().filter(answer=Answer.WAITING, due__range=(today, today + _REMIND_FROM))
    for row in soon.values("revision", "distributor").annotate(count=Count("pk"), day=Min("due")).order_by():
        notify(
            members(row["distributor"], Role.DISTRIBUTOR),
            key=f"dr-confirm:{row['revision']}:soon",
            subject=f"Due by {long_date(row['day'])}: {counted(row['count'], 'customer')} to confirm",
            body=f"After that day the operator can approve the registrations without your word ({RULE}).",
            path=reverse("pjm_dr:confirmations"),
        )
