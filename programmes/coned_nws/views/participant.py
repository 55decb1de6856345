"""A participant's projects, and each one's season so far."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from calculations.findings import Severity
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.web.forms import posted, refusal_on
from mvportal.web.requests import form_page, refusal_as_message, signed_in
from programmes.coned_nws.access import own_projects, project_for_season
from programmes.coned_nws.programme import PROGRAMME, ROLES
from programmes.coned_nws.projects.agreements import agreement_for, agreements_of, in_force
from programmes.coned_nws.seasons.statements import statement_of
from programmes.coned_nws.seasons.uploads import add_readings, set_sign
from programmes.coned_nws.selectors import season_of, seasons, with_flags
from programmes.coned_nws.views.forms import ReadingsForm
from programmes.coned_nws.views.utility import desk
from submissions.checks import findings_for
from submissions.checks.completeness import INCOMPLETE
from submissions.deadlines import Deadlines
from submissions.dossiers import Dossier
from submissions.models import Attachment, Resource, Submission
from submissions.occasions import Occasion

_SAID_BY_THE_PAGE = (INCOMPLETE, "season_running", "season_so_far", "not_yet_assessed", "sign_reversed", "calculating")


@require_safe
def overview(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    if not (organisations := ROLES.providers_of(user)):
        return desk(request)
    projects, this_year = own_projects(user), clock.today().year
    agreements = agreements_of(projects)
    begun = seasons().filter(claims__resource__in=projects).order_by("pk")
    submissions = {each.pk: each for each in begun}
    filed = {
        (project, year.first): submissions[pk]
        for pk, project, year in begun.values_list("pk", "claims__resource", "year")
    }
    years = sorted({year for each in agreements for year in each.years if year <= max(this_year + 1, each.years.start)})
    rows = [
        (year, agreement, filed.get((project, year)))
        for year in reversed(years)
        for project, agreement in in_force(agreements, year).items()
    ]
    unconfirmed = projects.exclude(pk__in=[each.project.pk for each in agreements])
    context = {"rows": rows, "unconfirmed": unconfirmed, "organisations": organisations}
    return render(request, "coned_nws/projects.html", context)


@form_page
def season(request: HttpRequest, project: int, year: int) -> HttpResponse:
    user, found = signed_in(request), project_for_season(signed_in(request), project, year)
    agreement, submission = agreement_for(project, year), season_of(found, year)
    files = _files(submission, found)
    inverted = next((bool(each.options.get("invert")) for each in reversed(files) if each.slot == "meter"), False)
    with_parasitic = bool(agreement and agreement.meters_parasitic_load)
    form = ReadingsForm(with_parasitic=with_parasitic, initial={"invert": inverted}, **posted(request))
    if form.is_valid():
        with refusal_on(form):
            for slot, invert in (("meter", form.cleaned_data["invert"]), ("parasitic", None)):
                if uploads := form.cleaned_data.get(slot):
                    add_readings(found, year, uploads, by=user, slot=slot, invert=invert)
            return redirect(request.path)
    context = {"project": found, "year": year, "agreement": agreement, "form": form, "files": files}
    context |= {"inverted": inverted, "calls": with_flags(found.nws_calls.filter(day__year=year))}
    return render(request, "coned_nws/season.html", context | _progress(submission, found, year))


@require_POST
def sign(request: HttpRequest, project: int, year: int) -> HttpResponse:
    if not (submission := season_of(project_for_season(signed_in(request), project, year), year)):
        raise Http404
    invert = request.POST.get("invert") == "yes"
    with refusal_as_message(request):
        set_sign(submission, invert=invert, by=signed_in(request))
        messages.success(
            request, f"The meter's files are now read {'with the sign reversed' if invert else 'as they stand'}."
        )
    return redirect("coned_nws:season", project, year)


def _files(submission: Submission | None, project: Resource) -> list[Attachment]:
    return list(submission.attachments.filter(analysis__claim__resource=project)) if submission else []


def _progress(submission: Submission | None, project: Resource, year: int) -> dict[str, Any]:
    if not submission:
        occasion = Occasion(PROGRAMME, DeliveryYear(year))
        due = Deadlines().named("season_report_due", occasion, project.organisation_id)
        return {"due": due, "takes_files": not (due and due.passed(clock.now()))}
    sent = None if submission.is_unsent else submission.revision
    dossier = Dossier.of_revision(sent) if sent else Dossier.of_draft(submission)
    findings = [each for each in findings_for(dossier) if each.code not in _SAID_BY_THE_PAGE]
    statement = statement_of(dossier)
    return {
        "submission": submission,
        "dossier": dossier,
        "statement": statement,
        "findings": [each for each in findings if statement or each.severity is Severity.ERROR],
        "due": Deadlines().to_file(submission) if submission.is_unsent else None,
        "takes_files": submission.is_draft,
    }
