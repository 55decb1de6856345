"""The addresses of the database, Redis and the mail server, as operators write them."""

import re
from typing import Any
from urllib.parse import parse_qs, quote, urlsplit

import environ

_CREDENTIALS = re.compile(r"([\w+]+://[^:/]*:)(.*)(@[^@]*)")
_AT_IN_THE_QUERY = re.compile(r"/.*[?&]\w+=[^&]*$")
_STARTTLS_PORTS = (25, 587, 2525, 2587)


def with_quoted_password(url: str) -> str:
    """Generated passwords often hold a `/`, which ends the host. What is percent-encoded already stays so."""
    found = _CREDENTIALS.fullmatch(url)
    if not found or _AT_IN_THE_QUERY.search(found[2]):
        return url
    return found[1] + quote(found[2], safe="%") + found[3]


def mail_settings(url: str) -> dict[str, Any]:
    """RFC 8314 §3.3: `smtps` is TLS from the first byte, on port 465. django-environ takes it for STARTTLS."""
    url = with_quoted_password(url)
    found: dict[str, Any] = environ.Env.email_url_config(url)
    scheme, port = urlsplit(url).scheme, found["EMAIL_PORT"]
    if scheme == "smtps" and port not in _STARTTLS_PORTS:
        found |= {"EMAIL_USE_SSL": True, "EMAIL_USE_TLS": False}
    usual_port = 465 if found.get("EMAIL_USE_SSL") else 587 if found.get("EMAIL_USE_TLS") else 25
    return found | {"EMAIL_PORT": port or usual_port}


def verifying_redis(url: str) -> str:
    """kombu checks no certificate unless the address asks it to. redis-py reads the same option."""
    url = with_quoted_password(url)
    parts = urlsplit(url)
    if parts.scheme != "rediss" or "ssl_cert_reqs" in parse_qs(parts.query):
        return url
    return f"{url}{'&' if parts.query else '?'}ssl_cert_reqs=required&ssl_check_hostname=true"
