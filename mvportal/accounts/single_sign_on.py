"""OpenID Connect. The provider says who somebody is; accounts and roles still come only by invitation."""

import logging
import time
from typing import Any

from allauth.account.models import EmailAddress
from allauth.core.exceptions import ImmediateHttpResponse
from allauth.socialaccount.adapter import DefaultSocialAccountAdapter, get_adapter
from allauth.socialaccount.models import SocialAccount, SocialApp
from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from mvportal.accounts.models import User
from mvportal.history.services import SET_UP, record
from mvportal.refusals import Refusal

logger = logging.getLogger(__name__)

PROVIDER = "sso"
CONFIRMATION_SECONDS = 300
_CLOCK_DIFFERENCE_SECONDS = 30
_CONFIRMED = "confirmed_by_provider"


def provider_name() -> str:
    """Empty if single sign-on is not set up."""
    return settings.OIDC["name"] if settings.OIDC["issuer"] else ""


def is_linked(user: User) -> bool:
    return bool(provider_name()) and SocialAccount.objects.filter(user=user, provider=PROVIDER).exists()


def unreachable() -> Refusal:
    return Refusal(f"{provider_name()} does not answer. Try again shortly.", code="provider_down")


def ask_to_confirm(request: HttpRequest, act: str, *, then: str) -> HttpResponse:
    """Send the user to authenticate afresh at the provider, for this one act. They come back to the path `then`."""
    try:
        return (
            get_adapter()
            .get_provider(request, PROVIDER)
            .redirect(
                request,
                process="redirect",
                next_url=then,
                data={"act": act, "asked_at": time.time()},
                auth_params={"prompt": "login", "max_age": "0"},
            )
        )
    except OSError:  # As are all the errors of `requests`.
        raise unreachable() from None


def has_confirmed(request: HttpRequest, act: str) -> bool:
    confirmed = request.session.get(_CONFIRMED)
    return bool(confirmed and confirmed["act"] == act and time.time() - confirmed["at"] < CONFIRMATION_SECONDS)


class Adapter(DefaultSocialAccountAdapter):
    def list_apps(self, request: HttpRequest, provider: str | None = None, client_id: str | None = None) -> list[Any]:
        if not provider_name() or provider not in (None, PROVIDER, "openid_connect"):
            return []
        oidc = settings.OIDC
        options = {"server_url": oidc["issuer"].rstrip("/"), "oauth_pkce_enabled": True}
        names = {"provider": "openid_connect", "provider_id": PROVIDER, "name": oidc["name"]}
        return [SocialApp(client_id=oidc["client_id"], secret=oidc["client_secret"], settings=options, **names)]

    def is_open_for_signup(self, request: HttpRequest, sociallogin: Any) -> bool:
        return False

    def pre_social_login(self, request: HttpRequest, sociallogin: Any) -> None:
        state = sociallogin.state
        try:
            if state.get("data"):
                _confirm(request, sociallogin, **state["data"])
            elif state.get("process") != "login":
                # Linking an identity of one's choice would let whoever finds a signed-in browser certify with it.
                raise Refusal("An account is linked by its email address, when it first signs in.")
            elif not sociallogin.is_existing:
                _link(request, sociallogin)
        except Refusal as refusal:
            raise _turned_back(request, state, str(refusal)) from None

    def on_authentication_error(
        self, request: HttpRequest, provider: Any, error: Any = None, exception: Any = None, extra_context: Any = None
    ) -> None:
        logger.warning("Single sign-on failed: %s, %r.", error, exception)
        state = (extra_context or {}).get("state") or {}
        raise _turned_back(request, state, f"{provider_name()} did not confirm who you are. Try again.")


def _turned_back(request: HttpRequest, state: dict[str, Any], message: str) -> Exception:
    messages.error(request, message)
    # Without its fragment, so that the page opens at the message.
    return ImmediateHttpResponse(redirect(state["next"].partition("#")[0] if state.get("data") else "account_login"))


def _link(request: HttpRequest, sociallogin: Any) -> None:
    """The first time, by an address that the provider vouches for. After that, by the provider's own id."""
    data = sociallogin.account.extra_data
    claims = data.get("id_token", {}) | data.get("userinfo", {})
    email, domains = str(claims.get("email", "")).lower(), settings.OIDC["domains"]
    # Some providers never say whether an address is verified. Naming their domains takes their word for those.
    verified = claims.get("email_verified", bool(domains)) in (True, "true")
    if not verified or (domains and email.rpartition("@")[2] not in domains):
        raise Refusal(f"{provider_name()} cannot vouch for your email address.")
    user = User.objects.filter(email=email, is_active=True).first()
    if user is None or (user.is_demo and not settings.DEMO):
        raise Refusal(f"There is no account for {email}. Ask your organization to invite you.")
    if is_linked(user):
        raise Refusal(f"The account of {email} is linked to somebody else at {provider_name()}. Ask the operator.")
    sociallogin.connect(request, user)
    # allauth mails a code to a verified address, when somebody with no password changes their authenticator.
    EmailAddress.objects.update_or_create(user=user, email=email, defaults={"verified": True, "primary": True})
    record(SET_UP, "user.linked", f"Linked {user} to single sign-on", by=user, subject=sociallogin.account.uid)


def _confirm(request: HttpRequest, sociallogin: Any, *, act: str, asked_at: float) -> None:
    if not sociallogin.is_existing or sociallogin.user != request.user:
        raise Refusal(f"You signed in to {provider_name()} as somebody else.")
    # OpenID Connect Core §3.1.2.1. The browser can drop `prompt` and `max_age`, so only `auth_time` proves anything.
    authenticated_at = sociallogin.account.extra_data.get("id_token", {}).get("auth_time")
    if not isinstance(authenticated_at, int | float) or authenticated_at < asked_at - _CLOCK_DIFFERENCE_SECONDS:
        raise Refusal(f"{provider_name()} did not ask you to sign in again, so it cannot confirm this.")
    request.session[_CONFIRMED] = {"act": act, "at": time.time()}
