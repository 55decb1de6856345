"""What the program keeps beside its submissions."""

from django.conf import settings
from django.db import models
from django.urls import reverse

from mvportal import clock
from mvportal.history.models import AppendOnly
from submissions.models import Calculation, Revision


class PlanReference(AppendOnly):
    """A document that an approved plan relies on, listed so that its age can be watched (M-MVDR §15.2)."""

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="isone_references")
    title = models.TextField()
    published = models.DateField()
    justified = models.BooleanField()

    class Meta:
        ordering = ["published", "pk"]

    def __str__(self) -> str:
        return self.title


class Screening(models.Model):
    """What stood in the way of accepting a monthly report unread, when it was last looked at."""

    revision = models.OneToOneField(Revision, models.CASCADE, related_name="isone_screening")
    remarks = models.JSONField(default=list)

    def __str__(self) -> str:
        return f"Screening of {self.revision}"


class SystemLoad(models.Model):
    """The operator's upload of a month's hourly system load. Of those that are published, the last one holds."""

    month = models.DateField()
    calculation = models.OneToOneField(Calculation, models.PROTECT, related_name="+")
    """Its request names the file and how it is read, and its result lists the Seasonal Peak Hours."""
    uploaded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    uploaded_at = models.DateTimeField(default=clock.now)
    published_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-month", "-pk"]

    def __str__(self) -> str:
        return f"System load of {self.month:%B %Y}"

    def get_absolute_url(self) -> str:
        return reverse("isone:system_load", args=[self.pk])
