from django.conf import settings
from django.db import models

from mvportal import clock
from mvportal.accounts.models import Organisation
from mvportal.fields import YearField, programme_choices
from mvportal.history.models import AppendOnly
from mvportal.jobs.models import Job
from submissions.models import Submission


class Download(AppendOnly):
    provider = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    reference = models.CharField(max_length=24, blank=True)
    """Of the submission, if it is about one. A draft can be deleted, and its downloads stay."""
    name = models.CharField(max_length=300)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    person = models.CharField(max_length=200)
    organisations = models.TextField()
    """Those that the person then belonged to."""
    by_provider = models.BooleanField()
    audit = models.CharField(max_length=100, blank=True)
    """The history of an audit that was then unannounced. The provider is not shown this while it still is."""
    at = models.DateTimeField(default=clock.now)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"{self.name}, by {self.person}"


class Retention(models.Model):
    """A program that has none keeps everything forever."""

    programme = models.CharField("program", max_length=20, choices=programme_choices, unique=True)
    years = models.PositiveSmallIntegerField()
    """After the end of the year that a submission is for."""

    def __str__(self) -> str:
        return f"{self.get_programme_display()}: {self.years} years"


class Hold(models.Model):
    """A legal hold: nothing that it covers is purged."""

    programme = models.CharField("program", max_length=20, choices=programme_choices)
    provider = models.ForeignKey(Organisation, models.PROTECT, null=True, related_name="+")
    year = YearField(null=True)
    """Without a provider it covers them all, and so without a year."""
    reason = models.TextField()
    placed_at = models.DateTimeField(default=clock.now)
    released_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"{self.provider or 'Every provider'}, {self.year or 'every year'}"


class Purge(models.Model):
    """The order for one, with the submissions that its preview showed."""

    programme = models.CharField("program", max_length=20, choices=programme_choices)
    ordered = models.ManyToManyField(Submission, related_name="+")
    ordered_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    ordered_at = models.DateTimeField(default=clock.now)
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")
    done_at = models.DateTimeField(null=True)
    files = models.PositiveIntegerField(default=0)
    size = models.PositiveBigIntegerField(default=0)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"Purge {self.pk}"


class PurgedSubmission(AppendOnly):
    submission = models.OneToOneField(Submission, models.PROTECT, related_name="purged")
    purge = models.ForeignKey(Purge, models.PROTECT, related_name="submissions")

    def __str__(self) -> str:
        return f"{self.submission}, in {self.purge}"
