from django.db import models

from submissions.models import Revision


class Assessment(models.Model):
    """A revision's findings in sum, when they were last looked at. It is no part of the record."""

    revision = models.ForeignKey(Revision, models.CASCADE, related_name="assessments", db_index=False)
    for_staff = models.BooleanField()
    """The operator's staff have one of their own, since they see findings that an independent reviewer does not."""
    size_mw = models.FloatField()
    mw_at_stake = models.FloatField()
    dollars_at_stake = models.FloatField()
    reason = models.TextField(blank=True)
    """Empty for a clean revision."""
    is_final = models.BooleanField()
    """False while a calculation or the search for double claims is still to finish."""
    assessed_at = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["revision", "for_staff"], name="revision_assessed_once")]

    def __str__(self) -> str:
        return f"Assessment of {self.revision}"
