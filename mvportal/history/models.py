import json
from datetime import UTC

from django.conf import settings
from django.db import models

from calculations.records.history import Entry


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
        return Entry(
            chain=self.chain,
            sequence=self.sequence,
            at=self.at.astimezone(UTC).isoformat(timespec="microseconds"),
            actor=self.actor,
            action=self.action,
            summary=self.summary,
            detail=json.loads(self.detail_json),
            previous=self.previous,
        )
