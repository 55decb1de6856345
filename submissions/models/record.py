"""What is on record and never changes: revisions, decisions and the documents made from them."""

from functools import cached_property

from django.conf import settings
from django.db import models
from django.urls import reverse

from calculations import ENGINE_VERSION
from calculations.calendars.eastern import eastern_date
from calculations.records.revision import Content, ResourceRecord
from calculations.rulebooks.kinds import ValueSpec
from mvportal import clock
from mvportal.files.models import StoredFile
from mvportal.history.models import AppendOnly
from submissions.models.resource import Resource
from submissions.states import APPROVING, DECIDED, TONES


def current_engine() -> str:
    return ENGINE_VERSION


class Revision(AppendOnly):
    """A submission as it was certified and received."""

    submission = models.ForeignKey("Submission", models.PROTECT, related_name="revisions")
    number = models.PositiveIntegerField()
    content_json = models.TextField()
    sha256 = models.CharField(max_length=64)
    title = models.CharField(max_length=200)
    headline = models.CharField(max_length=60, blank=True)
    """The total of its first claimed value, with the unit, for lists."""
    resources = models.ManyToManyField(Resource, related_name="submitted_in")
    received_at = models.DateTimeField()
    decision_due = models.DateField(null=True)
    officer = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    officer_name = models.CharField(max_length=200)
    officer_title = models.CharField(max_length=200)
    statements = models.JSONField()
    """The text that was signed."""
    engine_version = models.CharField(max_length=10, default=current_engine)
    """The portal's, when it was signed."""

    class Meta:
        ordering = ["submission_id", "number"]
        constraints = [models.UniqueConstraint(fields=["submission", "number"], name="revision_numbered_once")]

    def __str__(self) -> str:
        return f"{self.submission} revision {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("submissions:revision", args=[self.submission.reference, self.number])

    @cached_property
    def content(self) -> Content:
        return Content.model_validate_json(self.content_json)


class Decision(AppendOnly):
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="decisions")
    outcome = models.CharField(max_length=30, choices=[(state.value, state.label) for state in DECIDED])
    reason = models.TextField(blank=True)
    inadequacies = models.JSONField(default=list)
    """For a denial: `section`, `title` and `note` of each part that fell short."""
    findings = models.JSONField(default=list)
    """The findings that the reviewer had before them."""
    supersedes = models.OneToOneField("self", models.PROTECT, null=True, related_name="superseded_by")
    correction_due = models.DateField(null=True)
    reviewer = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    reviewer_name = models.CharField(max_length=200)
    decided_at = models.DateTimeField(default=clock.now)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["revision"], condition=models.Q(supersedes=None), name="decided_once")
        ]

    def __str__(self) -> str:
        return f"{self.revision}: {self.get_outcome_display()}"

    @property
    def approves(self) -> bool:
        return self.outcome in APPROVING

    @property
    def tone(self) -> str:
        return TONES[self.outcome]

    @property
    def leaves_time_to_correct(self) -> bool:
        return self.correction_due is not None and eastern_date(self.decided_at) <= self.correction_due

    @property
    def ordinal(self) -> int:
        """1 for a revision's first decision, 2 for the one that supersedes it."""
        return self.revision.decisions.filter(pk__lte=self.pk).count()

    @cached_property
    def table(self) -> list[tuple[ResourceRecord, list[tuple[ValueSpec, "DecidedValue"]]]]:
        """Its values by resource, in the revision's order."""
        content = self.revision.content
        values = {(value.resource_id, value.key): value for value in self.values.all()}
        return [
            (resource, [(spec, values[resource.id, spec.key]) for spec in content.values])
            for resource in content.resources
        ]


class DecidedValue(AppendOnly):
    """One of a resource's values, as claimed, calculated and approved. A denial approves none."""

    decision = models.ForeignKey(Decision, models.PROTECT, related_name="values")
    resource = models.ForeignKey(Resource, models.PROTECT, related_name="decided_values")
    key = models.CharField(max_length=60)
    claimed = models.DecimalField(max_digits=21, decimal_places=6, null=True)
    calculated = models.FloatField(null=True)
    approved = models.DecimalField(max_digits=21, decimal_places=6, null=True)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["decision", "resource", "key"], name="value_decided_once")]

    def __str__(self) -> str:
        return f"{self.resource} {self.key}"


class Document(AppendOnly):
    """A PDF, made once by a worker."""

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="documents")
    decision = models.ForeignKey(Decision, models.PROTECT, null=True, related_name="documents")
    kind = models.CharField(max_length=40)
    name = models.CharField(max_length=200)
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    made_at = models.DateTimeField(default=clock.now)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["revision", "name"], name="document_made_once")]

    def __str__(self) -> str:
        return self.name
