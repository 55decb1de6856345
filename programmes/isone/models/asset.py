"""What a resource consists of, and what is known to be wrong with its meters."""

from django.conf import settings
from django.db import models
from django.db.models.functions import Lower

from calculations.methods.isone.months import Month
from mvportal import clock
from submissions.models import Resource


class Asset(models.Model):
    """A Demand Asset (M-MVDR §1.1): one facility or generator, or a group of small facilities."""

    class Status(models.TextChoices):
        WAITING = "waiting", "Awaits the ISO"
        APPROVED = "approved", "Approved"
        DENIED = "denied", "Denied"

    resource = models.ForeignKey(Resource, models.PROTECT, related_name="isone_assets")
    name = models.CharField(max_length=100)
    identifier = models.CharField(
        "asset identifier", max_length=40, blank=True, help_text="The number that the ISO gave it, once there is one."
    )
    expected_kw = models.DecimalField(
        "expected reduction (kW)", max_digits=12, decimal_places=3, help_text="In its better season."
    )
    is_aggregate = models.BooleanField(
        "it is a group of facilities",
        default=False,
        help_text="Their own records are then in the table of measures, or kept by you.",
    )
    address = models.CharField(max_length=300, blank=True)
    distribution_company = models.CharField(max_length=200, blank=True)
    account = models.CharField("account or meter number at the distribution company", max_length=100, blank=True)
    meter = models.CharField(
        "name of its meter in your files",
        max_length=200,
        blank=True,
        help_text="For generation and load management. Leave it empty if your files name no meter.",
    )
    low_kw = models.DecimalField(
        "lowest expected reading (kW)",
        max_digits=12,
        decimal_places=3,
        null=True,
        blank=True,
        help_text="A reading below it is not used (M-MVDR §12.2(4)(c)).",
    )
    high_kw = models.DecimalField(
        "highest expected reading (kW)",
        max_digits=12,
        decimal_places=3,
        null=True,
        blank=True,
        help_text="A reading above it is not used.",
    )
    parasitic_meter = models.CharField(
        "name of the meter of its parasitic load",
        max_length=200,
        blank=True,
        db_default="",
        default="",
        help_text="Leave it empty if the output is already net of what the generator uses.",
    )
    facility_meter = models.CharField(
        "name of the meter of its facility's load",
        max_length=200,
        blank=True,
        db_default="",
        default="",
        help_text="Needed where the facility can supply the grid.",
    )
    in_service_from = models.DateField("first day in service")
    retired_on = models.DateField("last day in service", null=True, blank=True, help_text="Once it is retired.")
    version = models.PositiveIntegerField(default=1)
    status = models.CharField(max_length=10, choices=Status, default=Status.WAITING)
    denied_because = models.TextField(blank=True, default="")

    class Meta:
        ordering = ["name", "pk"]
        constraints = [models.UniqueConstraint(Lower("name"), "resource", name="isone_asset_name_distinct")]

    def __str__(self) -> str:
        return self.name

    @property
    def is_approved(self) -> bool:
        return self.status == self.Status.APPROVED

    @property
    def tone(self) -> str:
        return "good" if self.is_approved else "bad" if self.status == self.Status.DENIED else "info"

    def counts_in(self, month: Month) -> bool:
        """§3.1: performance is reported upon approval of the asset's registration."""
        return self.is_approved and self.serves_in(month)

    def serves_in(self, month: Month) -> bool:
        return self.in_service_from <= month.last and (self.retired_on or month.first) >= month.first


class MeterNotice(models.Model):
    """M-MVDR §12.2(4)(g): the provider's word to the ISO that a meter's data is inaccurate."""

    asset = models.ForeignKey(Asset, models.PROTECT, related_name="meter_notices")
    since = models.DateField()
    until = models.DateField(null=True)
    """The last day of inaccurate data. None until the meter is fixed."""
    description = models.TextField()
    remedy = models.TextField(blank=True)
    reported_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    reported_at = models.DateTimeField(default=clock.now)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"Inaccurate meter at {self.asset}"
