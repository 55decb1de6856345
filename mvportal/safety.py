"""Settings with which the portal refuses to start. On loopback, for the demo or a first trial, nearly any will do."""

import ipaddress
from collections.abc import Iterator
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.core import checks
from django.core.exceptions import ImproperlyConfigured


def is_loopback(host: str | None) -> bool:
    try:
        return host == "localhost" or ipaddress.ip_address(host or "").is_loopback
    except ValueError:
        return False


def require_safe_settings(listening_on: str | None = None) -> None:
    """`listening_on` is the address of the portal's own web server, if that is the one in use."""
    if faults := unsafe_settings(listening_on):
        raise ImproperlyConfigured("\n- ".join(["These settings are not safe:", *faults]))


def unsafe_settings(listening_on: str | None = None) -> list[str]:
    url = urlsplit(settings.SITE_URL)
    if url.scheme not in ("http", "https") or not url.hostname or url.path or url.query:
        return ["MVPORTAL_URL must be a scheme and a host with no path, like https://portal.example.org."]
    faults = list(_of_single_sign_on())
    listens_widely = listening_on is not None and not is_loopback(listening_on) and not settings.PUBLISHED_ON_LOOPBACK
    if listens_widely or not is_loopback(url.hostname):
        faults += _of_a_public_portal()
    if url.scheme == "https" and listening_on is not None and settings.PROXIES < 1:
        faults.append("The web server speaks plain HTTP. Put a proxy in front for HTTPS, and set MVPORTAL_PROXIES=1.")
    return faults


def _of_a_public_portal() -> Iterator[str]:
    if not settings.SITE_URL.startswith("https://"):
        yield "Other machines can reach the portal, so MVPORTAL_URL must be its https:// address."
    if settings.DEMO:
        yield "The demo's password is published, so MVPORTAL_DEMO is for loopback only."
    if settings.DEBUG:
        yield "MVPORTAL_DEBUG shows settings and data to visitors, so it is for loopback only."
    secrets = [("SECRET_KEY", settings.SECRET_KEY), ("MVPORTAL_SIGNING_KEY", settings.SIGNING_SECRET)]
    for name, secret in [*secrets, *(("SECRET_KEY_FALLBACKS", each) for each in settings.SECRET_KEY_FALLBACKS)]:
        if len(secret) < 50 or len(set(secret)) < 10 or secret.startswith("django-insecure-"):
            yield f"{name} must be 50 or more random characters. Make one with: openssl rand -hex 32"


def _of_single_sign_on() -> Iterator[str]:
    if settings.OIDC["issuer"]:
        issuer = urlsplit(settings.OIDC["issuer"])
        if issuer.scheme != "https" and not is_loopback(issuer.hostname):
            yield "MVPORTAL_OIDC_ISSUER must be an https:// address."
        if not (settings.OIDC["client_id"] and settings.OIDC["client_secret"]):
            yield "Single sign-on needs MVPORTAL_OIDC_CLIENT_ID and MVPORTAL_OIDC_CLIENT_SECRET."


def check_deployment(**arguments: Any) -> list[checks.CheckMessage]:
    found: list[checks.CheckMessage] = [checks.Error(fault, id="mvportal.E001") for fault in unsafe_settings()]
    if settings.EMAIL_BACKEND == "mvportal.notices.kept_mail.Backend":
        message = "EMAIL_URL is not set, so invitations, password resets and reminders reach nobody."
        found.append(checks.Warning(message, id="mvportal.W001"))
    return found
