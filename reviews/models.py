from django.conf import settings
from django.db import models

from submissions.models import Revision


class Mark(models.Model):
    """One line of the reviewers' checklist. The provider sees it only if a denial repeats it."""

    class Verdict(models.TextChoices):
        ADEQUATE = "adequate"
        INADEQUATE = "inadequate"

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="marks")
    section = models.CharField(max_length=60)
    verdict = models.CharField(max_length=12, choices=Verdict)
    note = models.TextField(blank=True)
    reviewer = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    marked_at = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["revision", "section"], name="section_marked_once")]

    def __str__(self) -> str:
        return f"{self.section}: {self.verdict}"

    @property
    def version(self) -> str:
        return self.marked_at.isoformat()
