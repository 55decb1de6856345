from decimal import Decimal

from django.db import models

from mvportal import clock
from mvportal.history.models import AppendOnly
from reviews.values.facts import Cause, Fact, Figures, Subject
from submissions.models import Decision, Resource, Revision
from submissions.models.base import ForOccasion
from submissions.occasions import Occasion


class RecordedFact(AppendOnly, ForOccasion):
    """Something other than a decision that bears on one resource's value. `facts.Fact` explains its columns."""

    resource = models.ForeignKey(Resource, models.PROTECT, related_name="recorded_facts")
    family = models.CharField(max_length=40)
    cause = models.CharField(max_length=20, choices=Cause)
    amounts = models.JSONField(default=dict)
    """Its figures as text, which keeps their digits."""
    revision = models.ForeignKey(Revision, models.PROTECT, null=True, related_name="+")
    decision = models.ForeignKey(Decision, models.PROTECT, null=True, related_name="+")
    corrects = models.CharField(max_length=120, blank=True)
    reference = models.CharField(max_length=200, blank=True)
    reason = models.TextField()
    """The provider reads it."""
    path = models.CharField(max_length=200, blank=True)
    author = models.CharField(max_length=200, blank=True)
    annex_json = models.TextField(blank=True)
    """The fact as packages hold it. The history has its hash."""
    recorded_at = models.DateTimeField(default=clock.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.resource}, {self.occasion}: {self.get_cause_display()}"

    @property
    def figures(self) -> Figures:
        return {key: None if text is None else Decimal(text) for key, text in self.amounts.items()}

    def as_fact(self, occasion: Occasion) -> Fact:
        """It is given its own occasion, which for an auction would take a query."""
        return Fact(
            f"record-{self.pk}",
            Cause(self.cause),
            Subject(self.resource_id, self.family, occasion),
            self.recorded_at,
            self.figures,
            reference=self.reference,
            reason=self.reason,
            by=self.author,
            revision=self.revision_id,
            decision=self.decision_id,
            corrects=self.corrects,
            path=self.path,
        )
