from django.db import models

from mvportal.files.models import StoredFile
from mvportal.jobs.models import Job
from submissions.models import Revision, Submission


class Matching(models.Model):
    """A filing's rows, held against its supporting documents. A draft and a revision that have the same share one."""

    submission = models.ForeignKey(Submission, models.CASCADE, related_name="+")
    key = models.CharField(max_length=64)
    """The hash of `inputs`."""
    inputs = models.JSONField()
    revisions = models.ManyToManyField(Revision, related_name="matchings")
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")
    totals = models.JSONField(null=True)
    """By resource id: `rows` and `kw`, and the same for each kind of evidence. None until the job has run."""
    rows = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")
    documents = models.PositiveIntegerField(default=0)
    unmatched = models.PositiveIntegerField(default=0)
    """How many of the documents no row names."""
    remarks = models.JSONField(default=dict)
    """`unmatched` has the first of those, and `unreadable` the archives that could not be opened."""

    class Meta:
        constraints = [models.UniqueConstraint(fields=["submission", "key"], name="matched_once")]

    def __str__(self) -> str:
        return f"Matching of {self.submission}"
