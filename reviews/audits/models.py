from decimal import Decimal
from functools import cached_property

from django.conf import settings
from django.db import models
from django.urls import reverse

from calculations.calendars.eastern import eastern_date
from calculations.records.packages.schema import Annex
from calculations.records.revision import FileRecord, ResourceRecord
from calculations.results import Values
from mvportal import clock
from mvportal.accounts.models import Organisation
from mvportal.fields import YearField
from mvportal.files.models import StoredFile
from mvportal.history.models import AppendOnly
from submissions.models import Calculation, Decision, Resource, Submission


class Audit(models.Model):
    """An audit of one resource's approved values for one year (Manual 18B §6)."""

    class State(models.TextChoices):
        OPEN = "open"
        FINALISED = "finalised", "Finalized"
        CANCELLED = "cancelled", "Canceled"

    decision = models.ForeignKey(Decision, models.PROTECT, related_name="+")
    """The approval that it tests."""
    submission = models.ForeignKey(Submission, models.PROTECT, related_name="+")
    resource = models.ForeignKey(Resource, models.PROTECT, related_name="+")
    year = YearField()
    state = models.CharField(max_length=10, choices=State, default=State.OPEN)
    reason = models.TextField()
    opened_at = models.DateTimeField(default=clock.now)
    announced = models.BooleanField(default=False)
    """Whether the provider knows of it: §6.2 allows an audit that is unannounced."""

    part_of = models.CharField(max_length=200, blank=True, db_default="")
    """The page of a program's own audit, where this is only its fieldwork. It then sets no value, and has no cost."""

    staff = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    firm = models.ForeignKey(Organisation, models.PROTECT, null=True, related_name="+")
    agency = models.CharField(max_length=200, blank=True)
    """Who conducts it: at most one of a reviewer, a firm, and the state agency whose own audit is accepted."""

    sample = models.ForeignKey(Calculation, models.PROTECT, null=True, related_name="+")
    findings = models.ForeignKey(Calculation, models.PROTECT, null=True, related_name="+")
    """The latest of each. The history names the earlier ones."""

    cost = models.DecimalField(max_digits=14, decimal_places=2, null=True)
    cost_stated_on = models.DateField(null=True)
    billing_month = models.DateField(null=True)

    class Meta:
        ordering = ["-pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["resource", "year"],
                condition=models.Q(state="open", part_of=""),
                name="one_open_audit_at_a_time",
            )
        ]

    def __str__(self) -> str:
        return self.reference

    def get_absolute_url(self) -> str:
        return reverse("audits:detail", args=[self.pk])

    @property
    def reference(self) -> str:
        return f"AUD-{self.pk}"

    @property
    def chain(self) -> str:
        return f"audit:{self.reference}"

    @property
    def is_open(self) -> bool:
        return self.state == self.State.OPEN

    @property
    def is_finalised(self) -> bool:
        return self.state == self.State.FINALISED

    @property
    def findings_shared(self) -> bool:
        """Whether the provider has been shown the latest, as a draft."""
        return self.findings_id is not None and self.requests.filter(findings=self.findings_id).exists()

    @property
    def found(self) -> Values:
        """The values of the latest findings, once they have some."""
        return self.findings.result.values if self.findings and self.findings.result else {}

    @property
    def tone(self) -> str:
        return "info" if self.is_open else "good" if self.is_finalised else "plain"

    @property
    def conductor(self) -> str:
        return f"{self.agency} (a state’s audit)" if self.agency else str(self.staff or self.firm or "")

    @property
    def audited(self) -> ResourceRecord:
        """The resource as the approved revision has it."""
        return next(each for each in self.decision.revision.content.resources if each.id == self.resource_id)

    @cached_property
    def approved(self) -> dict[str, Decimal]:
        values = self.decision.values.filter(resource=self.resource_id)
        return {value.key: value.approved for value in values if value.approved is not None}


class RecordRequest(models.Model):
    audit = models.ForeignKey(Audit, models.PROTECT, related_name="requests")
    findings = models.ForeignKey(Calculation, models.PROTECT, null=True, related_name="+")
    """With these, what it asks for is the provider's answer to them, as a draft."""
    text = models.TextField()
    due = models.DateField()
    asked_at = models.DateTimeField(default=clock.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.text


class Reply(AppendOnly):
    request = models.ForeignKey(RecordRequest, models.PROTECT, related_name="replies")
    text = models.TextField(blank=True)
    author = models.CharField(max_length=200)
    sent_at = models.DateTimeField(default=clock.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.text

    @property
    def is_late(self) -> bool:
        return eastern_date(self.sent_at) > self.request.due


class AuditFile(AppendOnly):
    class Purpose(models.TextChoices):
        RECORD = "record", "The provider’s record"
        FIELD_SHEET = "field_sheet", "Field sheet"
        PHOTOGRAPH = "photograph", "Photograph"
        REPORT = "report", "Audit report"
        COST = "cost", "Statement of cost"

    audit = models.ForeignKey(Audit, models.PROTECT, related_name="files")
    reply = models.ForeignKey(Reply, models.PROTECT, null=True, related_name="files")
    purpose = models.CharField(max_length=12, choices=Purpose)
    unit = models.CharField(max_length=20, blank=True, db_default="")
    """The sampled measure that a photograph shows."""
    name = models.CharField(max_length=200)
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    added_at = models.DateTimeField(default=clock.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name

    @property
    def record(self) -> FileRecord:
        return FileRecord(name=self.name, sha256=self.file_id, size=self.file.size)


class Outcome(AppendOnly):
    """What finalizing put on record."""

    audit = models.OneToOneField(Audit, models.PROTECT, related_name="outcome")
    conclusion = models.TextField()
    annex_json = models.TextField()
    """The audit as packages hold it, with the confirmed values. The history has its hash."""
    finalised_at = models.DateTimeField()
    cost_due = models.DateField()
    charge_due = models.DateField()
    """The end of the last month in which it may be billed."""

    def __str__(self) -> str:
        return f"Outcome of {self.audit}"

    @cached_property
    def annex(self) -> Annex:
        return Annex.model_validate_json(self.annex_json)
