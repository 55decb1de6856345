from django.db import models


class Pulse(models.Model):
    """When a worker or the scheduler last showed that it runs."""

    name = models.CharField(max_length=255, primary_key=True)
    at = models.DateTimeField()

    def __str__(self) -> str:
        return self.name
