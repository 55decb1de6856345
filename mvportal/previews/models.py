from django.db import models

from mvportal.files.models import StoredFile
from mvportal.jobs.models import Job


class Preview(models.Model):
    """Like its file it has no owner: whatever points to the file decides who may see it."""

    class Problem(models.TextChoices):
        UNSUPPORTED = "unsupported", "This kind of file cannot be shown here."
        PASSWORD = "password", "It is protected by a password."
        DAMAGED = "damaged", "It is damaged, or it is not what its first bytes say."
        TOO_LARGE = "too_large", "It takes too much time or memory to show."

    file = models.OneToOneField(StoredFile, models.PROTECT, primary_key=True, related_name="preview")
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")
    finished = models.BooleanField(default=False)
    problem = models.CharField(max_length=20, choices=Problem, blank=True)
    page_count = models.PositiveIntegerField(default=0)
    """Of the whole file, which may have more than were read."""

    def __str__(self) -> str:
        return f"Preview of {self.pk}"

    @property
    def failed(self) -> bool:
        """The worker gave up. A file that cannot be shown is not this: it has a `problem`."""
        return not self.finished and self.job is not None and self.job.state == Job.State.FAILED

    @property
    def pending(self) -> bool:
        return not self.finished and not self.failed


class Page(models.Model):
    preview = models.ForeignKey(Preview, models.CASCADE, related_name="pages")
    number = models.PositiveIntegerField()
    """From 1."""
    text = models.TextField(blank=True)
    """Empty for a picture or a scan."""
    image = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")
    width = models.PositiveIntegerField(default=0)
    height = models.PositiveIntegerField(default=0)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["preview", "number"], name="page_numbered_once")]

    def __str__(self) -> str:
        return f"Page {self.number}"
