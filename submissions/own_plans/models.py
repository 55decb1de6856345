from django.db import models

from calculations.outlines.passages import page_range
from mvportal.jobs.models import Job
from submissions.models import Attachment

SLOT = "own-plan"
"""Of its attachment, which belongs to no section. It is filed only if its pages are cited."""
JOB = "own_plans.read"


class OwnPlan(models.Model):
    class Problem(models.TextChoices):
        UNSUPPORTED = "unsupported", "This is not a Word (.docx) or PDF file. Save it as one, and upload that."
        PASSWORD = "password", "It is protected by a password. Upload a copy that has none."
        DAMAGED = "damaged", "It is damaged. Save it again, and upload the new file."
        TOO_LARGE = "too_large", "It is too large to read. Upload it without its appendices."
        NO_TEXT = "no_text", "It has no text that can be read, so no passage can be proposed."
        SCAN = (
            "scan",
            "It is a scan, with no text that can be read, so no passage can be proposed. You can still cite its pages. "
            "For proposals, upload the file that it was printed from, or a copy with recognized text (OCR).",
        )

    attachment = models.OneToOneField(Attachment, models.CASCADE, primary_key=True, related_name="own_plan")
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")
    finished = models.BooleanField(default=False)
    problem = models.CharField(max_length=20, choices=Problem, blank=True)
    page_count = models.PositiveIntegerField(default=0)
    """0 for a Word file, whose pages depend on the program that shows it."""
    unread_pages = models.JSONField(default=list)
    """Those with no text."""
    proposals = models.JSONField(default=dict)
    """By `SECTION.QUESTION`, the best first: a passage's number, and whether the match is weak."""

    def __str__(self) -> str:
        return self.attachment.name

    @property
    def failed(self) -> bool:
        return not self.finished and self.job is not None and self.job.state == Job.State.FAILED

    @property
    def pending(self) -> bool:
        return not self.finished and not self.failed


class Passage(models.Model):
    plan = models.ForeignKey(OwnPlan, models.CASCADE, related_name="passages")
    number = models.PositiveIntegerField()
    heading = models.TextField(blank=True)
    text = models.TextField()
    first_page = models.PositiveIntegerField(null=True)
    last_page = models.PositiveIntegerField(null=True)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["plan", "number"], name="passage_numbered_once")]

    def __str__(self) -> str:
        return self.heading or f"Passage {self.number}"

    @property
    def pages(self) -> str:
        return page_range(range(self.first_page, self.last_page + 1)) if self.first_page and self.last_page else ""


class Citation(models.Model):
    plan = models.ForeignKey(OwnPlan, models.CASCADE, related_name="citations")
    section = models.CharField(max_length=60)
    question = models.CharField(max_length=60)
    pages = models.JSONField()

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["plan", "section", "question"], name="question_cites_once")]

    def __str__(self) -> str:
        return f"{self.section}.{self.question}"
