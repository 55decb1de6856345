from functools import cached_property

from django.conf import settings
from django.db import models
from django.urls import reverse

from calculations.records.moves import Move
from calculations.rulebooks.loader import rulebook
from calculations.rulebooks.parameters import Parameter
from mvportal import clock
from mvportal.fields import programme_choices
from mvportal.jobs.models import Job
from submissions.models import Revision, Submission


class ImpactReport(models.Model):
    """Of a change of one parameter or, where it names none, of the upgrade to its engine."""

    engine_version = models.CharField(max_length=10)
    programme = models.CharField("program", max_length=20, choices=programme_choices, blank=True)
    parameter_name = models.CharField(max_length=100, blank=True)
    change = models.JSONField(null=True)
    """A `ParameterChange`."""
    by_year = models.JSONField(default=dict)
    """The parameter's value before and after, for each year in which it changes and something is filed."""
    asked_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    asked_at = models.DateTimeField(default=clock.now)
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")
    """It lists the submissions to examine."""
    saved_at = models.DateTimeField(null=True)
    """When the change was made."""
    costs = models.JSONField(default=list)
    """By year, how the parameter moves charges and payments at the values in force."""

    class Meta:
        ordering = ["-pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["engine_version"], condition=models.Q(parameter_name=""), name="upgrade_reported_once"
            )
        ]

    def __str__(self) -> str:
        return (
            f"A change of “{self.parameter.label}”"
            if self.parameter
            else f"The upgrade to engine {self.engine_version}"
        )

    def get_absolute_url(self) -> str:
        return reverse("impact:report", args=[self.pk])

    @property
    def parameter(self) -> Parameter | None:
        return rulebook(self.programme).parameters[self.parameter_name] if self.parameter_name else None


class Impact(models.Model):
    """What the report's cause does to one draft or revision."""

    class Standing(models.TextChoices):
        APPROVED = "approved"
        IN_REVIEW = "in_review"
        DENIED = "denied"
        DRAFT = "draft"

    report = models.ForeignKey(ImpactReport, models.CASCADE, related_name="impacts")
    submission = models.ForeignKey(Submission, models.CASCADE, related_name="+")
    revision = models.ForeignKey(Revision, models.PROTECT, null=True, related_name="+")
    """None for a draft."""
    standing = models.CharField(max_length=10, choices=Standing)
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")
    moved = models.BooleanField(null=True)
    """None until it has been examined."""
    move_records = models.JSONField(default=list)
    cost = models.DecimalField(max_digits=21, decimal_places=2, null=True)
    """How many dollars worse off its provider would be, were the moved values approved."""
    refusal = models.TextField(blank=True)
    """Why a calculation that had a result would have none."""

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return str(self.revision or self.submission)

    @cached_property
    def moves(self) -> list[Move]:
        return [Move.model_validate(each) for each in self.move_records]
