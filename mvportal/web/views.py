from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from mvportal.web.navigation import links_for
from mvportal.web.requests import signed_in


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    """Each role starts at the first link of its menu."""
    links = links_for(signed_in(request))
    return redirect(links[0].route) if links else render(request, "no_role.html")


@login_not_required
@require_safe
def healthz(request: HttpRequest) -> HttpResponse:
    return HttpResponse("ok\n", content_type="text/plain")
