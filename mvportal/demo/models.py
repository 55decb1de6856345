from django.db import models


class Part(models.Model):
    """A scenario that this database is to have, so that loading goes on from where it stopped."""

    number = models.PositiveIntegerField(null=True, unique=True)
    """None stands for all of them, until they are listed: that takes seconds, and the first page should not wait."""
    title = models.CharField(max_length=200)
    loaded = models.BooleanField(default=False)
    error = models.TextField(blank=True)

    class Meta:
        ordering = ["number"]

    def __str__(self) -> str:
        return self.title
