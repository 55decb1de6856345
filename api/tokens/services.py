import secrets
from collections.abc import Iterable
from datetime import timedelta

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse

from api.models import Scope, Token
from calculations.records.canonical import digest
from calculations.run import Progress
from mvportal import clock
from mvportal.accounts.models import FILING_ROLES, Membership, Role, User
from mvportal.history.services import record
from mvportal.notices.services import notify
from mvportal.refusals import Refusal

PREFIX = "mvp_"
"""Lets a secret scanner know one."""
LONGEST_DAYS = 365
NOTE_USE = "tokens.note_use"
_ONLY_FOR = {Scope.CERTIFY: Role.OFFICER, Scope.DECIDE: Role.REVIEWER}

DIVIDED = (
    "You also file for a provider, and a token knows one role only, so it could not keep you from your own "
    "organization's work. Use the pages for this role."
)


def described(membership: Membership) -> str:
    return f"{membership.user_id}:{membership.organisation_id}:{membership.role}"


def is_divided(membership: Membership) -> bool:
    return membership.role not in FILING_ROLES and membership.user.memberships.filter(role__in=FILING_ROLES).exists()


def scopes_open_to(role: str) -> list[Scope]:
    return [scope for scope in Scope if _ONLY_FOR.get(scope, role) == role]


def tokens_of(user: User) -> QuerySet[Token]:
    return Token.objects.filter(membership__user=user).select_related("membership__organisation")


@transaction.atomic
def make_token(membership: Membership, *, by: User, name: str, scopes: Iterable[str], days: int) -> tuple[Token, str]:
    """The token, and its secret, which is kept nowhere. Every token can read."""
    if membership.user_id != by.pk:
        raise PermissionDenied
    if is_divided(membership):
        raise Refusal(DIVIDED, code="divided_roles", field="membership")
    wanted = {Scope.READ, *scopes}
    if beyond := sorted(wanted - set(scopes_open_to(membership.role))):
        raise Refusal(f"A token for this role cannot {beyond[0]}.", code="wrong_scope", field="scopes")
    if not 1 <= days <= LONGEST_DAYS:
        raise Refusal(f"A token lasts from 1 to {LONGEST_DAYS} days.", field="days")
    secret = PREFIX + secrets.token_urlsafe(32)
    token = membership.tokens.create(
        issued_for=described(membership),
        name=" ".join(name.split()),
        scopes=[scope.value for scope in Scope if scope in wanted],
        sha256=digest(secret),
        ending=secret[-4:],
        expires_at=clock.now() + timedelta(days=days),
    )
    _record(token, "made", by)
    body = f"“{token}” can act for you until {clock.long_moment(token.expires_at)}. If you did not make it, revoke it."
    notify([by], key=f"token:{token.pk}", subject="You have a new API token", body=body, path=reverse("tokens:list"))
    return token, secret


@transaction.atomic
def revoke_token(token: Token, *, by: User) -> None:
    if token.membership.user_id != by.pk:
        raise PermissionDenied
    _record(token, "revoked", by)
    token.delete()


def note_use(progress: Progress, token: int, at: str) -> None:
    Token.objects.filter(pk=token).exclude(used_at__gte=at).update(used_at=at)


def _record(token: Token, action: str, user: User) -> None:
    facts = {"membership": str(token.membership), "scopes": token.scopes, "expires_at": token.expires_at}
    record(f"tokens:{user.pk}", f"token.{action}", f"API token {action}: {token}", by=user, **facts)
