from pathlib import PurePosixPath

from django import forms
from django.contrib import messages
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from calculations.wording import listed
from mvportal.files.responses import download_csv
from mvportal.web.forms import posted, refusal_on
from mvportal.web.requests import form_page, page_of, refusal_as_message, signed_in
from submissions.reading.loaded_form import LoadedTableForm
from submissions.table_loads import selectors, services
from submissions.table_loads.models import TableLoad


class TableForm(forms.Form):
    file = forms.FileField(label="Table", help_text="A workbook or CSV file. You see what it changes before it does.")


def _load(request: HttpRequest, load: int) -> TableLoad:
    return get_object_or_404(selectors.own_loads(signed_in(request)), pk=load)


@form_page
def new(request: HttpRequest, kind: str, organisation: int) -> HttpResponse:
    user, form = signed_in(request), TableForm(**posted(request))
    found, owner = selectors.loadable(user, kind, organisation)
    if form.is_valid():
        with refusal_on(form):
            return redirect(services.load_table(kind, owner, form.cleaned_data["file"], by=user))
    return render(request, "table_loads/new.html", {"key": kind, "kind": found, "organisation": owner, "form": form})


@require_safe
def table(request: HttpRequest, kind: str, organisation: int) -> FileResponse:
    return download_csv(selectors.on_record(*selectors.loadable(signed_in(request), kind, organisation)), f"{kind}.csv")


@form_page
def load(request: HttpRequest, load: int) -> HttpResponse:
    found = _load(request, load)
    form = LoadedTableForm(found, **posted(request))
    if form.is_valid():
        with refusal_on(form):
            return redirect(services.read_again(found, form.cleaned_data, by=signed_in(request)))
    preview = None if found.applied_at else selectors.preview_of(found)
    page = page_of(request, preview.effective if preview else [])
    return render(request, "table_loads/load.html", {"load": found, "form": form, "preview": preview, "page": page})


@require_POST
def apply(request: HttpRequest, load: int) -> HttpResponse:
    found = _load(request, load)
    with refusal_as_message(request):
        applied = services.apply_load(found, by=signed_in(request), sha256=request.POST.get("sha256", ""))
        counts = [f"{count:,} {action}" for action, count in applied.applied_counts.items() if count]
        messages.success(request, f"{applied} is applied: {listed(counts)}.")
        return redirect(found.kind.back)
    return redirect(found)


@require_safe
def faults(request: HttpRequest, load: int) -> FileResponse:
    found = _load(request, load)
    if found.faults is None:
        raise Http404
    return download_csv(found.faults, f"{PurePosixPath(found.file_name).stem}-faults.csv")
