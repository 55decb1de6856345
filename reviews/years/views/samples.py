import secrets

from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from mvportal.history.models import Event
from mvportal.web.forms import posted, refusal_on
from mvportal.web.requests import form_page, signed_in
from reviews.audits.access import audits_for
from reviews.audits.opening import auditable_approval
from reviews.years import access, forms, samples
from reviews.years.models import Sample
from reviews.years.views.common import measure_in
from submissions.access import reviewed_submissions


def _found(request: HttpRequest, sample: int) -> Sample:
    return get_object_or_404(samples.samples_for(signed_in(request)), pk=sample)


@form_page
def draw(request: HttpRequest, programme: str, first: int) -> HttpResponse:
    year = access.year_for(signed_in(request), programme, first)
    measure, form = (
        measure_in(request, year),
        forms.DrawForm(initial={"seed": secrets.token_hex(16)}, **posted(request)),
    )
    if form.is_valid():
        with refusal_on(form):
            return redirect(samples.draw_sample(measure, by=signed_in(request), **form.cleaned_data))
    about = (
        "Rows are drawn from every provider, each in proportion to its kW. The sample shows how much of the year "
        "would fail an inspection, and changes no value. The operator can see each sample that is drawn."
    )
    context = {"form": form, "heading": "Draw a sample", "caption": measure, "about": about, "back": year}
    return render(request, "years/form.html", context)


@form_page
def detail(request: HttpRequest, sample: int) -> HttpResponse:
    """A POST uploads the findings."""
    found, user, form = _found(request, sample), signed_in(request), forms.SheetForm(**posted(request))
    if form.is_valid():
        with refusal_on(form):
            samples.upload_findings(found, form.cleaned_data["upload"], by=user)
            return redirect(found)
    year, leads = samples.year_of(found), samples.leads_of(found)
    audits = audits_for(user).filter(year=found.year, resource__in=[each.line["resource"] for each in leads])
    reviewed = reviewed_submissions(user).filter(reference__in=[each.line["reference"] for each in leads])
    context = {
        "sample": found,
        "year": year,
        "form": form if access.acting_for(user, year) == found.organisation else None,
        "leads": leads,
        "audits": {each.resource_id: each for each in audits.exclude(state="cancelled").order_by("pk")},
        "auditable": {
            each.reference for each in reviewed if access.operates(user, year.programme) and auditable_approval(each)
        },
        "history": Event.objects.filter(chain=found.chain).order_by("-sequence"),
    }
    return render(request, "years/sample.html", context)


@require_safe
def field_sheet(request: HttpRequest, sample: int) -> FileResponse:
    return samples.field_sheet(_found(request, sample), by=signed_in(request))


@require_safe
def frame(request: HttpRequest, sample: int) -> FileResponse:
    return samples.frame_file(_found(request, sample))
