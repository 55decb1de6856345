from decimal import Decimal

from django.conf import settings
from django.db import models

from submissions.models import Resource


class Obligation(models.Model):
    """A Capacity Supply Obligation for one month, from one auction or trade. The resource's history has each change."""

    resource = models.ForeignKey(Resource, models.PROTECT, related_name="isone_obligations")
    month = models.DateField()
    source = models.CharField(max_length=60)
    """Where it was taken on, such as a Forward Capacity Auction."""
    mw = models.DecimalField(max_digits=9, decimal_places=3)
    """Below zero for one that was shed."""
    price = models.DecimalField(max_digits=7, decimal_places=3)
    """In $/kW-month."""
    by_iso = models.BooleanField(default=False)
    """What the ISO entered, only the ISO changes."""
    entered_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["month", "source"]
        constraints = [models.UniqueConstraint(fields=["resource", "month", "source"], name="isone_obliged_once")]

    def __str__(self) -> str:
        return f"{self.resource}, {self.month:%B %Y}, {self.source}"

    @property
    def terms(self) -> str:
        return f"{self.mw:,.3f} MW at ${self.price:,.3f}/kW-month"

    @property
    def payment(self) -> Decimal:
        """The month's base payment."""
        return self.mw * 1000 * self.price
