"""Asking for the password again, before an act that binds the organisation."""

from django.core.cache import cache

from mvportal.accounts.models import User
from mvportal.refusals import Refusal

_TRIES = 10
_PAUSE_SECONDS = 300


def confirm_password(user: User, password: str) -> None:
    key = f"wrong-passwords:{user.pk}"
    if cache.get(key, 0) >= _TRIES:
        raise Refusal("Too many wrong passwords. Try again in five minutes.", code="throttled", field="password")
    if not user.check_password(password):
        cache.set(key, cache.get(key, 0) + 1, _PAUSE_SECONDS)
        raise Refusal("That is not your password.", code="wrong_password", field="password")
