from collections.abc import Callable

from django.core.exceptions import PermissionDenied
from django.forms import Form
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from calculations.rulebooks.loader import rulebook, rulebooks
from mvportal.accounts.models import FILING_ROLES
from mvportal.history.models import Event
from mvportal.web.forms import posted, refusal_on
from mvportal.web.requests import form_page, page_of, refusal_as_message, signed_in
from reviews.privacy import forms, retention
from reviews.privacy.downloads import downloads_for
from reviews.privacy.models import Hold, Purge
from reviews.privacy.purging import Preview, order_purge


@require_safe
def downloads(request: HttpRequest) -> HttpResponse:
    found, own_too = downloads_for(signed_in(request, *FILING_ROLES)), "own" in request.GET
    page = page_of(request, found if own_too else found.filter(by_provider=False))
    return render(request, "privacy/downloads.html", {"page": page, "own_too": own_too})


@require_safe
def overview(request: HttpRequest) -> HttpResponse:
    if not (operated := signed_in(request).operated_programmes()):
        raise PermissionDenied
    programmes = [
        {
            "key": key,
            "name": book.name,
            "years": retention.years_kept(key),
            "holds": retention.holds_in(key),
            "due": retention.purgeable(key).count(),
            "purge": Purge.objects.filter(programme=key).first(),
            "history": Event.objects.filter(chain=retention.chain_of(key)).order_by("-sequence")[:50],
        }
        for key, book in rulebooks().items()
        if key in operated
    ]
    return render(request, "privacy/retention.html", {"programmes": programmes})


def _step(
    request: HttpRequest, programme: str, form: Form, service: Callable[..., object], heading: str
) -> HttpResponse:
    if form.is_valid():
        with refusal_on(form):
            service(programme, by=signed_in(request), **form.cleaned_data)
            return redirect("privacy:retention")
    return render(request, "privacy/form.html", {"form": form, "heading": heading, "book": rulebook(programme)})


@form_page
def period(request: HttpRequest, programme: str) -> HttpResponse:
    retention.operated(signed_in(request), programme)
    form = forms.RetentionForm(initial={"years": retention.years_kept(programme)}, **posted(request))
    return _step(request, programme, form, retention.set_retention, "Set the retention period")


@form_page
def hold(request: HttpRequest, programme: str) -> HttpResponse:
    form = forms.HoldForm(retention.operated(signed_in(request), programme), **posted(request))
    return _step(request, programme, form, retention.place_hold, "Place a legal hold")


@require_POST
def release(request: HttpRequest, programme: str, hold: int) -> HttpResponse:
    user = signed_in(request)
    retention.release_hold(get_object_or_404(Hold, programme=retention.operated(user, programme), pk=hold), by=user)
    return redirect("privacy:retention")


@form_page
def purge(request: HttpRequest, programme: str) -> HttpResponse:
    retention.operated(signed_in(request), programme)
    if request.method == "POST":
        with refusal_as_message(request):
            order_purge(programme, by=signed_in(request), token=request.POST.get("token", ""))
            return redirect("privacy:retention")
    return render(request, "privacy/purge.html", {"preview": Preview(programme), "book": rulebook(programme)})
