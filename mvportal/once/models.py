from django.db import models
from django.utils import timezone


class SentForm(models.Model):
    """The last sending, from one drawing of a page to one address, that changed anything."""

    key = models.CharField(max_length=64, primary_key=True)
    fingerprint = models.CharField(max_length=64)
    """Of all that it said."""
    answer = models.BinaryField(null=True)
    """Sealed, for it can hold a secret. None until the view has answered, and empty if it failed."""
    at = models.DateTimeField(default=timezone.now, db_index=True)
    """When it was answered or, until then, when it first wrote."""

    def __str__(self) -> str:
        return self.key
