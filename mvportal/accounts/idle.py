"""An idle sign-in expires. A form that is sent after that is held, until the same person has signed in again."""

import secrets
import time
from typing import Any

from django.conf import settings
from django.contrib.auth.models import AnonymousUser
from django.http import HttpRequest, HttpResponse

from mvportal.accounts.models import User

HELD = "held_forms"
RELEASE = "held-form"
"""The field by which a form that is sent again names the copy that can go."""

_SEEN = "last_seen"
_EXPIRED = "expired_user"
_NOTE_EVERY_SECONDS = 60
_MOST_HELD = 10


def expire_if_idle(request: HttpRequest, *, active: bool) -> None:
    idle = time.time() - _last_seen(request)
    if idle > settings.SIGN_IN_IDLE_MINUTES * 60:
        # Emptied but not deleted, so that a form sent from another tab at this very moment still finds it.
        kept = {_EXPIRED: request.user.pk, HELD: held_forms(request)}
        request.session.clear()
        request.session.update(kept)
        request.session.set_expiry(0)
        request.user = AnonymousUser()
    elif active and (idle > _NOTE_EVERY_SECONDS or request.method == "POST"):  # A form can give the session a new key.
        request.META[_SEEN] = time.time()


def _last_seen(request: HttpRequest) -> float:
    noted = request.get_signed_cookie(_SEEN, "0", salt=f"{_SEEN}:{request.session.session_key}")
    return max(float(request.session.get(_SEEN, 0)), float(noted or 0))


def note_use(request: HttpRequest, response: HttpResponse) -> None:
    """In a cookie that is signed for this session, since a GET writes nothing."""
    if _SEEN in request.META:
        flags: dict[str, Any] = {"secure": settings.SESSION_COOKIE_SECURE, "httponly": True, "samesite": "Lax"}
        response.set_signed_cookie(_SEEN, str(request.META[_SEEN]), f"{_SEEN}:{request.session.session_key}", **flags)


def has_expired(request: HttpRequest) -> bool:
    return _EXPIRED in request.session


def held_forms(request: HttpRequest) -> dict[str, dict[str, Any]]:
    return dict(request.session.get(HELD, {}))


def hold(request: HttpRequest) -> None:
    """Passwords are left out, and of files only the names are kept."""
    held = {key: form for key, form in held_forms(request).items() if key != request.POST.get(RELEASE)}
    names = [name for name in request.POST if name not in ("csrfmiddlewaretoken", RELEASE) and "password" not in name]
    form = {
        "path": request.get_full_path(),
        "fields": [[name, value] for name in names for value in request.POST.getlist(name)],
        "files": [[name, [upload.name for upload in request.FILES.getlist(name)]] for name in request.FILES],
    }
    if form not in held.values():
        held[secrets.token_hex(8)] = form
    request.session[HELD] = dict(list(held.items())[-_MOST_HELD:])


def release(request: HttpRequest) -> None:
    held = held_forms(request)
    if held and (key := request.POST.get(RELEASE, "")) in held:
        del held[key]
        request.session[HELD] = held


def start_afresh(request: HttpRequest, user: User, **signal: Any) -> None:
    request.session[_SEEN] = time.time()
    if request.session.pop(_EXPIRED, None) != user.pk:
        request.session.pop(HELD, None)
    elif secret := request.COOKIES.get(settings.CSRF_COOKIE_NAME):
        # Signing in makes a new CSRF secret, which would spoil the half-filled forms in this person's other tabs.
        request.META["CSRF_COOKIE"] = secret
