from django.conf import settings
from django.db import models

from mvportal import clock


class Comment(models.Model):
    class Audience(models.TextChoices):
        INTERNAL = "internal", "Reviewers only"
        SHARED = "shared", "Shared with the provider"

    submission = models.ForeignKey("Submission", models.PROTECT, related_name="comments")
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    audience = models.CharField(max_length=10, choices=Audience)
    text = models.TextField()
    written_at = models.DateTimeField(default=clock.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.author} on {self.submission}"
