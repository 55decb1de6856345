"""The portal's signing key."""

from typing import Any

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from django.conf import settings
from django.core import checks

from calculations.records.packages import keys

_SHORTEST_SECRET = 32


def signing_key() -> Ed25519PrivateKey:
    return keys.key_from(settings.SIGNING_SECRET)


def fingerprint() -> str:
    return keys.fingerprint(signing_key().public_key())


def secret_is_long_enough(**options: Any) -> list[checks.CheckMessage]:
    """The public key is public, so a secret that can be guessed can be found offline. Migrating runs this check."""
    if len(settings.SIGNING_SECRET) >= _SHORTEST_SECRET:
        return []
    message = f"MVPORTAL_SIGNING_KEY needs at least {_SHORTEST_SECRET} random characters."
    return [checks.Error(message, hint="Make one with: openssl rand -hex 32", id="packages.E001")]
