import secrets
from typing import Any
from urllib.parse import urlsplit

from allauth.account.adapter import DefaultAccountAdapter
from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.urls import reverse

from mvportal.accounts.mail import send_later

_KNOWN_BROWSER = "known-browser"
_KNOWN_SECONDS = 365 * 24 * 3600


class Adapter(DefaultAccountAdapter):
    error_messages = DefaultAccountAdapter.error_messages | {
        "email_password_mismatch": "The email address or the password is wrong.",
        "enter_current_password": "That is not your current password.",
        "incorrect_password": "That is not your password.",
        "too_many_login_attempts": "Too many failed tries. Wait five minutes, or reset your password.",
    }

    def is_open_for_signup(self, request: HttpRequest) -> bool:
        return False

    def pre_authenticate(self, request: HttpRequest, **credentials: Any) -> None:
        """A browser that has signed in before has its own count of wrong passwords.

        Otherwise a rival who knew an officer's address could keep them locked out until a deadline had passed.
        """
        email = credentials.get("email", "").lower()
        if browser := request.get_signed_cookie(_KNOWN_BROWSER, None, salt=email, max_age=_KNOWN_SECONDS):
            credentials["email"] = f"{browser}:{email}"
        super().pre_authenticate(request, **credentials)

    def post_login(self, request: HttpRequest, user: Any, **options: Any) -> HttpResponse:
        response: HttpResponse = super().post_login(request, user, **options)
        flags: dict[str, Any] = {"secure": settings.SESSION_COOKIE_SECURE, "httponly": True, "samesite": "Lax"}
        response.set_signed_cookie(_KNOWN_BROWSER, secrets.token_hex(16), user.email, max_age=_KNOWN_SECONDS, **flags)
        return response

    def send_mail(self, template_prefix: str, email: str, context: dict[str, Any]) -> None:
        """Through a job, so that a mail server that is down neither fails the page nor shows who has an account."""
        message = self.render_mail(template_prefix, email, context | {"site_url": settings.SITE_URL})
        send_later(email, message.subject, message.body)

    def get_reset_password_from_key_url(self, key: str) -> str:
        """At the portal's own address, whatever host the request named."""
        return f"{settings.SITE_URL}{urlsplit(super().get_reset_password_from_key_url(key)).path}"

    def get_password_change_redirect_url(self, request: HttpRequest) -> str:
        return reverse("accounts:account")
