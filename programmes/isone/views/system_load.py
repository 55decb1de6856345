"""System load, and the Seasonal Peak Hours that follow from it."""

from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from mvportal.files.responses import download_csv
from mvportal.web.forms import posted, refusal_on
from mvportal.web.requests import form_page, page_of, refusal_as_message, signed_in
from programmes.isone import access
from programmes.isone.models import SystemLoad
from programmes.isone.months import system_load
from programmes.isone.views.common import form_response, participant
from programmes.isone.views.forms import SystemLoadForm


def _seen(request: HttpRequest, load: int) -> SystemLoad:
    return get_object_or_404(access.system_loads(signed_in(request)), pk=load)


@require_safe
def load_list(request: HttpRequest) -> HttpResponse:
    user = participant(request)
    loads = access.system_loads(user)
    holding = dict(loads.filter(published_at__isnull=False).order_by("published_at", "pk").values_list("month", "pk"))
    context = {"page": page_of(request, loads), "holding": set(holding.values()), "is_iso": access.is_iso(user)}
    return render(request, "isone/system_loads.html", context)


@form_page
def upload(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    access.require(access.is_iso(user))
    form = SystemLoadForm(**posted(request))
    if form.is_valid():
        with refusal_on(form):
            month, file, options = (
                form.cleaned_data["month"],
                form.cleaned_data["file"],
                form.options("sheet", "column", "unit"),
            )
            return redirect(system_load.upload_system_load(month.first, file, by=user, options=options))
    about = "You see the Seasonal Peak Hours that it gives before you publish it."
    back = ("System load", reverse("isone:system_loads"))
    return form_response(request, form, "Upload system load", "Upload", back=back, about=about)


@require_safe
def detail(request: HttpRequest, load: int) -> HttpResponse:
    found = _seen(request, load)
    context = {"load": found, "calculation": found.calculation, "holds": system_load.in_force(found.month) == found}
    return render(request, "isone/system_load.html", context)


@require_POST
def publish(request: HttpRequest, load: int) -> HttpResponse:
    found = _seen(request, load)
    with refusal_as_message(request):
        system_load.publish_system_load(found, by=signed_in(request))
        messages.success(request, "It is published. Providers of Seasonal Peak resources are told of any new hours.")
    return redirect(found)


@require_safe
def table(request: HttpRequest, load: int) -> FileResponse:
    found = _seen(request, load)
    return download_csv(
        get_object_or_404(found.calculation.tables, name="hourly").file, f"system-load-{found.month:%Y-%m}.csv"
    )
