"""A study's table of loggers, wherever its result is shown, and the ways to change it."""

from django.http import HttpRequest
from django.urls import reverse

from calculations.findings import errors_among
from mvportal.accounts.models import User
from mvportal.web.panels import Panel
from mvportal.web.requests import signed_in
from submissions import access
from submissions.loggers.selectors import adjustments_of, is_study, measures_of, result_of
from submissions.models import Analysis, Calculation
from submissions.workflow import permissions


def table_of_loggers(request: HttpRequest | None, calculation: Calculation) -> Panel | None:
    if not (result := result_of(calculation)) or not (submission := calculation.submission):
        return None
    user = request and signed_in(request)
    editing = user and submission.is_draft and permissions.provider(submission, user)
    study = submission.analyses.filter(calculation=calculation).first() if editing else None
    url = reverse("loggers:adjust", args=[submission, study.pk]) if study else user and _frozen_url(calculation, user)
    context = {
        "result": result,
        "study": study,
        "measures": [row["measure"] for row in calculation.request.get("measures", [])],
        "logger_url": url,
    }
    return Panel("loggers/table.html", context)


def _frozen_url(calculation: Calculation, user: User) -> str | None:
    """None for work that is neither a draft nor a revision, as while it waits to be certified."""
    for revision in access.readable_revisions(user).filter(submission=calculation.submission).order_by("-number"):
        if any(record.id == calculation.pk for record in revision.content.calculations):
            return reverse("loggers:logger", args=[revision.submission, revision.number, calculation.pk])
    return None


def ways_on(request: HttpRequest, analysis: Analysis) -> Panel | None:
    """Without a result there is no table, so here a file can be left out and an adjustment taken back."""
    result = analysis.calculation and analysis.calculation.result
    if not result or not is_study(analysis) or not analysis.submission.is_draft:
        return None
    archives = tuple(f"{name}/" for name in analysis.attachments.filter(slot="logs").values_list("name", flat=True))
    places = (finding.where or "" for finding in errors_among(result.findings))
    files = (place.partition(", ")[0].rpartition("/")[2] for place in places if place.startswith(archives))
    context = {
        "files": list(dict.fromkeys(files)),
        "adjusted": [row["logger"] for row in adjustments_of(analysis) if row["logger"]],
        "measures": measures_of(analysis),
    }
    return Panel("loggers/ways_on.html", context)
