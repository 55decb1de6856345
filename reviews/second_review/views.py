from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from calculations.records.figures import approved_figure
from mvportal.web.forms import valid_data
from mvportal.web.requests import form_page, refusal_as_message, signed_in
from reviews.checklist import inadequate_marks, parts_of
from reviews.forms import DecisionForm
from reviews.second_review import services
from reviews.second_review.selectors import open_proposal
from reviews.values.previews import Preview, supposing_approved
from reviews.verdicts import Approved
from reviews.views import workbench
from reviews.views.lookups import reviewed
from submissions.checks import findings_for
from submissions.dossiers import Dossier
from submissions.workflow.hand_offs import workbench_path


@form_page
def propose(request: HttpRequest, reference: str) -> HttpResponse:
    """The decision form's other button. A refusal shows the form here, so its first button must work here too."""
    if "propose" not in request.POST:
        return workbench.decide(request, reference)
    submission, revision = reviewed(request, reference)
    dossier = Dossier.of_revision(revision)
    form = DecisionForm(dossier, revision, data=request.POST)
    if form.is_valid():
        with form.refusals():
            services.propose(submission, form.verdict, by=signed_in(request))
            messages.success(request, "Sent to the other reviewers. It is not decided until one of them agrees.")
            return redirect(workbench_path(submission))
    context = {"submission": submission, "revision": revision, "dossier": dossier, "form": form}
    return render(request, "reviews/decide.html", context)


class AgreeForm(forms.Form):
    proposal = forms.IntegerField()


@form_page
def proposal(request: HttpRequest, reference: str) -> HttpResponse:
    submission, revision = reviewed(request, reference)
    if request.method == "POST":
        with refusal_as_message(request):
            decision = services.agree(submission, by=signed_in(request), **valid_data(AgreeForm(request.POST)))
            messages.success(request, f"Decision recorded: {decision.get_outcome_display().lower()}.")
        return redirect(workbench_path(submission))
    standing = open_proposal(submission)
    if standing is None:
        messages.info(request, "No proposal is waiting for a second reviewer.")
        return redirect(workbench_path(submission))
    approved, dossier = standing.approved, Dossier.of_revision(revision)
    rows = [
        (line.resource, figure, figure.spec.among(approved[line.resource.id]))
        for line in dossier.lines
        for figure in line.figures
    ]
    context = {"submission": submission, "revision": revision, "proposal": standing, "rows": rows}
    context["preview"] = _preview(dossier, approved).for_reader(signed_in(request))
    if standing.acknowledged:
        titles, marks = parts_of(dossier.content), inadequate_marks(revision)
        context["overruled"] = [
            (titles[mark.section], mark) for code, mark in marks.items() if code in standing.acknowledged
        ]
        context["findings"] = [each for each in findings_for(dossier) if each.code in standing.acknowledged]
    return render(request, "second_review/proposal.html", context)


def _preview(dossier: Dossier, approved: Approved) -> Preview:
    figures = {}
    for line in dossier.lines:
        calculated, own = (
            {each.spec.key: (each.spec, each.calculated) for each in line.figures},
            approved[line.resource.id],
        )
        figures[line.resource.id] = {
            spec.key: approved_figure(spec, calculated, own) for spec in dossier.content.values
        }
    return Preview.between(supposing_approved(dossier.submission, {}), supposing_approved(dossier.submission, figures))
