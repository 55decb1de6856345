from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from calculations.rulebooks.questions import Question
from mvportal.refusals import Refusal
from mvportal.web.forms import posted, refusal_on, valid_data
from mvportal.web.requests import asked_id, form_page, refusal_as_message, signed_in
from submissions import access
from submissions.dossiers import CalculationResult, Dossier
from submissions.scenarios import selectors, services
from submissions.scenarios.changes import checked_change
from submissions.scenarios.correcting import start_correction, way_back
from submissions.scenarios.evaluating import Evaluation
from submissions.scenarios.forms import ChangeForm, InputForm, RowsForm, as_initial
from submissions.scenarios.models import Scenario
from submissions.views.lookups import dossier_page
from submissions.workflow import permissions
from submissions.workflow.hand_offs import page_for
from submissions.workflow.transitions import obstacle_now


class TitleForm(forms.Form):
    title = forms.CharField(label="Name", max_length=200)


def _scenario(request: HttpRequest, reference: str, scenario: int) -> Scenario:
    readable = selectors.readable_scenarios(signed_in(request))
    found = get_object_or_404(readable, submission__reference=reference, pk=scenario)
    if found.revision:
        access.require_files(signed_in(request), found.revision)
    return found


@require_safe
@dossier_page
def choose(request: HttpRequest, dossier: Dossier) -> HttpResponse:
    """All that a change could be made to."""
    selectors.require_may_try(dossier, signed_in(request))
    offered = [
        (each, selectors.tables_of(dossier, each.record), selectors.inputs_of(dossier, each.record))
        for each in selectors.changeable(dossier)
    ]
    scenarios = list(selectors.scenarios_on(dossier, signed_in(request)))
    context = {
        "dossier": dossier,
        "offered": [each for each in offered if each[1] or each[2]],
        "influences": list(selectors.influences(dossier)),
        "scenario": next((each for each in scenarios if each.pk == asked_id(request, "scenario")), None),
    }
    return render(request, "scenarios/choose.html", context)


def _subject(dossier: Dossier, analysis: int, key: str) -> tuple[CalculationResult, Question]:
    for working in selectors.changeable(dossier):
        questions = selectors.tables_of(dossier, working.record) | selectors.inputs_of(dossier, working.record)
        if working.record.analysis == analysis and key in questions:
            return working, questions[key]
    raise Http404


@contextmanager
def _refusal_on(form: ChangeForm) -> Iterator[None]:
    """A service names a field by its place in the change, like `set.value`."""
    with refusal_on(form):
        try:
            yield
        except Refusal as refusal:
            refusal.field = refusal.field and refusal.field.rpartition(".")[2]
            raise


def _form_page(request: HttpRequest, form: ChangeForm, dossier: Dossier, working: CalculationResult) -> HttpResponse:
    if isinstance(form, RowsForm) and selectors.is_one_file(working.record, form.question.key):
        form.fields["file"].widget = forms.HiddenInput()
    context = {"form": form, "dossier": dossier, "working": working, "question": form.question}
    context["to_provider"] = permissions.reviewer(dossier.submission, signed_in(request))
    return render(request, "scenarios/change.html", context)


@form_page
@dossier_page
def add_change(request: HttpRequest, dossier: Dossier, analysis: int, key: str) -> HttpResponse:
    """The query fills the form in, for a link from a row or a sampled unit."""
    (working, question), user = _subject(dossier, analysis, key), signed_in(request)
    selectors.require_may_try(dossier, user)
    scenarios = {each.pk: each for each in selectors.scenarios_on(dossier, user) if each.is_open}
    initial: dict[str, Any] = {"scenario": max(scenarios, default=None), **request.GET.dict()}
    if not question.is_file:
        initial["value"] = next((answer.value for answer in working.record.answers if answer.key == key), None)
    form_class = RowsForm if question.is_file else InputForm
    form = form_class(question, list(scenarios.values()), initial=initial, **posted(request))
    if form.is_valid():
        with _refusal_on(form):
            if found := scenarios.get(form.cleaned_data.get("scenario", 0)):
                services.save_change(found, analysis, form.change, by=user)
            else:
                changes = [checked_change(dossier, analysis, form.change)]
                found = services.start_scenario(dossier, changes, title=form.cleaned_data["title"], by=user)
            return redirect(found)
    return _form_page(request, form, dossier, working)


@form_page
def edit_change(request: HttpRequest, reference: str, scenario: int, change: int) -> HttpResponse:
    found = _scenario(request, reference, scenario)
    record, dossier = get_object_or_404(found.changes, pk=change).record, selectors.dossier_of(found)
    if (initial := as_initial(record)) is None:
        messages.info(request, "This change chooses its rows in a way that only the API can edit. You can remove it.")
        return redirect(found)
    working, question = _subject(dossier, record.analysis, record.subject)
    form = (RowsForm if question.is_file else InputForm)(question, None, initial=initial, **posted(request))
    if form.is_valid():
        with _refusal_on(form):
            services.save_change(found, record.analysis, form.change, replacing=change, by=signed_in(request))
            return redirect(found)
    return _form_page(request, form, dossier, working)


@require_safe
def scenario(request: HttpRequest, reference: str, scenario: int) -> HttpResponse:
    found, user = _scenario(request, reference, scenario), signed_in(request)
    submission, dossier = found.submission, selectors.dossier_of(found)
    before_them = found.revision_id == submission.revision_id and (submission.is_in_review or submission.is_decided)
    context: dict[str, Any] = {
        "scenario": found,
        "dossier": dossier,
        "evaluation": Evaluation(found, dossier),
        "title_form": TitleForm(initial={"title": found.title}),
        "may_copy": selectors.may_try(dossier, user),
        "may_adopt": before_them and permissions.reviewer(submission, user),
    }
    if permissions.provider(submission, user):
        copies = access.own_submissions(user).filter(based_on=found.revision_id or 0)
        context |= {
            "is_provider": True,
            "obstacle": None if submission.is_draft else obstacle_now(submission, way_back(submission), user),
            "drafts": [each for each in copies if each.is_draft],
            "later_kinds": [kind for kind in submission.book.kinds.values() if submission.kind_key in kind.follows],
        }
    return render(request, "scenarios/scenario.html", context)


@require_POST
def remove_change(request: HttpRequest, reference: str, scenario: int, change: int) -> HttpResponse:
    found = _scenario(request, reference, scenario)
    with refusal_as_message(request):
        for each in found.changes.filter(pk=change):
            services.remove_change(each, by=signed_in(request))
    return redirect(found)


@require_POST
def rename(request: HttpRequest, reference: str, scenario: int) -> HttpResponse:
    found = _scenario(request, reference, scenario)
    with refusal_as_message(request):
        services.rename(found, by=signed_in(request), **valid_data(TitleForm(request.POST)))
    return redirect(found)


@require_POST
def run_again(request: HttpRequest, reference: str, scenario: int) -> HttpResponse:
    found = _scenario(request, reference, scenario)
    with refusal_as_message(request):
        services.run_again(found, by=signed_in(request))
    return redirect(found)


@require_POST
def copy(request: HttpRequest, reference: str, scenario: int) -> HttpResponse:
    return redirect(services.copy_scenario(_scenario(request, reference, scenario), by=signed_in(request)))


@require_POST
def delete(request: HttpRequest, reference: str, scenario: int) -> HttpResponse:
    found, user = _scenario(request, reference, scenario), signed_in(request)
    with refusal_as_message(request):
        services.delete_scenario(found, by=user)
        messages.success(request, f"The scenario “{found}” is deleted.")
        return redirect(page_for(found.submission, found.revision, user)[0])
    return redirect(found)


@require_POST
def correct(request: HttpRequest, reference: str, scenario: int) -> HttpResponse:
    found, user = _scenario(request, reference, scenario), signed_in(request)
    named = request.POST.get("draft")
    draft = get_object_or_404(access.own_submissions(user), reference=named) if named else None
    with refusal_as_message(request):
        return redirect(start_correction(found, draft, by=user).draft)
    return redirect(found)
