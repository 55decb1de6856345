from datetime import timedelta

from django.conf import settings
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed, NotAuthenticated, PermissionDenied
from rest_framework.request import Request

from api.models import Token
from api.tokens.services import DIVIDED, NOTE_USE, described, is_divided
from calculations.records.canonical import digest
from mvportal import clock
from mvportal.accounts.codes import lacks_required_codes
from mvportal.accounts.models import User
from mvportal.jobs.services import nudge

_USE_NOTED_EVERY = timedelta(minutes=1)


class TokenAuthentication(BaseAuthentication):
    """`Authorization: Bearer SECRET`. A browser's session counts for nothing here."""

    def authenticate(self, request: Request) -> tuple[User, Token]:
        scheme, _, secret = request.headers.get("Authorization", "").partition(" ")
        if scheme.lower() != "bearer":
            raise NotAuthenticated("Send the header “Authorization: Bearer” with a token from your account's page.")
        token = _live_token(secret.strip())
        user = token.membership.user
        if lacks_required_codes(user):
            raise PermissionDenied("Your role needs an authenticator. Sign in and set one up.", "authenticator_missing")
        if is_divided(token.membership):
            raise PermissionDenied(DIVIDED, "divided_roles")
        # Whoever works for two providers must not open one's work to the other's systems.
        user.roles_held = [token.membership]
        if not token.used_at or token.used_at < clock.now() - _USE_NOTED_EVERY:
            nudge(NOTE_USE, token=token.pk, at=clock.now().isoformat(timespec="minutes"))
        return user, token

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


def _live_token(secret: str) -> Token:
    tokens = Token.objects.select_related("membership__user", "membership__organisation")
    token = tokens.filter(sha256=digest(secret), membership__user__is_active=True).first()
    if (
        not token
        or token.issued_for != described(token.membership)
        or (token.membership.user.is_demo and not settings.DEMO)
    ):
        raise AuthenticationFailed("This token is unknown, or has been revoked.", "token_unknown")
    if token.expired:
        raise AuthenticationFailed(f"This token expired on {clock.long_moment(token.expires_at)}.", "token_expired")
    return token
