from django.db import models

from mvportal.files.models import StoredFile
from mvportal.jobs.models import Job
from submissions.models import Submission


class DraftCopy(models.Model):
    """The last one that was asked for, in each format."""

    class Format(models.TextChoices):
        PDF = "pdf", "PDF"
        WORD = "docx", "Word"

    submission = models.ForeignKey(Submission, models.CASCADE, related_name="draft_copies")
    format = models.CharField(max_length=4, choices=Format)
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")
    file = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")
    shows = models.CharField(max_length=80, blank=True)
    """What it was made from, as `state_of` gives it."""
    made_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-format"]
        verbose_name_plural = "draft copies"
        constraints = [models.UniqueConstraint(fields=["submission", "format"], name="draft_copied_once")]

    def __str__(self) -> str:
        return f"{self.submission}-draft.{self.format}"

    @property
    def failed(self) -> bool:
        return not self.file_id and self.job is not None and self.job.state == Job.State.FAILED

    @property
    def pending(self) -> bool:
        return not self.file_id and not self.failed
