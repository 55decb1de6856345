"""The due dates that only this program knows of."""

from collections.abc import Iterator
from datetime import timedelta
from functools import cache

from django.urls import reverse

from mvportal import clock
from programmes.pjm_dr.events.reach import Places, visible_dispatches
from programmes.pjm_dr.models import Site
from programmes.pjm_dr.plans.comparing import contested, deadline_of
from programmes.pjm_dr.plans.track_records import current_year
from programmes.pjm_dr.programme import BOOK, FORM, PLAN, PROGRAMME, REPORT
from programmes.pjm_dr.registrations.notice import documents_deadline, standing_requests
from reviews.brought_in.models import OutsideApproval
from submissions.due import Due, not_started
from submissions.occasions import Occasion
from submissions.portfolios import Owned, Portfolio
from submissions.states import APPROVING, CLOSED, State

_CONTESTED = Owned(
    contested(Site.objects.filter(conceded=False).only("revision")), by="revision__submission__organisation"
)
_OUTSIDE = Owned(OutsideApproval.objects.filter(programme=PROGRAMME).only("year"), by="resource__organisation")
_REQUESTS = Owned(standing_requests().select_related(None).select_related("submission"), by="submission__organisation")


def owed(portfolio: Portfolio) -> Iterator[Due]:
    if PROGRAMME not in portfolio.provider.programmes:
        return
    if portfolio.filed(PROGRAMME, PLAN.key):
        yield from _letters(portfolio)
    yield from _registrations(portfolio)
    if portfolio.filed(PROGRAMME, FORM.key):
        yield from _documents(portfolio)
        yield from _reports(portfolio)


def _letters(portfolio: Portfolio) -> Iterator[Due]:
    unanswered = {site.revision_id for site in portfolio[_CONTESTED] if not (site.supported or site.awaits_assessment)}
    for plan in portfolio.filed(PROGRAMME, PLAN.key):
        if plan.revision_id not in unanswered or plan.state in CLOSED:
            continue
        yield Due(
            key=f"letters:{plan}",
            title="Letters of support for contested sites",
            about=f"{PLAN.label} for {plan.occasion}",
            action="File each customer's letter, or give the site up",
            deadline=deadline_of("support_letters_due", plan, portfolio.deadlines),
            path=reverse("pjm_dr:sites", args=[plan.reference]),
        )


def _registrations(portfolio: Portfolio) -> Iterator[Due]:
    """For a year with an approved plan: the next one, or this one for as long as a waiver keeps it open."""
    planned = {each.year for each in portfolio.filed(PROGRAMME, PLAN.key) if each.state in APPROVING}
    if any(each.brought_in for each in portfolio.resources(PROGRAMME)):
        planned |= {each.year for each in portfolio[_OUTSIDE]}
    begun = {each.year for each in portfolio.filed(PROGRAMME, FORM.key) if each.state not in CLOSED}
    for year in {current_year(), current_year() + 1} & (planned - begun):
        occasion = Occasion(PROGRAMME, year)
        if due := portfolio.deadlines.named(FORM.file_by, occasion, portfolio.provider.pk):
            yield not_started(portfolio.provider, FORM, occasion, due)


def _documents(portfolio: Portfolio) -> Iterator[Due]:
    for request in portfolio[_REQUESTS]:
        if due := documents_deadline(request):
            yield Due(
                key=f"notice:{request.submission}:{request.number}",
                title=f"Documents behind {request}",
                about=BOOK.name,
                action="Send them, or the exception ends",
                deadline=due,
                path=request.get_absolute_url(),
            )


def _reports(portfolio: Portfolio) -> Iterator[Due]:
    """A month's report is due to be begun, or to be revised where its events changed after it was received."""
    provider, now, found = portfolio.provider, clock.now(), {}
    places = cache(lambda year: Places(year, provider))
    filed = sorted(portfolio.filed(PROGRAMME, REPORT.key), key=lambda report: report.pk)
    by_month = {report.month: report for report in filed if report.state != State.WITHDRAWN}
    for dispatch in visible_dispatches(provider).filter(start__gte=now - timedelta(days=366)):
        month, report = dispatch.occasion, by_month.get(dispatch.occasion.month)
        due = portfolio.deadlines.named(REPORT.file_by, month, provider.pk)
        if not due or due.passed(now) or not places(month.year).reached_by(dispatch):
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
