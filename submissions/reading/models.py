"""These help a provider with a draft, and are no part of the record: they go when their upload does."""

from functools import cached_property
from typing import TYPE_CHECKING

from django.db import models

from calculations.results import Result
from mvportal.accounts.models import Organisation
from mvportal.files.models import StoredFile
from mvportal.jobs.models import Job
from submissions.models import Attachment

if TYPE_CHECKING:
    from calculations.readers.tables.outline import Outline
    from calculations.readers.tables.profile import Profile


class Ordered(models.Model):
    """Something that a worker makes."""

    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")
    finished = models.BooleanField(default=False)

    class Meta:
        abstract = True

    @property
    def failed(self) -> bool:
        return not self.finished and self.job is not None and self.job.state == Job.State.FAILED

    @property
    def pending(self) -> bool:
        return not self.finished and not self.failed


class Reading(Ordered):
    """What a worker made of an upload by itself, with the options that it had then."""

    attachment = models.ForeignKey(Attachment, models.CASCADE, related_name="readings")
    version = models.CharField(max_length=64)
    """Stands for the file and its options. See `version_of`."""
    result_json = models.TextField(blank=True)
    """Empty for a table that only its method can read."""
    outline_json = models.TextField(default="{}")
    profile_json = models.TextField(blank=True, default="", db_default="")
    """What the columns hold, in a table that is no series."""
    faults = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")
    choices = models.JSONField(default=dict)
    """What the reader offered, by option."""

    class Meta:
        constraints = [models.UniqueConstraint(fields=["attachment", "version"], name="version_read_once")]

    def __str__(self) -> str:
        return f"Reading {self.pk}"

    @cached_property
    def result(self) -> Result | None:
        return Result.model_validate_json(self.result_json) if self.result_json else None

    @cached_property
    def outline(self) -> "Outline":
        from calculations.readers.tables.outline import Outline

        return Outline.model_validate_json(self.outline_json)

    @cached_property
    def profile(self) -> "Profile | None":
        from calculations.readers.tables.profile import Profile

        return Profile.model_validate_json(self.profile_json) if self.profile_json else None


class AnnotatedCopy(Ordered):
    """The upload's table with a column of the messages in `faults`."""

    reading = models.ForeignKey(Reading, models.CASCADE, related_name="copies")
    faults = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    file = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")
    """None once finished if the upload is no table, or if none of the faults is in it."""

    class Meta:
        constraints = [models.UniqueConstraint(fields=["reading", "faults"], name="faults_copied_once")]

    def __str__(self) -> str:
        return f"Annotated copy {self.pk}"


class ColumnMapping(models.Model):
    """The heading that an organization last gave for each of our columns, in one type of file."""

    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="+")
    file_type = models.CharField(max_length=20)
    columns = models.JSONField(default=dict)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["organisation", "file_type"], name="one_mapping_for_a_type")]

    def __str__(self) -> str:
        return self.file_type
