"""The due dates that only this programme knows of."""

from collections.abc import Iterator
from datetime import timedelta

from django.urls import reverse

from mvportal import clock
from mvportal.accounts.models import Organisation
from programmes.pjm_dr.events.reach import Places, visible_dispatches
from programmes.pjm_dr.events.reports import reports
from programmes.pjm_dr.models import Site
from programmes.pjm_dr.plans.comparing import contested, deadline_of
from programmes.pjm_dr.plans.track_records import current_year
from programmes.pjm_dr.programme import BOOK, FORM, PLAN, PROGRAMME, REPORT
from programmes.pjm_dr.registrations.notice import documents_deadline, standing_requests
from submissions.deadlines import Deadlines
from submissions.due import Due, not_started, sources
from submissions.occasions import Occasion
from submissions.states import APPROVING, CLOSED


@sources.register("PJM demand resources")
def _due(provider: Organisation, deadlines: Deadlines) -> Iterator[Due]:
    if PROGRAMME in provider.programmes:
        yield from _letters(provider, deadlines)
        yield from _registrations(provider, deadlines)
        yield from _documents(provider)
        yield from _reports(provider, deadlines)


def _letters(provider: Organisation, deadlines: Deadlines) -> Iterator[Due]:
    own = contested(Site.objects.filter(revision__submission__organisation=provider, conceded=False))
    unanswered = own.exclude(letters__accepted=True).exclude(
        pk__in=own.filter(letters__isnull=False, letters__accepted=None).values("pk")
    )
    plans = provider.submissions.filter(revision__in=unanswered.values("revision")).exclude(state__in=CLOSED)
    for plan in plans.select_related("auction"):
        yield Due(
            key=f"letters:{plan}",
            title="Letters of support for contested sites",
            about=f"{PLAN.label} for {plan.occasion}",
            action="File each customer's letter, or give the site up",
            deadline=deadline_of("support_letters_due", plan, deadlines),
            path=reverse("pjm_dr:sites", args=[plan.reference]),
        )


def _registrations(provider: Organisation, deadlines: Deadlines) -> Iterator[Due]:
    """For a year with an approved plan: the next one, or this one for as long as a waiver keeps it open."""
    for year in (current_year(), current_year() + 1):
        occasion = Occasion(PROGRAMME, year)
        due = deadlines.named(FORM.file_by, occasion, provider.pk)
        if due and not due.passed(clock.now()):
            filed = provider.submissions.filter(programme=PROGRAMME, year=year).exclude(state__in=CLOSED)
            planned = filed.filter(kind_key=PLAN.key, state__in=APPROVING).exists()
            if planned and not filed.filter(kind_key=FORM.key).exists():
                yield not_started(provider, FORM, occasion, due)


def _documents(provider: Organisation) -> Iterator[Due]:
    for request in standing_requests().filter(submission__organisation=provider):
        if due := documents_deadline(request):
            yield Due(
                key=f"notice:{request.submission}:{request.number}",
                title=f"Documents behind {request}",
                about=BOOK.name,
                action="Send them, or the exception ends",
                deadline=due,
                path=request.get_absolute_url(),
            )


def _reports(provider: Organisation, deadlines: Deadlines) -> Iterator[Due]:
    """A month's report is due to be begun, or to be revised where its events changed after it was received."""
    recent = list(visible_dispatches(provider).filter(start__gte=clock.now() - timedelta(days=366)))
    places = {year: Places(year, provider) for year in {each.occasion.year for each in recent}}
    filed = reports().filter(organisation=provider).select_related("revision").defer("revision__content_json")
    by_month, found = {report.month: report for report in filed.order_by("pk")}, {}
    for dispatch in recent:
        month, report = dispatch.occasion, by_month.get(dispatch.occasion.month)
        due = deadlines.named(REPORT.file_by, month, provider.pk)
        if not due or not places[month.year].reached_by(dispatch):
            continue
        if report is None and not dispatch.cancelled_because:
            action, path = "Not started", dispatch.get_absolute_url()
        elif (
            report
            and report.revision
            and report.state in APPROVING
            and dispatch.changed_since(report.revision.received_at)
        ):
            action, path = "Revise it: the month's events have changed", report.get_absolute_url()
        else:
            continue
        found[month] = Due(
            f"report:{provider.pk}:{month.key}", f"{REPORT.label} for {month}", BOOK.name, action, due, path
        )
    yield from found.values()
