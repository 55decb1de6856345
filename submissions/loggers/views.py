from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from mvportal.web.forms import posted, refusal_on
from mvportal.web.requests import form_page, signed_in
from submissions.loggers.charts import charts_of
from submissions.loggers.forms import AdjustmentForm, MeasuresForm
from submissions.loggers.selectors import adjustment_of, is_study, result_of
from submissions.loggers.services import adjust_logger, choose_measures
from submissions.models import Analysis, Calculation, Submission
from submissions.views.analyses import own_analysis
from submissions.views.lookups import draft_page, revision_with_files


def _own_study(submission: Submission, analysis: int) -> Analysis:
    if not is_study(study := own_analysis(submission, analysis)):
        raise Http404
    return study


@require_safe
def logger(request: HttpRequest, reference: str, number: int, calculation: int) -> HttpResponse:
    """One logger of a revision, for whoever may read that."""
    revision = revision_with_files(request, reference, number)
    frozen = [record.id for record in revision.content.calculations]
    found = get_object_or_404(Calculation.objects.filter(pk__in=frozen), pk=calculation)
    result = result_of(found)
    if not result or not (shown := result.logger(request.GET.get("name", ""))):
        raise Http404
    context = {"revision": revision, "name": shown["id"], "logger": shown, "result": result}
    return render(request, "loggers/logger.html", context | {"charts": charts_of(found, shown)})


@form_page
@draft_page
def adjust(request: HttpRequest, submission: Submission, analysis: int) -> HttpResponse:
    study, name = _own_study(submission, analysis), request.GET.get("name", "").strip()
    if not name:
        raise Http404
    result = result_of(study.calculation)
    form = AdjustmentForm(study, name, result, **posted(request))
    if form.is_valid():
        undoing = {"put_back": form.adjustment | {"left_out": None}, "reset": {}}
        adjustment = undoing.get(request.POST.get("action", ""), form.adjustment)
        with refusal_on(form):
            adjust_logger(study, name, adjustment, by=signed_in(request), version=form.cleaned_data["version"])
            return redirect(f"{study.get_absolute_url()}#result")
        form.move_to_version(study.version)
    shown = result and result.logger(name)
    context = {
        "submission": submission,
        "study": study,
        "name": name,
        "logger": shown,
        "result": result,
        "charts": charts_of(study.calculation, shown) if study.calculation and shown else [],
        "form": form,
        "saved": adjustment_of(study, name),
    }
    return render(request, "loggers/logger.html", context)


@form_page
@draft_page
def measures(request: HttpRequest, submission: Submission, analysis: int) -> HttpResponse:
    study = _own_study(submission, analysis)
    form = MeasuresForm(study, **posted(request))
    if form.is_valid():
        with refusal_on(form):
            choose_measures(study, form.names, by=signed_in(request), version=form.cleaned_data["version"])
            if form.names:
                messages.success(request, "The rows of these measures now take the study's factors and precision.")
            return redirect(study)
    return render(request, "loggers/measures.html", {"submission": submission, "study": study, "form": form})
