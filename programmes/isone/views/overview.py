"""The program's home, a resource's record, and the months that wait for the ISO."""

import re

from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from calculations.rulebooks.loader import rulebook
from calculations.wording import counted
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import Role
from mvportal.web.requests import form_page, page_of, signed_in
from programmes.isone import access
from programmes.isone.assets import approving, registering
from programmes.isone.models import Audit
from programmes.isone.months import performance
from programmes.isone.months.acceptance import accept_months, waiting_for
from programmes.isone.obligations.entering import may_enter
from programmes.isone.plans.approved import Plans, waives_load_reporting
from programmes.isone.programme import MONTHLY, PROGRAMME, ROLES
from programmes.isone.views.common import participant, seen_resource
from programmes.isone.views.forms import AssetSearchForm
from programmes.shared.downloads import csv_download
from submissions.questions.answers import answer_records

_MONTHS_AT_ONCE = 100
_ASSETS_AT_ONCE = 20
_HISTORY_SHOWN = 50
_ID = re.compile(r"[0-9]{1,18}")


@require_safe
def overview(request: HttpRequest) -> HttpResponse:
    user = participant(request)
    page = page_of(request, access.resources(user))
    ids, year = [each.pk for each in page], DeliveryYear.holding(clock.today())
    plans, latest = (
        Plans(ids),
        {each.resource.pk: each for each in performance.valued_months(ids)[::-1] if each.has_value},
    )
    labels = {each.key: each.choices for each in rulebook(PROGRAMME).resource.questions}
    context = {
        "page": page,
        "rows": [(each, plans.approval(each.pk, year), latest.get(each.pk)) for each in page],
        "labels": labels,
        "spec": rulebook(PROGRAMME).kinds[MONTHLY].values[0],
        "providers": ROLES.providers_of(user),
        "reviews": ROLES.takes_part(user, Role.REVIEWER),
        "months_waiting": waiting_for(user).count(),
        "assets_waiting": approving.waiting_assets(user).count() if access.is_iso(user) else None,
        "audits": access.audits(user).filter(state__in=Audit.OPEN).order_by("due"),
        "notices": access.meter_notices(user).filter(until=None),
    }
    return render(request, "isone/overview.html", context)


@require_safe
def export(request: HttpRequest) -> FileResponse:
    """Every month in force of every resource that the user sees. An unreported one has zeros and no submission."""
    keys = [spec.key for spec in rulebook(PROGRAMME).kinds[MONTHLY].values]
    header = ["month", "provider", "resource", "load_zone", "submission", "revision", "reported_mw", *keys]
    rows = (
        [
            *(f"{each.month:%Y-%m}", each.resource.organisation.name, each.resource.name, each.resource.zone),
            *((each.revision.submission.reference, each.revision.number) if each.revision else (None, None)),
            each.values[keys[0]].claimed,
            *(each.values[key].approved if key in each.values else None for key in keys),
        ]
        for each in performance.valued_months(access.resources(participant(request)).values_list("pk", flat=True))
    )
    return csv_download("isone-performance", header, rows)


@require_safe
def resource_record(request: HttpRequest, resource: int) -> HttpResponse:
    found, user, rules = seen_resource(request, resource), signed_in(request), registering.rules_today()
    plans, year = Plans([found.pk]), DeliveryYear.holding(clock.today())
    search = AssetSearchForm(request.GET)
    page = page_of(request, search.among(found.isone_assets.all()), size=_ASSETS_AT_ONCE)
    context = {
        "resource": found,
        "details": answer_records(found.book.resource.questions, found.details),
        "is_provider": access.is_provider(user, found),
        "plans": plans.current(found.pk, year),
        "outside": plans.outside(found.pk),
        "waived": waives_load_reporting(plans.approval(found.pk, year), found.pk),
        "references": plans.unjustified(found.pk, year, rules),
        "today": clock.today(),
        "sees_prices": may_enter(user, found),
        "search": search,
        "page": page,
        "assets": [(each, registering.kept_until(each, rules)) for each in page],
        "months": performance.valued_months([found.pk]),
        "undecided": performance.undecided_reports(found),
        "specs": found.book.kinds[MONTHLY].values,
        "charts": performance.future_capacity(found),
        "notices": access.meter_notices(user).filter(asset__resource=found),
        "audits": access.audits(user).filter(resource=found),
        "history": access.history_of(found)[:_HISTORY_SHOWN],
    }
    return render(request, "isone/resource.html", context)


@form_page
def accept(request: HttpRequest) -> HttpResponse:
    user = ROLES.require_role(signed_in(request), Role.REVIEWER)
    if request.method != "POST":
        return render(request, "isone/accept.html", {"page": page_of(request, waiting_for(user), size=_MONTHS_AT_ONCE)})
    ticked = [int(each) for each in request.POST.getlist("revisions") if _ID.fullmatch(each)]
    outcome = accept_months(ticked, by=user)
    if outcome.accepted:
        messages.success(request, f"Accepted as reported: {counted(len(outcome.accepted), 'report')}.")
    elif not outcome.left:
        messages.error(request, "Select the reports to accept.")
    for revision, reason in outcome.left:
        messages.warning(request, f"{revision.submission} was not accepted. {reason}")
    return redirect("isone:accept")
