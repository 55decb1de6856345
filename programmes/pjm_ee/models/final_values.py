from django.db import models

from calculations.calendars.eastern import eastern_date
from mvportal.fields import YearField
from mvportal.history.models import AppendOnly
from programmes.pjm_ee.programme import Capacity
from submissions.models import Decision, Resource


class FinalValue(AppendOnly):
    """A resource's values for a delivery year, as one event set them. `final_values.selectors` says which stand."""

    class Source(models.TextChoices):
        REPORT = "report", "Approved report"
        ZEROED = "zeroed", "Set to zero"
        AUDIT = "audit", "Audit"

    resource = models.ForeignKey(Resource, models.PROTECT, related_name="final_values")
    year = YearField()
    source = models.CharField(max_length=10, choices=Source)
    reference = models.CharField(max_length=100)
    """Names the event, which is recorded only once."""
    decision = models.ForeignKey(Decision, models.PROTECT, null=True, related_name="+")
    """The approval that it comes from, and falls with."""
    nominated_mw = models.DecimalField(max_digits=18, decimal_places=3)
    capacity_performance_mw = models.DecimalField(max_digits=18, decimal_places=3)
    reason = models.TextField()
    set_at = models.DateTimeField()

    class Meta:
        ordering = ["set_at", "pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["resource", "year", "source", "reference"], name="pjm_ee_final_value_set_once"
            ),
            models.CheckConstraint(
                condition=models.Q(capacity_performance_mw__range=(0, models.F("nominated_mw"))),
                name="pjm_ee_final_values_in_order",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.resource}, {self.year}: {self.capacity}"

    @property
    def capacity(self) -> Capacity:
        return Capacity(self.nominated_mw, self.capacity_performance_mw)

    @property
    def is_retroactive(self) -> bool:
        """Manual 18B §6.1: an audit that is finalized once the year has started sets no final value."""
        return self.source == self.Source.AUDIT and eastern_date(self.set_at) >= self.year.start
