from typing import IO

from django.core.files.storage import default_storage
from django.db import models

from calculations.calendars.eastern import eastern_date
from calculations.wording import long_date
from mvportal import clock
from mvportal.refusals import Refusal


class Purged(Refusal):
    """The bytes were removed at the end of their retention period."""

    code = "purged"


class StoredFile(models.Model):
    """Bytes, with no name and no owner: whatever points here holds those, and decides who may read them."""

    sha256 = models.CharField(max_length=64, primary_key=True)
    size = models.PositiveBigIntegerField()
    stored_at = models.DateTimeField(default=clock.now)
    purged_at = models.DateTimeField(null=True)
    """From then on only the hash and the size are kept."""

    def __str__(self) -> str:
        return self.sha256

    @property
    def location(self) -> str:
        return f"{self.sha256[:2]}/{self.sha256}"

    def open(self) -> IO[bytes]:
        try:
            return default_storage.open(self.location, "rb")
        except FileNotFoundError:
            self.require_kept()
            raise

    def require_kept(self) -> None:
        if when := StoredFile.objects.filter(pk=self.pk).values_list("purged_at", flat=True).first():
            day = long_date(eastern_date(when))
            raise Purged(f"The file was purged on {day}, at the end of its retention period. Its SHA-256 is {self.pk}.")
