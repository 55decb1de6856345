"""A request and its result. Both are kept as text: a database's JSON type may reorder keys and respell numbers."""

import json
from functools import cached_property

from django.db import models

from calculations import ENGINE_VERSION
from calculations.records.canonical import digest
from calculations.records.revision import FileRecord
from calculations.results import Result, Values
from mvportal import clock
from mvportal.files.models import StoredFile
from mvportal.jobs.models import Job


class Calculation(models.Model):
    """Its request never changes, and its result is written once."""

    submission = models.ForeignKey("Submission", models.CASCADE, null=True, related_name="calculations")
    request_json = models.TextField()
    file_records = models.JSONField(default=list)
    result_json = models.TextField(blank=True)
    engine_version = models.CharField(max_length=10, blank=True, db_index=True)
    """That of the result."""
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")
    requested_at = models.DateTimeField(default=clock.now)
    finished_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return f"Calculation {self.pk}"

    @cached_property
    def request(self) -> Values:
        return dict(json.loads(self.request_json))

    @property
    def files(self) -> list[FileRecord]:
        return [FileRecord.model_validate(each) for each in self.file_records]

    @cached_property
    def result(self) -> Result | None:
        return Result.model_validate_json(self.result_json) if self.result_json else None

    @cached_property
    def result_sha256(self) -> str:
        """Names what is rendered from the result alone, so that it can be kept."""
        return digest(self.result_json)

    @property
    def failed(self) -> bool:
        """The worker gave up. Refused input is not this: that is a result."""
        return not self.finished_at and self.job is not None and self.job.state == Job.State.FAILED

    @property
    def pending(self) -> bool:
        return not self.finished_at and not self.failed

    @property
    def from_earlier_engine(self) -> bool:
        return self.finished_at is not None and self.engine_version != ENGINE_VERSION


class ResultTable(models.Model):
    calculation = models.ForeignKey(Calculation, models.CASCADE, related_name="tables")
    name = models.CharField(max_length=60)
    rows = models.PositiveBigIntegerField()
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["calculation", "name"], name="table_named_once")]

    def __str__(self) -> str:
        return self.name
