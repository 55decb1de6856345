from functools import cached_property

from django.conf import settings
from django.db import models
from django.urls import reverse

from calculations.records.canonical import digest
from calculations.records.packages.layout import CalculationPaths, RevisionPaths
from calculations.records.scenarios import ChangeRecord, ScenarioRecord
from calculations.records.waterfalls import Waterfall, waterfalls
from mvportal import clock
from mvportal.history.models import AppendOnly
from mvportal.jobs.models import Job
from submissions.models import Calculation, Decision, Revision, Submission


class Scenario(models.Model):
    class Audience(models.TextChoices):
        AUTHOR = "author", "Only you see it"
        PROVIDER = "provider", "Only your organization sees it"
        REVIEWERS = "reviewers", "Proposed to a second reviewer"
        READERS = "readers", "Adopted in a decision"

    submission = models.ForeignKey(Submission, models.CASCADE, related_name="scenarios")
    revision = models.ForeignKey(Revision, models.PROTECT, null=True, related_name="scenarios")
    """None for one on the draft, which it follows as that changes."""
    title = models.CharField(max_length=200)
    audience = models.CharField(max_length=10, choices=Audience)
    calculations = models.ManyToManyField(Calculation, related_name="+")
    """One for each of the submission's calculations that it changes."""
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=clock.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("scenarios:scenario", args=[self.submission.reference, self.pk])

    @property
    def is_open(self) -> bool:
        """Once the other side or a second reviewer has been shown it, it stays as they saw it."""
        return self.audience in (self.Audience.AUTHOR, self.Audience.PROVIDER)

    @property
    def is_adopted(self) -> bool:
        return self.audience == self.Audience.READERS


class Change(models.Model):
    scenario = models.ForeignKey(Scenario, models.CASCADE, related_name="changes")
    record_json = models.TextField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.record.words

    @cached_property
    def record(self) -> ChangeRecord:
        return ChangeRecord.model_validate_json(self.record_json)


class Adoption(AppendOnly):
    """The scenario that a reduction rests on, as it was then."""

    decision = models.OneToOneField(Decision, models.PROTECT, related_name="adoption")
    scenario = models.ForeignKey(Scenario, models.PROTECT, related_name="adoptions")
    record_json = models.TextField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.record.title

    @cached_property
    def record(self) -> ScenarioRecord:
        return ScenarioRecord.model_validate_json(self.record_json)

    @property
    def sha256(self) -> str:
        return digest(self.record_json)

    @property
    def calculations(self) -> list[Calculation]:
        return list(Calculation.objects.filter(pk__in=self.record.calculations.values()).order_by("pk"))

    @property
    def package_paths(self) -> tuple[str, list[CalculationPaths]]:
        revision = self.decision.revision
        own = RevisionPaths(revision.submission.reference, revision.number).scenario(self.decision.ordinal)
        return own, [CalculationPaths(each) for each in self.record.calculations.values()]

    @cached_property
    def waterfalls(self) -> list[Waterfall]:
        values = {(value.resource_id, value.key): value for value in self.decision.values.all()}
        calculated = {place: value.calculated for place, value in values.items()}
        approved = {place: value.approved for place, value in values.items()}
        return waterfalls(self.decision.revision.content, self.record, calculated, approved)


class Correction(models.Model):
    """A scenario's changes, made in a draft's own files and inputs."""

    scenario = models.ForeignKey(Scenario, models.CASCADE, related_name="corrections")
    draft = models.ForeignKey(Submission, models.CASCADE, related_name="corrections")
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")
    ordered_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    made_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["scenario", "draft"], name="scenario_applied_once")]

    def __str__(self) -> str:
        return f"{self.scenario} in {self.draft}"

    @property
    def failed(self) -> bool:
        return not self.made_at and self.job is not None and self.job.state == Job.State.FAILED

    @property
    def pending(self) -> bool:
        return not self.made_at and not self.failed
