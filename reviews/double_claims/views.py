import io
from collections.abc import Iterable, Sequence
from functools import partial
from tempfile import TemporaryFile
from typing import Any

from django.contrib import messages
from django.db.models import Max
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from calculations.matching.verdicts import WRITTEN
from calculations.spreadsheets import write_csv
from calculations.wording import counted
from mvportal.accounts.models import Role
from mvportal.files.responses import download_csv
from mvportal.web.forms import posted
from mvportal.web.requests import form_page, page_of, signed_in
from reviews.double_claims import resolving, selectors, showing
from reviews.double_claims.forms import MatchesForm, MatchFilter
from reviews.double_claims.jobs import run_failed_again
from reviews.double_claims.models import Resolution
from reviews.values.confirming import to_confirm
from submissions import access
from submissions.models import Revision
from submissions.workflow import permissions
from submissions.workflow.hand_offs import workbench_path


def _reviewed(request: HttpRequest, reference: str, number: int) -> Revision:
    revisions = selectors.reviewed_revisions(signed_in(request)).select_related("submission")
    return get_object_or_404(revisions, submission__reference=reference, number=number)


def _own(request: HttpRequest, reference: str, number: int) -> Revision:
    submission = get_object_or_404(access.own_submissions(signed_in(request)), reference=reference)
    return get_object_or_404(submission.revisions, number=number)


def _csv(name: str, header: Sequence[str], rows: Iterable[Sequence[Any]]) -> FileResponse:
    text = io.TextIOWrapper(TemporaryFile(), encoding="utf-8-sig", newline="")  # noqa: SIM115  The response closes it.
    write_csv(text, header, rows)
    file = text.detach()
    file.seek(0)
    return download_csv(file, name)


@require_safe
def unresolved(request: HttpRequest) -> HttpResponse:
    counts = showing.open_counts(signed_in(request, Role.REVIEWER))
    return render(request, "double_claims/unresolved.html", {"page": page_of(request, counts)})


@form_page
def matches(request: HttpRequest, reference: str, number: int) -> HttpResponse:
    revision, user = _reviewed(request, reference, number), signed_in(request)
    every, preview = selectors.matches_of(revision), None
    drawn = every.aggregate(newest=Max("pk", default=0), seen=Max("resolution", default=0))
    form = MatchesForm(initial=drawn | {"since": drawn["seen"]}, **posted(request))
    filters = MatchFilter(request.GET, every, revision, form.cleaned_data["since"] if form.is_valid() else None)
    if form.is_valid():
        with form.refusals():
            act = partial(_act, request, revision, form, filters)
            if "ask" not in request.POST:
                providers = resolving.providers_in(revision, form.chosen_from(filters.found))
                preview = to_confirm(request, revision.submission.programme, providers, act)
            if not preview:
                messages.success(request, act())
                return redirect(request.get_full_path())
    page = page_of(request, showing.for_showing(filters.found), size=25)
    resolutions = Resolution.objects.filter(revision=revision).order_by("-pk")
    context = {
        "revision": revision,
        "filters": filters,
        "form": form,
        "preview": preview,
        "ticked": form["ticked"].value() or [],
        "page": page,
        "matches": list(showing.shown(page, every, revision, user)),
        "stake": selectors.total(selectors.stakes(filters.found).values()),
        "resolutions": resolutions if permissions.operator(revision.submission, user) else [],
    }
    return render(request, "double_claims/matches.html", context)


def _act(request: HttpRequest, revision: Revision, form: MatchesForm, filters: MatchFilter) -> str:
    chosen, given, user = form.chosen_from(filters.found), form.cleaned_data, signed_in(request)
    if "ask" in request.POST:
        rows = resolving.ask_provider(revision, chosen, by=user, question=given["question"], discreet=given["discreet"])
        return f"The provider has been asked about {counted(rows, 'row')}."
    resolution = resolving.resolve(
        revision, chosen, by=user, outcome=given["outcome"], note=given["note"], seen=given["seen"]
    )
    return f"Resolved {counted(len(resolution.match_ids), 'match', 'matches')}."


@require_safe
def matches_csv(request: HttpRequest, reference: str, number: int) -> FileResponse:
    revision = _reviewed(request, reference, number)
    every = selectors.matches_of(revision)
    shown = showing.shown(showing.for_showing(every).iterator(), every, revision, signed_in(request))
    return _csv(f"{reference}-r{number}-matches.csv", showing.MATCH_HEADER, map(showing.match_cells, shown))


@require_POST
def run_again(request: HttpRequest, reference: str, number: int) -> HttpResponse:
    revision = _reviewed(request, reference, number)
    run_failed_again(revision)
    return redirect(workbench_path(revision.submission))


@require_safe
def rows(request: HttpRequest, reference: str, number: int) -> HttpResponse:
    revision = _own(request, reference, number)
    names = {each.id: each.name for each in revision.content.resources}
    page = page_of(request, selectors.rows_in_question(revision))
    return render(request, "double_claims/rows.html", {"revision": revision, "page": page, "names": names})


@require_safe
def rows_csv(request: HttpRequest, reference: str, number: int) -> FileResponse:
    revision = _own(request, reference, number)
    return _csv(f"{reference}-r{number}-rows-in-question.csv", ["resource", *WRITTEN], showing.question_cells(revision))


@require_safe
def gaps(request: HttpRequest, reference: str, calculation: int) -> FileResponse:
    return download_csv(
        selectors.gaps_for(signed_in(request), reference, calculation), f"{reference}-evidence-gaps.csv"
    )
