"""The list of audits, an audit's page, and its files."""

from django.db.models import Prefetch
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from calculations.rulebooks.kinds import DOLLARS
from mvportal import clock
from mvportal.accounts.models import FILING_ROLES, Role
from mvportal.files.responses import download
from mvportal.history.models import Event
from mvportal.web.requests import page_of, signed_in
from reviews.audits import access, downloads
from reviews.audits.annexes import effect_of, figures_of
from reviews.audits.costs import next_duty
from reviews.audits.drafts import cautions
from reviews.audits.fieldwork import measure_tables, sample_of
from reviews.audits.models import Audit, AuditFile
from reviews.audits.sites import sites_of


def found_audit(request: HttpRequest, audit: int) -> Audit:
    return get_object_or_404(access.audits_for(signed_in(request)), pk=audit)


@require_safe
def audits(request: HttpRequest) -> HttpResponse:
    user = signed_in(request, Role.REVIEWER, Role.AUDITOR, *FILING_ROLES)
    found = access.audits_for(user).select_related("outcome").defer("outcome__annex_json")
    state = request.GET.get("state")
    page = page_of(request, found.filter(state=state) if state in Audit.State.values else found)
    rows = [(audit, next_duty(audit)) for audit in page]
    return render(
        request, "audits/list.html", {"page": page, "rows": rows, "states": Audit.State.choices, "state": state}
    )


@require_safe
def detail(request: HttpRequest, audit: int) -> HttpResponse:
    found, user = found_audit(request, audit), signed_in(request)
    context = {
        "audit": found,
        "is_operator": access.is_operator(found, user),
        "is_auditor": access.is_auditor(found, user),
        "is_provider": access.is_provider(found, user),
        "requests": found.requests.prefetch_related(
            Prefetch("replies__files", AuditFile.objects.select_related("file"))
        ),
        "files": access.files_for(found, user).filter(reply=None),
        "effect": effect_of(found, found.outcome.finalised_at if found.is_finalised else clock.now()),
        "duty": next_duty(found),
        "dollars": DOLLARS,
        "falls_short": any((each.recorded or 0) < (each.before or 0) for each in figures_of(found)),
        "cautions": cautions(found) if found.is_finalised else [],
        "has_rows": found.decision.revision.matchings.exclude(rows=None).exists(),
    }
    if access.sees_fieldwork(found, user):
        calculations = [each for each in (found.sample, found.findings) if each]
        sites = sites_of(found)
        context |= {
            "sees_fieldwork": True,
            "has_measures": bool(measure_tables(found)),
            "sample": sample_of(found),
            "figures": figures_of(found),
            "sites": sites,
            "files": access.files_for(found, user)
            .filter(reply=None)
            .exclude(unit__in=[each["unit"] for each in sites]),
            "pending": any(each.pending for each in calculations),
            "history": Event.objects.filter(chain=found.chain).order_by("-sequence"),
        }
    return render(request, "audits/detail.html", context)


@require_safe
def table(request: HttpRequest, audit: int, name: str) -> FileResponse:
    return downloads.table(access.with_fieldwork(signed_in(request), audit), name)


@require_safe
def field_sheet(request: HttpRequest, audit: int) -> FileResponse:
    return downloads.field_sheet(access.with_fieldwork(signed_in(request), audit))


@require_safe
def file(request: HttpRequest, audit: int, file: int) -> FileResponse:
    found = get_object_or_404(access.files_for(found_audit(request, audit), signed_in(request)), pk=file)
    return download(found.file, found.name)
