from django.db import models

from mvportal import clock
from mvportal.accounts.models import Membership


class Scope(models.TextChoices):
    READ = "read", "Read all that the role may see"
    WRITE = "write", "Make changes, apart from certifying and deciding"
    CERTIFY = "certify", "Act as an officer: certify, with your password each time, and elect relief"
    DECIDE = "decide", "Decide: approve, reduce, deny, settle and finalize"


class Token(models.Model):
    """Acts for one person in one of their roles, and goes when that role does."""

    membership = models.ForeignKey(Membership, models.CASCADE, related_name="tokens")
    issued_for = models.CharField(max_length=80)
    """The membership as it was. An administrator who edits it must not hand the token another role."""
    name = models.CharField(max_length=100)
    scopes = models.JSONField()
    sha256 = models.CharField(max_length=64, unique=True)
    """Of the secret, which is too random to need a slow hash."""
    ending = models.CharField(max_length=4)
    made_at = models.DateTimeField(default=clock.now)
    expires_at = models.DateTimeField()
    used_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name

    @property
    def expired(self) -> bool:
        return self.expires_at <= clock.now()


class KeptAnswer(models.Model):
    """What a call with an idempotency key was answered."""

    token = models.ForeignKey(Token, models.CASCADE, related_name="+")
    key = models.CharField(max_length=200)
    fingerprint = models.CharField(max_length=64)
    body = models.TextField(blank=True)
    kept_at = models.DateTimeField(default=clock.now, db_index=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["token", "key"], name="key_used_once")]

    def __str__(self) -> str:
        return self.key
