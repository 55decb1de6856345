"""The parts of a submission that the provider edits. Each has a version, so that no edit overwrites another unseen."""

from django.conf import settings
from django.db import models
from django.urls import reverse

from calculations.records.revision import FileRecord
from calculations.rulebooks.kinds import MethodOffer
from mvportal import clock
from mvportal.files.models import StoredFile
from submissions.models.resource import Resource
from submissions.models.submission import Submission


class Answered(models.Model):
    answers = models.JSONField(default=dict)
    version = models.PositiveIntegerField(default=0)
    changed_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    changed_at = models.DateTimeField(null=True)

    class Meta:
        abstract = True


class SectionAnswers(Answered):
    submission = models.ForeignKey(Submission, models.CASCADE, related_name="sections")
    key = models.CharField(max_length=60)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["submission", "key"], name="section_answered_once")]

    def __str__(self) -> str:
        return self.key


class Claim(Answered):
    """A resource in a submission. Its answers hold the claimed values, under their keys."""

    submission = models.ForeignKey(Submission, models.CASCADE, related_name="claims")
    resource = models.ForeignKey(Resource, models.PROTECT, related_name="claims")
    carried = models.JSONField(default=dict)
    """For each figure that came with a copy: `value`, and the `calculated` one that it was last seen beside."""

    class Meta:
        ordering = ["resource__name", "pk"]
        constraints = [models.UniqueConstraint(fields=["submission", "resource"], name="resource_claimed_once")]

    def __str__(self) -> str:
        return str(self.resource)


class Analysis(Answered):
    """A method that the provider has picked, with its inputs. Each change of them gives it a new `Calculation`."""

    submission = models.ForeignKey(Submission, models.CASCADE, related_name="analyses")
    claim = models.ForeignKey(Claim, models.CASCADE, null=True, related_name="analyses")
    offer_key = models.CharField(max_length=60)
    calculation = models.ForeignKey("Calculation", models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["pk"]
        verbose_name_plural = "analyses"

    def __str__(self) -> str:
        return self.offer.label

    def get_absolute_url(self) -> str:
        return reverse("submissions:analysis", args=[self.submission.reference, self.pk])

    @property
    def offer(self) -> MethodOffer:
        return self.submission.book.methods[self.offer_key]


class Attachment(models.Model):
    """An upload: a section's supporting document, or an input of an analysis."""

    submission = models.ForeignKey(Submission, models.CASCADE, related_name="attachments")
    analysis = models.ForeignKey(Analysis, models.CASCADE, null=True, related_name="attachments")
    slot = models.CharField(max_length=60)
    """The key of the section, or of the analysis's input."""
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    name = models.CharField(max_length=200)
    options = models.JSONField(default=dict)
    """How to read it: the keys of a source, apart from its path."""
    uploaded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    uploaded_at = models.DateTimeField(default=clock.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name

    @property
    def record(self) -> FileRecord:
        return FileRecord(name=self.name, sha256=self.file.sha256, size=self.file.size)


class DraftValues(models.Model):
    """A draft's calculated values when it last had all its results. After an upgrade, nothing else can tell them."""

    submission = models.OneToOneField(Submission, models.CASCADE, related_name="draft_values")
    values = models.JSONField()
    """By resource id, then by key."""
    noted_at = models.DateTimeField(default=clock.now)
    upgraded_to = models.CharField(max_length=10, blank=True)
    before_upgrade = models.JSONField(null=True)
    """`values`, as the upgrade to that engine found them."""
    recalculating_because = models.TextField(blank=True)
    """While it is set, `values` stay as they were, and the provider is owed a notice if they move."""

    class Meta:
        verbose_name_plural = "draft values"

    def __str__(self) -> str:
        return f"Values of {self.submission}"
