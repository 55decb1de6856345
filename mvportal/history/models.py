import json
from datetime import UTC

from django.conf import settings
from django.db import models

from calculations.records.history import Entry
from calculations.storable import STAND_IN


class AppendOnly(models.Model):
    """A table whose rows a database trigger keeps from being updated or deleted."""

    class Meta:
        abstract = True


class Event(AppendOnly):
    chain = models.CharField(max_length=100)
    """Each subject has a chain of its own, so that its history can be checked without seeing anyone else's."""
    sequence = models.PositiveIntegerField()
    at = models.DateTimeField()
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    actor = models.TextField()
    action = models.CharField(max_length=100)
    summary = models.TextField()
    detail_json = models.TextField()
    previous = models.CharField(max_length=64)
    hash = models.CharField(max_length=64)

    class Meta:
        ordering = ["chain", "sequence"]
        constraints = [models.UniqueConstraint(fields=["chain", "sequence"], name="chain_never_forks")]

    def __str__(self) -> str:
        return self.summary

    @property
    def entry(self) -> Entry:
        entry = Entry(
            chain=self.chain,
            sequence=self.sequence,
            at=self.at.astimezone(UTC).isoformat(timespec="microseconds"),
            actor=self.actor,
            action=self.action,
            summary=self.summary,
            detail=json.loads(self.detail_json),
            previous=self.previous,
        )
        if STAND_IN in self.summary:
            # SQLite once took a NUL, which the hash covers and a restore had to replace.
            as_hashed = entry.model_copy(update={"summary": self.summary.replace(STAND_IN, "\0")})
            return as_hashed if as_hashed.hash == self.hash else entry
        return entry
