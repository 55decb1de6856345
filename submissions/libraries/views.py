"""The pages of those who keep a library, and of those who look things up in it."""

from pathlib import PurePosixPath
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from mvportal.files.responses import download, download_csv
from mvportal.web.forms import posted, refusal_on, valid_data
from mvportal.web.requests import form_page, page_of, refusal_as_message, signed_in
from submissions.dossiers import Dossier
from submissions.libraries import forms, selectors, services
from submissions.libraries.choosing import choose_library
from submissions.libraries.entries import changes_between, entries_of
from submissions.libraries.models import Library, Load, Version
from submissions.models import Submission
from submissions.reading.loaded_form import LoadedTableForm
from submissions.views.analyses import own_analysis
from submissions.views.lookups import draft_page, readable_revision

_PREVIEWED = 10


def _library(request: HttpRequest, library: int) -> Library:
    return get_object_or_404(selectors.visible_libraries(signed_in(request)), pk=library)


def _load(request: HttpRequest, library: int, load: int) -> Load:
    if not selectors.may_keep(signed_in(request), found := _library(request, library)):
        raise Http404
    return get_object_or_404(found.loads.select_related("job", "file", "entries"), pk=load)


def _version(request: HttpRequest, library: int, number: int) -> Version:
    return get_object_or_404(selectors.versions(), library=_library(request, library), number=number)


def _columns(load: Load, entries: Any) -> list[tuple[str, str]]:
    return [
        (name, label) for name, label in load.layout.get("labels", []) if any(name in each.values for each in entries)
    ]


@require_safe
def libraries(request: HttpRequest) -> HttpResponse:
    user = signed_in(request, *selectors.ROLES)
    context = {"page": page_of(request, selectors.visible_libraries(user)), "may_keep": selectors.keepers_for(user)}
    return render(request, "libraries/list.html", context)


@form_page
def new(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    form = forms.NewLibraryForm(user, **posted(request))
    if not form.keepers:
        raise PermissionDenied
    if form.is_valid():
        with refusal_on(form):
            given = form.cleaned_data
            started = services.create_library(form.keepers[given["keeper"]], given["name"], by=user)
            return redirect(services.load_table(started, given["file"], by=user))
    return render(request, "libraries/new.html", {"form": form})


@form_page
def library(request: HttpRequest, library: int) -> HttpResponse:
    found, user, form = _library(request, library), signed_in(request), forms.TableForm(**posted(request))
    may_keep = selectors.may_keep(user, found)
    if form.is_bound and not may_keep:
        raise PermissionDenied
    if form.is_valid():
        with refusal_on(form):
            return redirect(services.load_table(found, form.cleaned_data["file"], by=user))
    last = found.loads.select_related("version").first() if may_keep else None
    context = {
        "library": found,
        "page": page_of(request, selectors.versions().filter(library=found)),
        "form": form if may_keep else None,
        "waiting": None if hasattr(last, "version") else last,
    }
    return render(request, "libraries/library.html", context)


@form_page
def load(request: HttpRequest, library: int, load: int) -> HttpResponse:
    found = _load(request, library, load)
    form = LoadedTableForm(found, **posted(request))
    if form.is_valid():
        with refusal_on(form):
            return redirect(services.read_again(found, form.cleaned_data, by=signed_in(request)))
    last = selectors.versions().filter(library=library).first()
    entries, labels = entries_of(found)[:_PREVIEWED], dict(found.layout.get("labels", []))
    context = {
        "load": found,
        "form": form,
        "published": Version.objects.filter(load=found).first(),
        "last": last,
        "changes": changes_between(last.load, found) if last and entries else None,
        "entries": entries,
        "columns": _columns(found, entries),
        "read_as": [(heading, labels.get(name, name)) for name, heading in found.values.get("mapping", {}).items()],
        "publishing": forms.PublishForm(initial={"number": (last.number if last else 0) + 1}),
    }
    return render(request, "libraries/load.html", context)


@require_POST
def publish(request: HttpRequest, library: int, load: int) -> HttpResponse:
    found = _load(request, library, load)
    with refusal_as_message(request):
        version = services.publish(found, by=signed_in(request), **valid_data(forms.PublishForm(request.POST)))
        messages.success(request, f"Version {version.number} is published. A draft’s calculation can now use it.")
        return redirect(version)
    return redirect(found)


@require_safe
def faults(request: HttpRequest, library: int, load: int) -> FileResponse:
    found = _load(request, library, load)
    if found.faults is None:
        raise Http404
    return download_csv(found.faults, f"{PurePosixPath(found.file_name).stem}-faults.csv")


def _browse(request: HttpRequest, version: Version, **context: Any) -> HttpResponse:
    form = forms.SearchForm(request.GET)
    form.is_valid()
    page = page_of(request, entries_of(version.load, form.cleaned_data.get("q", ""), form.cleaned_data.get("on")))
    context |= {"version": version, "form": form, "page": page, "columns": _columns(version.load, page)}
    return render(request, "libraries/version.html", context)


@require_safe
def version(request: HttpRequest, library: int, number: int) -> HttpResponse:
    found = _version(request, library, number)
    return _browse(request, found, newer=selectors.newer_than(found))


@require_safe
def frozen(request: HttpRequest, reference: str, number: int, version: int) -> HttpResponse:
    """Whoever may read a revision may read the version that it used, and no other."""
    revision = readable_revision(request, reference, number)
    for use in selectors.uses_in(Dossier.of_revision(revision)):
        if use.version.pk == version:
            return _browse(request, use.version, revision=revision)
    raise Http404


@require_safe
def file(request: HttpRequest, library: int, number: int) -> FileResponse:
    found = _version(request, library, number)
    return download(found.load.file, found.file_name)


@require_safe
def entries(request: HttpRequest, library: int, number: int) -> FileResponse:
    found = _version(request, library, number)
    return download_csv(found.entries, found.entries_name)


@form_page
@draft_page
def choose(request: HttpRequest, submission: Submission, analysis: int) -> HttpResponse:
    found = own_analysis(submission, analysis)
    if not selectors.takes_library(found):
        raise Http404
    chosen = selectors.chosen_for(found)
    form = forms.ChoiceForm(submission, chosen, **posted(request))
    if form.is_valid():
        with refusal_on(form):
            choose_library(found, form.versions.get(form.cleaned_data["version"]), by=signed_in(request))
            return redirect(f"{found.get_absolute_url()}#library")
    newer = selectors.newer_than(chosen) if chosen else None
    context = {"submission": submission, "analysis": found, "form": form, "last": chosen, "newer": newer}
    context["changes"] = changes_between(chosen.load, newer.load) if chosen and newer else None
    return render(request, "libraries/choose.html", context)
