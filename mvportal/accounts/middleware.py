from typing import Any

from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.deprecation import MiddlewareMixin

from mvportal.accounts import idle
from mvportal.accounts.codes import lacks_required_codes
from mvportal.accounts.models import User


def _from_htmx(request: HttpRequest) -> bool:
    return "HX-Request" in request.headers


class IdleSignIn(MiddlewareMixin):
    """Comes after the CSRF check, so that no other site can plant a form to be held, and before the one for sign-in."""

    def process_view(self, request: HttpRequest, view: Any, *arguments: Any) -> HttpResponse | None:
        if request.user.is_authenticated:
            polling = _from_htmx(request) and request.method == "GET"
            idle.expire_if_idle(request, active=not polling)
        if not getattr(view, "login_required", True):
            return None
        if request.user.is_authenticated:
            idle.release(request)
        elif _from_htmx(request):
            # htmx swaps no error in, so the page stays as it is, with all that was typed. portal.js says what to do.
            return HttpResponse("Sign in again.", status=401, content_type="text/plain")
        elif request.method == "POST" and idle.has_expired(request):
            idle.hold(request)
            return redirect_to_login(reverse("accounts:held_forms"))
        return None

    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        idle.note_use(request, response)
        return response


class RequiredCodes(MiddlewareMixin):
    """Somebody who lacks an authenticator that their role needs can use only the pages for setting one up."""

    def process_view(self, request: HttpRequest, view: Any, *arguments: Any) -> HttpResponse | None:
        route = request.resolver_match.view_name if request.resolver_match else ""
        if route.startswith(("account_", "mfa_", "openid_connect_", "demo:")) or route == "accounts:codes_required":
            return None
        if not isinstance(request.user, User) or not lacks_required_codes(request.user):
            return None
        if _from_htmx(request):
            return HttpResponse("Set up an authenticator first.", status=401, content_type="text/plain")
        if request.method == "POST" and getattr(view, "login_required", True):
            idle.hold(request)
        return redirect("accounts:codes_required")
