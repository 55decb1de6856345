import codecs
from collections.abc import Callable
from typing import Any
from urllib.parse import quote

from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin

from calculations.storable import STAND_IN
from mvportal import clock
from mvportal.files.models import Purged
from mvportal.limits import Throttled, spend
from mvportal.web.requests import ARRIVED

Handler = Callable[[HttpRequest], HttpResponse]


def arrival(get_response: Handler) -> Handler:
    """Note when the request arrived, unless the server already has: deadlines are judged by that time."""

    def handle(request: HttpRequest) -> HttpResponse:
        request.META.setdefault(ARRIVED, clock.now())
        return get_response(request)

    return handle


def own_address(get_response: Handler) -> Handler:
    """Every absolute link starts with `MVPORTAL_URL`, for behind a proxy the request names another host or scheme.

    allauth's redirect for single sign-on and the API's paging both ask the request.
    """

    def handle(request: HttpRequest) -> HttpResponse:
        request._current_scheme_host = settings.SITE_URL  # type: ignore[attr-defined]
        return get_response(request)

    return handle


def usual_charset(get_response: Handler) -> Handler:
    """Our pages send UTF-8. A charset such as UTF-7 can spell text that no page or database can hold."""

    def handle(request: HttpRequest) -> HttpResponse:
        if request.encoding and codecs.lookup(request.encoding).name not in ("utf-8", "ascii", "iso8859-1", "cp1252"):
            request.encoding = "utf-8"
        return get_response(request)

    return handle


class NoNulls(MiddlewareMixin):
    """No name holds a null character, and a search gets a stand-in for one. The API refuses it in its own words."""

    def process_view(self, request: HttpRequest, view: Any, *arguments: Any) -> None:
        if not getattr(view, "csrf_exempt", False):
            if "\0" in request.path:
                raise Http404
            if "%00" in (query := request.META.get("QUERY_STRING", "")):
                request.GET = QueryDict(query.replace("%00", quote(STAND_IN)))


class PurgedFiles(MiddlewareMixin):
    """Whichever page reaches for a file that has been purged says so."""

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        return (
            render(request, "410.html", {"refusal": exception}, status=410) if isinstance(exception, Purged) else None
        )


class UploadLimit(MiddlewareMixin):
    """Counts each form that brings files, however many. The API counts its own, since it knows whose token it is."""

    def process_view(self, request: HttpRequest, view: Any, *arguments: Any) -> HttpResponse | None:
        is_page = getattr(view, "login_required", True)
        if request.method == "POST" and is_page and request.FILES:
            try:
                spend("upload", request.user.pk, things="uploads")
            except Throttled as refusal:
                response = render(request, "429.html", {"refusal": refusal}, status=429)
                response["Retry-After"] = refusal.retry_after
                return response
        return None
