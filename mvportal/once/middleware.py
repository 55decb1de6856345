"""A form that comes again, from the same page and with the same answers, gets the first one's answer."""

import time
from contextlib import suppress
from datetime import timedelta
from typing import Any

from django.contrib import messages
from django.db import Error, connection
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from mvportal.once.claims import Claim, SentAlready, rows_of
from mvportal.once.models import SentForm
from mvportal.once.sendings import TOKEN, Answer, Sending, session_of
from mvportal.web.middleware import Handler

_CLAIM = "mvportal.claim"
_LONGEST_WORK = timedelta(seconds=30)
"""From its first write to its answer. A sending that has none by then was cut off."""
_PAUSE_SECONDS = 0.05
_PAGE_REPEATS_FOR = timedelta(minutes=15)
"""For a reload. The page may show a secret, so not for long."""
_REDIRECT_REPEATS_FOR = timedelta(minutes=1)
"""For a double click. Later, what its message says may no longer be so."""
_PART_REPEATS_FOR = timedelta(seconds=5)
"""htmx's forms stay on their page, where somebody can well mean to send one again."""


class SendOnce:
    """Comes before the session's middleware, so that the answer that it keeps has its cookies."""

    def __init__(self, get_response: Handler) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if request.method != "POST":
            return self.get_response(request)
        claim = request.META[_CLAIM] = Claim()
        with connection.execute_wrapper(claim):
            response = self.get_response(request)
        if claim.sending is None:
            return response
        if claim.held:
            with suppress(Error):  # The work is done, and its sender must hear so.
                _keep(request, claim.sending, response)
            return response
        # It may have been refused only because its twin had just done the work.
        return response if response.status_code >= 500 else _repeated(request, claim.sending) or response

    def process_view(self, request: HttpRequest, view: Any, *arguments: Any) -> HttpResponse | None:
        if request.method != "POST" or getattr(view, "csrf_exempt", False) or not request.POST.get(TOKEN):
            return None
        sending = Sending(request)
        first = rows_of(sending).first()
        if first and "HX-Request" in request.headers and first.answer and _age(first) > _PART_REPEATS_FOR:
            rows_of(sending).filter(at=first.at).delete()
            first = None
        request.META[_CLAIM].sending = sending
        return _stand_in(request) if first else None

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        return _stand_in(request) if isinstance(exception, SentAlready) else None


def _stand_in(request: HttpRequest) -> HttpResponse:
    """Is given out only if the first sending failed in the meantime. The browser then sends the form once more."""
    return HttpResponse(status=307, headers={"Location": request.get_full_path()})


def _keep(request: HttpRequest, sending: Sending, response: HttpResponse) -> None:
    said = getattr(getattr(request, "_messages", None), "_queued_messages", [])
    if response.status_code >= 500:
        rows_of(sending).update(answer=b"")
    elif response.streaming or response.status_code >= 400 or any(each.level == messages.ERROR for each in said):
        rows_of(sending).delete()
    else:
        rows_of(sending).update(answer=sending.seal(Answer.of(request, response)), at=timezone.now())


def _repeated(request: HttpRequest, sending: Sending) -> HttpResponse | None:
    while (first := rows_of(sending).first()) and first.answer is None and _age(first) < _LONGEST_WORK:
        time.sleep(_PAUSE_SECONDS)
    if first is None:
        return None
    answer = sending.unseal(bytes(first.answer)) if first.answer else None
    if answer and session_of(request) not in answer.sessions:
        answer = None
    then = answer.headers.get("Location") if answer else None
    if answer and _age(first) <= (_REDIRECT_REPEATS_FOR if then else _PAGE_REPEATS_FOR):
        return answer.as_response()
    context = {"at": first.at, "cut_off": not first.answer, "then": then}
    return render(request, "forms/sent_already.html", context, status=409)


def _age(sent: SentForm) -> timedelta:
    return timezone.now() - sent.at
