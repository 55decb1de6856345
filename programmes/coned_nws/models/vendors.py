"""The M&V vendor: its projects, what it found at them, and its signature on a season's evaluation."""

from django.conf import settings
from django.db import models

from mvportal import clock
from mvportal.accounts.models import Organisation
from mvportal.files.models import StoredFile
from mvportal.history.models import AppendOnly
from submissions.models import Resource, Revision


class Assignment(models.Model):
    """A project without one is verified by the utility itself. The project's history has each change."""

    project = models.OneToOneField(Resource, models.PROTECT, related_name="nws_assignment")
    vendor = models.ForeignKey(Organisation, models.PROTECT, related_name="+")

    def __str__(self) -> str:
        return f"{self.vendor} for {self.project}"


class VendorRecord(AppendOnly):
    vendor = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    signer = models.TextField()
    """Their name and their firm's, on the day."""
    at = models.DateTimeField(default=clock.now)
    findings = models.TextField(blank=True)
    annex_json = models.TextField()
    """As an audit package holds it."""

    class Meta:
        abstract = True
        ordering = ["pk"]


class Verification(VendorRecord):
    class Activity(models.TextChoices):
        DOCUMENTS = "documents", "Review of the drawings and documents"
        INSPECTION = "inspection", "Inspection on site"
        FUNCTIONAL_TEST = "functional_test", "Observation of a functional test"
        METERING = "metering", "Supplemental metering"
        PARASITIC_LOADS = "parasitic_loads", "Investigation of parasitic loads"
        LOAD_PROFILE = "load_profile", "Comparison of the facility's load with an earlier summer's"

    project = models.ForeignKey(Resource, models.PROTECT, related_name="nws_verifications")
    activity = models.CharField(max_length=20, choices=Activity)
    day = models.DateField()
    as_planned = models.BooleanField()
    measured_kw = models.DecimalField(max_digits=12, decimal_places=3, null=True)
    file = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")
    file_name = models.CharField(max_length=200, blank=True)

    def __str__(self) -> str:
        return self.get_activity_display()


class Evaluation(VendorRecord):
    """The vendor's word on one revision of a season. Its last holds."""

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="nws_evaluations")
    concurs = models.BooleanField()

    def __str__(self) -> str:
        return f"{self.vendor} {'signed' if self.concurs else 'objected to'} the evaluation"
