"""HTTPS, the content security policy and rate limits. `mvportal.safety` refuses to start with unsafe values."""

from urllib.parse import urlsplit

from mvportal.settings.people import OIDC
from mvportal.settings.site import SITE_URL, env

ALLOWED_HOSTS = [urlsplit(SITE_URL).hostname or "localhost", "localhost", "127.0.0.1", "[::1]"]
CSRF_TRUSTED_ORIGINS = [SITE_URL]
CSRF_COOKIE_HTTPONLY = True

# How many proxies stand in front. With none, X-Forwarded-For and X-Forwarded-Proto are the client's word, and ignored.
PROXIES = ALLAUTH_TRUSTED_PROXY_COUNT = env.int("MVPORTAL_PROXIES", 0)
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if PROXIES else None
# For a container, which listens on all of its own addresses while its port is published on loopback only.
PUBLISHED_ON_LOOPBACK = env.bool("MVPORTAL_PUBLISHED_ON_LOOPBACK", False)

if SITE_URL.startswith("https://"):
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_SSL_HOST = urlsplit(SITE_URL).netloc
    SECURE_REDIRECT_EXEMPT = [r"^(healthz|readyz)$"]  # Probes come from behind the proxy.
    SECURE_HSTS_SECONDS = env.int("MVPORTAL_HSTS_SECONDS", 365 * 24 * 3600)
    SECURE_HSTS_INCLUDE_SUBDOMAINS = env.bool("MVPORTAL_HSTS_SUBDOMAINS", True)
    SECURE_HSTS_PRELOAD = env.bool("MVPORTAL_HSTS_PRELOAD", True) and SECURE_HSTS_INCLUDE_SUBDOMAINS
    SILENCED_SYSTEM_CHECKS = [] if SECURE_HSTS_PRELOAD else ["security.W005", "security.W021"]  # It was asked for.
    # With this prefix, no other host of the operator's domain can set them.
    SESSION_COOKIE_NAME, CSRF_COOKIE_NAME = "__Host-sessionid", "__Host-csrftoken"

_issuer = urlsplit(OIDC["issuer"])
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'self'"],
        "img-src": ["'self'", "data:"],
        "object-src": ["'none'"],
        "base-uri": ["'none'"],
        "frame-ancestors": ["'none'"],
        # Browsers hold a form's redirects to this too, and a provider may pass a sign-in on to hosts of its own.
        "form-action": ["'self'", *(["https:", f"{_issuer.scheme}://{_issuer.netloc}"] if _issuer.netloc else [])],
    }
}

# For `mvportal.limits`: how many, in how many seconds.
RATE_LIMITS = {
    "api": (env.int("MVPORTAL_API_CALLS_PER_MINUTE", 1200), 60),
    "application": (10, 3600),
    "invitation": (200, 3600),
    "password": (10, 300),
    "upload": (env.int("MVPORTAL_UPLOADS_PER_MINUTE", 120), 60),
}
