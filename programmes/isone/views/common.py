from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse

from mvportal.accounts.models import User
from mvportal.web.requests import signed_in
from programmes.isone import access
from submissions.models import Resource


def participant(request: HttpRequest) -> User:
    """The user, who must file or review in this program."""
    return access.participant(signed_in(request))


def seen_resource(request: HttpRequest, resource: int) -> Resource:
    return get_object_or_404(access.resources(signed_in(request)), pk=resource)


def record_path(resource: Resource) -> str:
    return reverse("isone:resource", args=[resource.pk])


def form_response(
    request: HttpRequest,
    form: forms.Form,
    heading: str,
    button: str,
    *,
    back: tuple[object, str],
    about: str = "",
    **more: object,
) -> HttpResponse:
    """`back` is the name and the path of the page that it was reached from."""
    context = {"form": form, "heading": heading, "button": button, "about": about, **more}
    return render(request, "isone/form.html", context | {"back_name": back[0], "back_path": back[1]})
