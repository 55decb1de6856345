from django.db import models


class Part(models.Model):
    """A scenario that this database is to have, so that loading goes on from where it stopped."""

    number = models.PositiveIntegerField(primary_key=True)
    title = models.CharField(max_length=200)
    loaded = models.BooleanField(default=False)
    error = models.TextField(blank=True)

    class Meta:
        ordering = ["number"]

    def __str__(self) -> str:
        return self.title
