import sys

from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.views import defaults

from mvportal.outages import RETRY_AFTER_SECONDS, outage_in


def server_error(request: HttpRequest) -> HttpResponse:
    """Django's `handler500`. The page is made without the request, whose user and menu would need the database."""
    if outage := outage_in(sys.exception()):
        page = render_to_string("503.html", {"outage": outage})
        return HttpResponse(page, status=503, headers={"Retry-After": RETRY_AFTER_SECONDS})
    return defaults.server_error(request)
