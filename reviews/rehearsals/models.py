from django.db import models

from mvportal.files.models import StoredFile
from mvportal.jobs.models import Job
from submissions.models import Revision


class Bundle(models.Model):
    revision = models.OneToOneField(Revision, models.PROTECT, primary_key=True, related_name="bundle")
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")
    file = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")

    def __str__(self) -> str:
        return f"{self.revision.submission}-r{self.revision.number}-not-filed.zip"

    @property
    def failed(self) -> bool:
        return not self.file_id and self.job is not None and self.job.state == Job.State.FAILED

    @property
    def pending(self) -> bool:
        return not self.file_id and not self.failed
