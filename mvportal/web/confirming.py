"""Say what will happen, then do it. A view calls `confirm` with a valid form, before it calls its service."""

from collections.abc import Iterable
from dataclasses import dataclass
from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin

from calculations.records.canonical import canonical, digest
from mvportal.consequences import Consequence

CONFIRMED = "confirmed-consequences"
"""The field by which the form says which consequences its sender has read."""
_NOT_PASSED_ON = ("csrfmiddlewaretoken", CONFIRMED)


@dataclass
class Unconfirmed(Exception):
    """Leaves the view, and rolls back the transaction that it has begun."""

    question: str
    consequences: list[Consequence]
    button: str

    @property
    def fingerprint(self) -> str:
        return digest(canonical([self.question, *map(list, self.consequences)]))


def confirm(request: HttpRequest, question: str, consequences: Iterable[Consequence], *, button: str) -> None:
    """Returns if there are none, or if the user has agreed to these very ones. Otherwise they get a page that asks."""
    asking = Unconfirmed(question, sorted(consequences, key=lambda each: not each.grave), button)
    if asking.consequences and request.POST.get(CONFIRMED) != asking.fingerprint:
        raise asking


class AskFirst(MiddlewareMixin):
    """The page holds the form's answers, and sends them to the same view. Passwords and files are asked for again."""

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if not isinstance(exception, Unconfirmed):
            return None
        given = [(name, value) for name, values in request.POST.lists() for value in values]
        context = {
            "asking": exception,
            "confirmed": CONFIRMED,
            "changed": CONFIRMED in request.POST,
            "fields": [(name, value) for name, value in given if name not in _NOT_PASSED_ON and "password" not in name],
            "passwords": [name for name, value in given if "password" in name and value],
            "files": [(name, [upload.name for upload in uploads]) for name, uploads in request.FILES.lists()],
            "back": _origin(request),
        }
        return render(request, "forms/confirm.html", context)


def _origin(request: HttpRequest) -> str:
    page = urlsplit(request.headers.get("Referer", ""))
    is_ours = page.netloc in (request.get_host(), urlsplit(settings.SITE_URL).netloc) and not page.path.startswith(
        ("//", "/\\")
    )
    return f"{page.path}?{page.query}".removesuffix("?") if is_ours else "/"
