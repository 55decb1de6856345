from collections.abc import Iterable
from datetime import datetime
from functools import cached_property

from django.conf import settings
from django.db import models
from django.urls import reverse

from calculations.calendars.eastern import as_eastern, eastern_date
from calculations.methods.demand import dispatches
from calculations.results import Values
from calculations.wording import listed
from mvportal import clock
from mvportal.accounts.models import Organisation
from programmes.pjm_dr.programme import PROGRAMME
from programmes.shared.moments import span
from submissions.occasions import Occasion


class Dispatch(models.Model):
    """A Load Management event or a test. It is never edited: one that is wrong is canceled and declared again."""

    class Kind(models.TextChoices):
        EVENT = "event"
        TEST = "test"

    kind = models.CharField(max_length=10, choices=Kind)
    zones = models.JSONField(default=list)
    """All when empty."""
    area = models.CharField(max_length=80, blank=True, default="")
    """Its Emergency Action Area. Calls in one area are netted together, and one without an area by itself."""
    provider = models.ForeignKey(Organisation, models.PROTECT, null=True, related_name="+")
    """For a test of one provider's registrations."""
    by_provider = models.BooleanField(default=False)
    """True for a test that the provider scheduled itself."""
    notified_at = models.DateTimeField()
    start = models.DateTimeField(db_index=True)
    end = models.DateTimeField()
    declared_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    declared_at = models.DateTimeField(default=clock.now)
    cancelled_at = models.DateTimeField(null=True)
    cancelled_because = models.TextField(blank=True)

    class Meta:
        ordering = ["start", "pk"]
        verbose_name_plural = "dispatches"

    def __str__(self) -> str:
        start = as_eastern(self.start)
        where = f" in {listed(self.zones, most=3)}" if self.zones else ""
        return f"{self.get_kind_display()} of {start:%b} {start.day}, {start:%Y, %H:%M %Z}{where}"

    def get_absolute_url(self) -> str:
        return reverse("pjm_dr:event", args=[self.pk])

    def changed_since(self, moment: datetime) -> bool:
        """Whether it stood then and is canceled now, or stands now and was not declared then."""
        if self.cancelled_at:
            return self.declared_at <= moment < self.cancelled_at
        return moment < self.declared_at

    @property
    def occasion(self) -> Occasion:
        """The month whose report covers it."""
        return Occasion.of_month(PROGRAMME, eastern_date(self.start))

    @property
    def times(self) -> str:
        return span(self.start, self.end)

    @property
    def chain(self) -> str:
        """The name of its history."""
        return f"pjm-dr-dispatch:{self.pk}"

    @property
    def as_json(self) -> Values:
        return self.as_input.model_dump(mode="json", exclude={"notice_minutes"}, exclude_none=True)

    def name_in(self, events: Iterable[Values]) -> str | None:
        """What a request calls it. A signed request keeps the wording of its day, so it is found by its facts."""
        facts = {key: value for key, value in self.as_json.items() if key != "name"}.items()
        return next((each["name"] for each in events if facts <= each.items()), None)

    @cached_property
    def as_input(self) -> dispatches.Dispatch:
        return dispatches.Dispatch(
            name=str(self),
            zones=self.zones,
            area=self.area or None,
            notified=self.notified_at,
            start=self.start,
            end=self.end,
        )
