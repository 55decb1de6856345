from collections.abc import Callable

from django.http import HttpRequest, HttpResponse

from mvportal import clock
from mvportal.web.requests import ARRIVED

Handler = Callable[[HttpRequest], HttpResponse]


def arrival(get_response: Handler) -> Handler:
    """Note when the request arrived, unless the server already has: deadlines are judged by that time."""

    def handle(request: HttpRequest) -> HttpResponse:
        request.META.setdefault(ARRIVED, clock.now())
        return get_response(request)

    return handle
