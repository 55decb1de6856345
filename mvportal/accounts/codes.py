"""Authenticator codes and recovery codes, and the roles of which the operator requires them."""

import base64
import secrets
from typing import Any

from allauth.mfa.adapter import DefaultMFAAdapter
from allauth.mfa.models import Authenticator
from django.core.exceptions import PermissionDenied
from django.db import transaction

from mvportal.accounts.mail import send_later
from mvportal.accounts.models import CodeRequirement, Role, User
from mvportal.accounts.sealing import seal, unseal
from mvportal.history.services import SET_UP, record
from mvportal.refusals import Refusal


def _authenticators(user: User) -> Any:
    return Authenticator.objects.filter(user=user, type=Authenticator.Type.TOTP)


def has_codes(user: User) -> bool:
    return bool(_authenticators(user).exists())


def lacks_required_codes(user: User) -> bool:
    """Asked on every request, so the usual case, that no role needs codes, is one plain query."""
    roles = list(CodeRequirement.objects.values_list("role", flat=True))
    return bool(roles) and user.memberships.filter(role__in=roles).exists() and not has_codes(user)


@transaction.atomic
def remove_codes(user: User, *, by: User) -> None:
    """For somebody who has lost both their phone and their recovery codes."""
    if not by.is_a(Role.ADMINISTRATOR):
        raise PermissionDenied
    if user == by:
        raise Refusal("Another administrator must remove your authenticator.", code="own_account")
    if Authenticator.objects.filter(user=user).delete()[0]:
        record(SET_UP, "user.codes_removed", f"Removed the authenticator of {user}", by=by, email=user.email)
        body = (
            f"{by} has removed your authenticator app and recovery codes. If you did not ask for this, say so at once."
        )
        send_later(user.email, "Your authenticator has been removed", body)


class Adapter(DefaultMFAAdapter):
    error_messages = DefaultMFAAdapter.error_messages | {
        "incorrect_code": "That code is wrong, or has been used.",
    }

    def encrypt(self, text: str) -> str:
        return seal(text)

    def decrypt(self, encrypted_text: str) -> str:
        """If the key has been lost, no code matches, and an administrator removes the authenticator."""
        return unseal(encrypted_text) or base64.b32encode(secrets.token_bytes(20)).decode()
