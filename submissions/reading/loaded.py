"""A table that is uploaded outside any draft, for a worker to read and a person to look over."""

from functools import cached_property

from django.conf import settings
from django.db import models

from calculations.records.revision import FileRecord
from calculations.results import Result, Values
from mvportal import clock
from mvportal.files.models import StoredFile
from mvportal.files.names import safe_name
from mvportal.jobs.models import Job
from submissions.calculating.inputs import source_path


class LoadedTable(models.Model):
    """One reading of one file. Other options make another, so its result is written once."""

    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    file_name = models.CharField(max_length=200)
    options = models.JSONField(default=dict)
    """The keys of a source, apart from its path."""
    loaded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    loaded_at = models.DateTimeField(default=clock.now)
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")
    result_json = models.TextField(blank=True)
    layout = models.JSONField(default=dict)
    """The file's `sheets` and `headings`, and the `labels` of our columns, so that no page needs the readers."""
    faults = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.file_name

    @property
    def record(self) -> FileRecord:
        return FileRecord(name=safe_name(self.file_name), sha256=self.file_id, size=self.file.size)

    @property
    def source(self) -> Values:
        """As a request names it, in a `workspace` that holds its `record`."""
        return {**self.options, "path": source_path(self.record)}

    @cached_property
    def result(self) -> Result | None:
        return Result.model_validate_json(self.result_json) if self.result_json else None

    @property
    def values(self) -> Values:
        return self.result.values if self.result else {}

    @property
    def failed(self) -> bool:
        """The worker gave up. A file with faults is not this: it has a result."""
        return not self.result_json and self.job is not None and self.job.state == Job.State.FAILED

    @property
    def pending(self) -> bool:
        return not self.result_json and not self.failed
