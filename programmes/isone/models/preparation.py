"""Preparing all of a provider's reports for a month at once."""

from django.conf import settings
from django.db import models

from calculations.findings import Finding
from calculations.records.revision import FileRecord
from mvportal import clock
from mvportal.accounts.models import Organisation
from mvportal.files.models import StoredFile
from submissions.models import Submission
from submissions.reading.models import Ordered


class Preparation(Ordered):
    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    month = models.DateField()
    confirmed = models.BooleanField(default=False)
    """Whether the preparer has given the month's own answers for all the reports."""
    readings = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")
    readings_name = models.CharField(max_length=200, blank=True)
    baselines = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")
    baselines_name = models.CharField(max_length=200, blank=True)
    options = models.JSONField(default=dict)
    """How both files are read."""
    prepared_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    prepared_at = models.DateTimeField(default=clock.now)
    finding_records = models.JSONField(default=list)
    remarks = models.JSONField(default=dict)
    """By a resource's id, what could not be done for it."""

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"Preparation of {self.month:%B %Y}"

    @property
    def files(self) -> dict[str, FileRecord]:
        given = {"readings": (self.readings, self.readings_name), "baselines": (self.baselines, self.baselines_name)}
        return {
            key: FileRecord(name=name, sha256=file.sha256, size=file.size)
            for key, (file, name) in given.items()
            if file
        }

    @property
    def findings(self) -> list[Finding]:
        """About the files as a whole."""
        return [Finding.model_validate(each) for each in self.finding_records]


class PreparedReport(models.Model):
    """A draft that a preparation began. Later ones bring it up to date, and leave every other draft alone."""

    submission = models.OneToOneField(Submission, models.CASCADE, related_name="isone_prepared")
    prepared_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    claimed = models.DecimalField(max_digits=12, decimal_places=3, null=True)
    """What the portal last entered as the claim. It follows the calculation until somebody enters another."""

    def __str__(self) -> str:
        return f"Prepared: {self.submission}"
