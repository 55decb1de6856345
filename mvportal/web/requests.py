"""Small things that views need from a request."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Page, Paginator
from django.http import HttpRequest
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_http_methods

from calculations.code_names import for_people
from mvportal import clock
from mvportal.accounts.models import Role, User
from mvportal.refusals import Refusal

ARRIVED = "mvportal.arrived"
"""A key of the WSGI environment. No header can set it, since those start with HTTP_."""

form_page = require_http_methods(["GET", "HEAD", "POST"])


def signed_in(request: HttpRequest, *roles: Role, at: int | None = None) -> User:
    """The user, who must hold one of the roles if any are given; with `at`, in that organization."""
    user = request.user
    if not isinstance(user, User) or (roles and not user.is_a(*roles, at=at)):
        raise PermissionDenied
    return user


def arrived_at(request: HttpRequest) -> datetime:
    return request.META.get(ARRIVED) or clock.now()


def came_from(request: HttpRequest) -> str:
    """The page of ours that `?next=` names, for a form that was a detour from it."""
    path = request.GET.get("next", "")
    return path if path.startswith("/") and url_has_allowed_host_and_scheme(path, None) else ""


def asked_id(request: HttpRequest, name: str) -> int | None:
    """The id that the query gives under this name, if it gives one."""
    given = request.GET.get(name, "")
    return int(given) if re.fullmatch("[0-9]{1,18}", given) else None


def page_of(request: HttpRequest, rows: Any, size: int = 50) -> Page:
    return Paginator(rows, size).get_page(request.GET.get("page"))


@contextmanager
def refusal_as_message(request: HttpRequest) -> Iterator[None]:
    """For a button with no form around it: the refusal shows at the top of the next page."""
    try:
        yield
    except Refusal as refusal:
        messages.error(request, for_people(str(refusal)))
