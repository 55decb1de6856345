from django.conf import settings
from django.db import models

from calculations.matching import verdicts
from mvportal import clock
from mvportal.files.models import StoredFile
from mvportal.history.models import AppendOnly
from mvportal.jobs.models import Job
from submissions.models import Calculation, Resource, Revision


class Register(models.Model):
    """A revision's rows, ready for matching. Each is compared with those before it, so each pair is compared once."""

    revision = models.OneToOneField(Revision, models.PROTECT, related_name="register")
    format = models.PositiveSmallIntegerField()
    file = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")
    """None where no row names a site or a serial number."""
    sketch = models.TextField(blank=True)
    """Its keys in short, so that a search opens only the files that can match. A large register has none."""
    rows = models.PositiveBigIntegerField()
    left_out = models.PositiveBigIntegerField()
    searched_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return f"Register of {self.revision}"


class Resolution(AppendOnly):
    """A reviewer's finding on some matches. A later one takes its place, and this one stays on record."""

    class Outcome(models.TextChoices):
        DISTINCT = "distinct", "Different installations"
        STANDS = "stands", "One installation, and this claim to it stands"
        DISALLOWED = "disallowed", "One installation, which does not count here"

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="resolutions")
    outcome = models.CharField(max_length=12, choices=Outcome)
    note = models.TextField()
    reviewer = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    reviewer_name = models.CharField(max_length=200)
    resolved_at = models.DateTimeField(default=clock.now)
    match_ids = models.JSONField()

    def __str__(self) -> str:
        return self.get_outcome_display()


class Match(models.Model):
    """A row of a revision, and another that may be the same installation. Between providers, each side has its own."""

    class Confidence(models.IntegerChoices):
        CERTAIN = verdicts.Confidence.CERTAIN.value
        LIKELY = verdicts.Confidence.LIKELY.value
        POSSIBLE = verdicts.Confidence.POSSIBLE.value

    class Relation(models.TextChoices):
        WITHIN = verdicts.Relation.WITHIN.value, "Twice in this submission"
        OWN = verdicts.Relation.OWN.value, "In another of the provider's resources"
        MOVED = verdicts.Relation.MOVED.value, "Moved to a later installation period"
        RIVAL = verdicts.Relation.RIVAL.value, "Claimed by another provider"

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="matches", db_index=False)
    resource = models.ForeignKey(Resource, models.PROTECT, related_name="+")
    position = models.PositiveBigIntegerField()
    """The row's place in its register."""
    row = models.JSONField()
    """As the provider wrote it."""
    kw = models.FloatField()
    winter_kw = models.FloatField()
    other_revision = models.ForeignKey(Revision, models.PROTECT, related_name="+")
    other_resource = models.ForeignKey(Resource, models.PROTECT, related_name="+", db_index=False)
    other_position = models.PositiveBigIntegerField()
    other_row = models.JSONField()
    relation = models.CharField(max_length=8, choices=Relation)
    confidence = models.PositiveSmallIntegerField(choices=Confidence)
    reasons = models.PositiveIntegerField()
    fingerprint = models.BigIntegerField(db_index=True)
    """The same for these two rows in every revision, year and month, so that a resolution is made once."""
    resolution = models.ForeignKey(Resolution, models.PROTECT, null=True, related_name="matches")
    asked_at = models.DateTimeField(null=True)
    """When a reviewer put the row to its provider, which knows nothing of it until then."""

    class Meta:
        verbose_name_plural = "matches"
        ordering = ["-confidence", "-kw", "pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["revision", "position", "other_revision", "other_position"], name="rows_matched_once"
            )
        ]

    def __str__(self) -> str:
        return f"Match {self.pk}"

    @property
    def why(self) -> str:
        return verdicts.Reason(self.reasons).in_words

    @property
    def tone(self) -> str:
        return {self.Confidence.CERTAIN.value: "bad", self.Confidence.LIKELY.value: "warn"}.get(
            self.confidence, "plain"
        )


class Coverage(models.Model):
    """The evidence in a calculation's table of measures."""

    calculation = models.OneToOneField(Calculation, models.CASCADE, related_name="coverage")
    job = models.ForeignKey(Job, models.PROTECT, related_name="+")
    values = models.JSONField(null=True)
    """Those of `evidence.coverage`, once the job has run."""
    gaps = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")

    def __str__(self) -> str:
        return f"Coverage of {self.calculation}"
