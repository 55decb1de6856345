from datetime import datetime, timedelta
from typing import cast

from django.conf import settings
from django.db import models

from mvportal import clock
from mvportal.jobs.models import Job
from reviews.packages.scopes import Audience, Scope, Subject
from submissions.models import Resource, Revision, Submission

KEPT_FOR = timedelta(days=14)


class Package(models.Model):
    """One person's order for a package. The ZIP is a copy of the record, so it is kept only for a while."""

    submission = models.ForeignKey(Submission, models.PROTECT, null=True, related_name="+")
    resource = models.ForeignKey(Resource, models.PROTECT, null=True, related_name="+")
    revisions = models.ManyToManyField(Revision, related_name="+")
    audience = models.CharField(max_length=10)
    redacted_for = models.CharField(max_length=200, blank=True, db_default="")
    """See `Scope`."""
    fingerprint = models.CharField(max_length=64)
    """Of the key that the site showed when it was ordered."""
    ordered_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    ordered_at = models.DateTimeField(default=clock.now)
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")
    built_at = models.DateTimeField(null=True)
    location = models.CharField(max_length=100, blank=True)
    """In the storage. Empty before it is built and after it has expired."""
    sha256 = models.CharField(max_length=64, blank=True)
    size = models.PositiveBigIntegerField(default=0)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(submission=None) ^ models.Q(resource=None), name="package_has_one_subject"
            )
        ]

    def __str__(self) -> str:
        return f"Audit package of {self.subject}"

    @property
    def subject(self) -> Subject:
        return cast(Subject, self.submission or self.resource)

    @property
    def scope(self) -> Scope:
        revisions = list(self.revisions.select_related("submission"))
        return Scope(self.subject, cast(Audience, self.audience), revisions, self.redacted_for)

    @property
    def redacted(self) -> bool:
        return bool(self.redacted_for)

    @property
    def pending(self) -> bool:
        return not self.built_at and self.job is not None and self.job.unfinished

    @property
    def failed(self) -> bool:
        return not self.built_at and not self.pending

    @property
    def kept_until(self) -> datetime | None:
        return self.built_at and self.built_at + KEPT_FOR
