from decimal import Decimal

from django.conf import settings
from django.core.validators import MinValueValidator
from django.db import models

from mvportal import clock
from mvportal.fields import programme_choices
from mvportal.history.models import AppendOnly
from reviews.verdicts import Approved, Verdict
from submissions.models import Decision, Revision
from submissions.states import State


class Threshold(models.Model):
    programme = models.CharField("program", max_length=20, choices=programme_choices, unique=True)
    megawatts = models.DecimalField(
        "above (MW)",
        max_digits=10,
        decimal_places=3,
        validators=[MinValueValidator(0)],
        help_text="An approval of a larger submission needs two reviewers who agree to the same values.",
    )

    def __str__(self) -> str:
        return f"{self.get_programme_display()}, above {self.megawatts} MW"


class Proposal(AppendOnly):
    """An approval that one reviewer would make. The latest for a revision replaces those before it."""

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="proposals")
    supersedes = models.ForeignKey(Decision, models.PROTECT, null=True, related_name="+")
    outcome = models.CharField(max_length=30)
    reason = models.TextField(blank=True)
    values = models.JSONField()
    """As `approved`, with ids and decimals as text."""
    acknowledged = models.JSONField(default=list)
    scenario = models.ForeignKey("scenarios.Scenario", models.PROTECT, null=True, related_name="+")
    reviewer = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    proposed_at = models.DateTimeField(default=clock.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Proposal of {self.reviewer}"

    @property
    def approved(self) -> Approved:
        return {
            int(resource): {key: Decimal(value) for key, value in values.items()}
            for resource, values in self.values.items()
        }

    @property
    def verdict(self) -> Verdict:
        values = self.approved if self.outcome == State.APPROVED_REDUCED else {}
        terms = {"supersedes": self.supersedes_id, "acknowledged": self.acknowledged, "scenario": self.scenario_id}
        return Verdict(self.outcome, self.revision.number, self.reason, values, **terms)
