from typing import IO

from django.core.files.storage import default_storage
from django.db import models

from mvportal import clock


class StoredFile(models.Model):
    """Bytes, with no name and no owner: whatever points here holds those, and decides who may read them."""

    sha256 = models.CharField(max_length=64, primary_key=True)
    size = models.PositiveBigIntegerField()
    stored_at = models.DateTimeField(default=clock.now)

    def __str__(self) -> str:
        return self.sha256

    @property
    def location(self) -> str:
        return f"{self.sha256[:2]}/{self.sha256}"

    def open(self) -> IO[bytes]:
        return default_storage.open(self.location, "rb")
