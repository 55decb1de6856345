from datetime import datetime

from django.conf import settings
from django.db import models
from django.urls import reverse

from calculations.disclosure import Cell
from calculations.results import Values
from mvportal import clock
from mvportal.accounts.models import Organisation
from mvportal.fields import YearField, programme_choices
from mvportal.files.models import StoredFile
from mvportal.jobs.models import Job
from reviews.packages.models import KEPT_FOR
from submissions.models import Calculation, Submission


class OfYear(models.Model):
    programme = models.CharField("program", max_length=20, choices=programme_choices)
    year = YearField()

    class Meta:
        abstract = True


class Sample(OfYear):
    """Rows drawn across providers, in proportion to the kW in force. It changes no value."""

    measure = models.CharField(max_length=300)
    """Which values it was drawn from, in words."""
    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    seed = models.CharField(max_length=200)
    draws = models.PositiveIntegerField()
    frame = models.JSONField()
    """Each `FrameLine`, in the order of the draw."""
    drawn = models.JSONField(null=True)
    """For each row: `unit`, `draws`, `in_service`, and its `line` in the frame. None until the job has run."""
    submissions = models.ManyToManyField(Submission, related_name="+")
    """Those that a row was drawn from."""
    sheet = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")
    found = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")
    findings = models.ForeignKey(Calculation, models.PROTECT, null=True, related_name="+")
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")
    drawn_at = models.DateTimeField(default=clock.now)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"Sample {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("years:sample", args=[self.pk])

    @property
    def chain(self) -> str:
        return f"year-sample:{self.pk}"

    @property
    def mw(self) -> float:
        return float(sum(line["watts"] for line in self.frame)) / 1e6

    @property
    def values(self) -> Values:
        """Those of the latest findings, once they have some."""
        return self.findings.result.values if self.findings and self.findings.result else {}


class Bundle(OfYear):
    """One person's order for a year's packages. Like a package, it is kept only for a while."""

    submissions = models.ManyToManyField(Submission, related_name="+")
    redacted_for = models.CharField(max_length=200, blank=True)
    fingerprint = models.CharField(max_length=64)
    ordered_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    ordered_at = models.DateTimeField(default=clock.now)
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")
    built_at = models.DateTimeField(null=True)
    location = models.CharField(max_length=100, blank=True)
    sha256 = models.CharField(max_length=64, blank=True)
    size = models.PositiveBigIntegerField(default=0)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"{self.programme}-{self.year.first}{'-redacted' * self.redacted}.zip"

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


class Publication(OfYear):
    """A report of aggregate MW, as it was made public. A withdrawn one stays, since its readers may have kept it."""

    key = models.CharField(max_length=100)
    measure = models.CharField(max_length=300)
    parts = models.JSONField()
    """Each cell's zones, and each provider's part in it. Only the totals are ever shown."""
    published_at = models.DateTimeField(default=clock.now)
    withdrawn_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["programme", "-year", "-pk"]

    def __str__(self) -> str:
        return self.measure

    @property
    def cells(self) -> list[Cell]:
        return [Cell(tuple(zones), parts) for zones, parts in self.parts]
