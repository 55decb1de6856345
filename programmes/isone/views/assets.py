"""A provider's assets and their meters."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from mvportal.web.forms import posted, refusal_on
from mvportal.web.requests import form_page, refusal_as_message, signed_in
from programmes.isone import access
from programmes.isone.assets import meters, registering
from programmes.isone.models import Asset
from programmes.isone.views import forms
from programmes.isone.views.common import form_response, record_path, seen_resource
from submissions.models import Resource

_RECORDS = "A facility with 10 kW or more needs its address, distribution company and account (M-MVDR §12.2(1))."


def _own(request: HttpRequest, resource: Resource) -> Resource:
    access.require(access.is_provider(signed_in(request), resource))
    return resource


def _own_asset(request: HttpRequest, asset: int) -> Asset:
    found = get_object_or_404(access.assets(signed_in(request)), pk=asset)
    _own(request, found.resource)
    return found


def _back(resource: Resource) -> tuple[Resource, str]:
    return resource, record_path(resource)


@form_page
def register(request: HttpRequest, resource: int) -> HttpResponse:
    found = _own(request, seen_resource(request, resource))
    form = forms.AssetForm(found, None, **posted(request))
    if form.is_valid():
        with refusal_on(form):
            asset = registering.register_asset(found, by=signed_in(request), **form.cleaned_data)
            messages.success(request, f"{asset} is registered. It counts once the ISO has approved it.")
            return redirect(record_path(found))
    return form_response(request, form, "Register an asset", "Save", back=_back(found), about=_RECORDS)


@form_page
def change(request: HttpRequest, asset: int) -> HttpResponse:
    found = _own_asset(request, asset)
    form = forms.AssetForm(found.resource, found, **posted(request))
    if form.is_valid():
        with refusal_on(form):
            registering.change_asset(found, by=signed_in(request), **form.cleaned_data)
            return redirect(record_path(found.resource))
    about = f"{_RECORDS} If you change these, or start it earlier, it waits for the ISO's approval again."
    return form_response(request, form, f"Change {found}", "Save", back=_back(found.resource), about=about)


@require_POST
def delete(request: HttpRequest, asset: int) -> HttpResponse:
    found = _own_asset(request, asset)
    with refusal_as_message(request):
        registering.delete_asset(found, by=signed_in(request))
        messages.success(request, f"{found} is deleted.")
    return redirect(record_path(found.resource))


@form_page
def report_meter(request: HttpRequest, asset: int) -> HttpResponse:
    found, form = _own_asset(request, asset), forms.MeterNoticeForm(**posted(request))
    if form.is_valid():
        with refusal_on(form):
            meters.report_meter(found, by=signed_in(request), **form.cleaned_data)
            messages.success(request, "The ISO has been told. Revise any month that used the inaccurate readings.")
            return redirect(record_path(found.resource))
    about = f"The ISO must be told promptly ({meters.METER_RULE}). Reports for these days will carry a warning."
    heading = f"Report an inaccurate meter at {found}"
    return form_response(request, form, heading, "Tell the ISO", back=_back(found.resource), about=about)


@form_page
def report_mended(request: HttpRequest, notice: int) -> HttpResponse:
    found = get_object_or_404(access.meter_notices(signed_in(request)), pk=notice)
    resource, form = _own(request, found.asset.resource), forms.MendedForm(**posted(request))
    if form.is_valid():
        with refusal_on(form):
            meters.report_mended(found, by=signed_in(request), **form.cleaned_data)
            return redirect(record_path(resource))
    return form_response(request, form, f"The meter at {found.asset} is fixed", "Tell the ISO", back=_back(resource))
