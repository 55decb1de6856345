from collections.abc import Callable
from email.message import Message

from django.http import HttpRequest, HttpResponseBase

from mvportal.accounts.models import User
from reviews.privacy.downloads import log_download
from reviews.privacy.hooks import ROUTES

Handler = Callable[[HttpRequest], HttpResponseBase]


def log_downloads(get_response: Handler) -> Handler:
    """Whatever leaves as an attachment is logged before its first byte is sent, so no view can forget to."""

    def handle(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        if request.method != "HEAD" and response.status_code == 200 and (name := _attached(response)):
            _log(request, name)
        return response

    return handle


def _attached(response: HttpResponseBase) -> str | None:
    if not (disposition := response.get("Content-Disposition", "")).startswith("attachment"):
        return None
    header = Message()
    header["Content-Disposition"] = disposition
    return header.get_filename()


def _log(request: HttpRequest, name: str) -> None:
    match, user = request.resolver_match, request.user
    if match is None or not isinstance(user, User):
        return
    for route in ROUTES.functions():
        takes = route.argument in match.kwargs and match.view_name.startswith(route.names or "")
        if takes and (owner := route.owner(match.kwargs[route.argument])):
            log_download(owner, name, by=user)
            return
