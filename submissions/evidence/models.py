from django.db import models

from calculations.records.revision import FileRecord
from mvportal.files.models import StoredFile
from mvportal.jobs.models import Job
from submissions.models import Comment, Revision


class ViewingCopy(models.Model):
    """A table or a meter's readings, in the form that pages read. It has no owner, and can always be made again."""

    key = models.CharField(max_length=64, primary_key=True)
    """The hash of its recipe."""
    recipe_json = models.TextField()
    originals = models.ManyToManyField(StoredFile, related_name="viewing_copies")
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")
    file = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")
    problem = models.TextField(blank=True)
    """Why the originals cannot be read."""

    class Meta:
        verbose_name_plural = "viewing copies"

    def __str__(self) -> str:
        return self.key

    @property
    def finished(self) -> bool:
        return bool(self.file_id or self.problem)

    @property
    def failed(self) -> bool:
        return not self.finished and self.job is not None and self.job.state == Job.State.FAILED

    @property
    def pending(self) -> bool:
        return not self.finished and not self.failed


class Passage(models.Model):
    """A part of a revision, for the search: one answer, or a document, whose pages are then searched too."""

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="passages")
    section = models.CharField(max_length=60, blank=True)
    title = models.TextField()
    text = models.TextField()
    """For a document, its name."""
    file = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.title


class CommentFile(models.Model):
    """Whoever may read the comment may see it."""

    comment = models.ForeignKey(Comment, models.PROTECT, related_name="files")
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    name = models.CharField(max_length=200)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name

    @property
    def record(self) -> FileRecord:
        return FileRecord(name=self.name, sha256=self.file.sha256, size=self.file.size)
