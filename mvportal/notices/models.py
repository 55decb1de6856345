from django.conf import settings
from django.db import models

from mvportal import clock


class Notice(models.Model):
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="notices")
    key = models.CharField(max_length=200)
    """Names the occasion, so that nobody is told of it twice."""
    subject = models.TextField()
    body = models.TextField()
    path = models.CharField(max_length=500)
    created_at = models.DateTimeField(default=clock.now)
    read_at = models.DateTimeField(null=True)
    mailed_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-created_at", "-pk"]
        constraints = [models.UniqueConstraint(fields=["key", "user"], name="told_once")]
        indexes = [
            models.Index(fields=["user"], condition=models.Q(read_at=None), name="unread_notices"),
            models.Index(fields=["user", "-created_at", "-id"], name="newest_notices"),
        ]

    def __str__(self) -> str:
        return self.subject
