from datetime import datetime, timedelta
from functools import cached_property

from django.conf import settings
from django.db import models
from django.urls import reverse

from calculations.records.packages.report import Report
from mvportal import clock
from mvportal.jobs.models import Job

KEPT_FOR = timedelta(days=30)


class Verification(models.Model):
    """Only the user who asked for it sees it."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="verifications")
    name = models.CharField(max_length=200)
    sha256 = models.CharField(max_length=64)
    key = models.CharField(max_length=64, blank=True)
    """The fingerprint of the key that should have signed."""
    receipts = models.JSONField(default=list)
    location = models.CharField(max_length=200, blank=True)
    """Of the upload, until it has been checked."""
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")
    report_json = models.TextField(blank=True)
    asked_at = models.DateTimeField(default=clock.now)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("verifying:report", args=[self.pk])

    @cached_property
    def report(self) -> Report | None:
        return Report.model_validate_json(self.report_json) if self.report_json else None

    @property
    def failed(self) -> bool:
        """The worker gave up. A package that fails the check is not this: it has a report."""
        return not self.report_json and self.job is not None and self.job.state == Job.State.FAILED

    @property
    def pending(self) -> bool:
        return not self.report_json and not self.failed

    @property
    def kept_until(self) -> datetime:
        return self.asked_at + KEPT_FOR
