from datetime import timedelta

from django.conf import settings
from django.db import models

from calculations.rulebooks.rules import Rules
from calculations.wording import long_date
from programmes.shared.moments import span
from submissions.models import Resource


class Call(models.Model):
    """What the utility has declared for one project. Each change to it is in the project's history."""

    class Kind(models.TextChoices):
        EVENT = "event", "NWS Event"
        RESTRICTED = "restricted", "Restricted Charging Day"
        OUTAGE = "outage", "Utility outage"

    project = models.ForeignKey(Resource, models.PROTECT, related_name="nws_calls")
    kind = models.CharField(max_length=20, choices=Kind)
    day = models.DateField()
    """The day to whose overload period it belongs; for an outage, the day on which it began."""
    start = models.DateTimeField()
    end = models.DateTimeField()
    has_window = models.BooleanField(default=False)
    """True for a battery's event. Any other event, and a restricted day, lasts the overload period."""
    adjusted_kw = models.DecimalField(max_digits=13, decimal_places=3, null=True)
    notified_at = models.DateTimeField(null=True)
    note = models.TextField(blank=True)
    declared_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    cancelled_at = models.DateTimeField(null=True)
    version = models.PositiveIntegerField(default=1)

    class Meta:
        ordering = ["start", "pk"]
        constraints = [
            models.CheckConstraint(condition=models.Q(end__gt=models.F("start")), name="coned_nws_call_runs_forwards"),
            models.UniqueConstraint(
                fields=["project", "kind", "day"],
                condition=models.Q(cancelled_at=None) & ~models.Q(kind="outage"),
                name="coned_nws_day_called_once",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.get_kind_display()} on {long_date(self.day)}"

    @property
    def times(self) -> str:
        return span(self.start, self.end)

    def flags(self, rules: Rules) -> list[str]:
        """Performance Verification Plan, Energy Storage (NWS Event): the least notice, and the shortest event."""
        notice, least = rules["notice_hours"], rules["least_event_hours"]
        flags = []
        if self.notified_at and self.start.timestamp() - self.notified_at.timestamp() < notice * 3600:
            flags.append(f"Under {notice} hours’ notice")
        if self.has_window and self.end - self.start < timedelta(hours=least):
            flags.append(f"Under {least} hours long")
        return flags
