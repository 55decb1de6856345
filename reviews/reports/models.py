from django.conf import settings
from django.db import models

from mvportal import clock


class Feed(models.Model):
    """Lets a calendar program read one person's deadlines without signing in."""

    user = models.OneToOneField(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    secret_sha256 = models.CharField(max_length=64, unique=True)
    """The secret itself is shown once and never stored."""
    made_at = models.DateTimeField(default=clock.now)
    read_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return f"Calendar feed of {self.user}"
