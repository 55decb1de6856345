from functools import cached_property

from django.db import models
from django.db.models.functions import Lower

from calculations.records.mappings import SavedMappingFile
from calculations.results import Result
from mvportal import clock
from mvportal.accounts.models import Organisation, User
from submissions.models import Attachment
from submissions.reading.models import Ordered


class SavedMapping(models.Model):
    """A file that uses one takes a copy of its options, so changing or deleting it changes no filing."""

    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="+")
    name = models.CharField(max_length=100)
    headings = models.JSONField(default=list)
    options = models.JSONField(default=dict)
    saved_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    saved_at = models.DateTimeField(default=clock.now)

    class Meta:
        ordering = [Lower("name")]
        constraints = [models.UniqueConstraint(fields=["organisation", "name"], name="mapping_named_once")]

    def __str__(self) -> str:
        return self.name

    @property
    def file(self) -> SavedMappingFile:
        return SavedMappingFile(name=self.name, headings=self.headings, options=self.options)


class Preview(Ordered):
    """What a worker made of an upload under a mapping that is being tried. It is no part of the record."""

    attachment = models.ForeignKey(Attachment, models.CASCADE, related_name="previews")
    request_sha256 = models.CharField(max_length=64)
    request_json = models.TextField()
    file_records = models.JSONField(default=list)
    result_json = models.TextField(blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["attachment", "request_sha256"], name="previewed_once")]

    def __str__(self) -> str:
        return f"Preview {self.pk}"

    @cached_property
    def result(self) -> Result | None:
        return Result.model_validate_json(self.result_json) if self.result_json else None
