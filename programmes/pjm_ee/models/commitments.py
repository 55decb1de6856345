from django.conf import settings
from django.db import models

from calculations.findings import Finding
from calculations.methods.market.ucap import BASE_CAPACITY_YEARS
from calculations.rulebooks.kinds import DOLLARS
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.fields import YearField
from mvportal.files.models import StoredFile
from mvportal.jobs.models import Job
from mvportal.market.models import Auction
from programmes.pjm_ee.programme import FRR_PLAN, MW
from submissions.models import Resource


class Commitment(models.Model):
    """UCAP that cleared in an auction, or that an FRR Capacity Plan commits. The resource's history has each change."""

    class Product(models.TextChoices):
        ANNUAL = "annual", "Annual"
        SUMMER = "summer", "Summer-period"
        BASE = "base", "Base Capacity"

        @classmethod
        def of_year(cls, year: DeliveryYear) -> list["Commitment.Product"]:
            return [each for each in cls if each != cls.BASE or year in BASE_CAPACITY_YEARS]

    resource = models.ForeignKey(Resource, models.PROTECT, related_name="ee_commitments")
    auction = models.ForeignKey(Auction, models.PROTECT, related_name="ee_commitments")
    product = models.CharField(max_length=10, choices=Product)
    ucap_mw = models.DecimalField(max_digits=12, decimal_places=3)
    price = models.DecimalField(max_digits=12, decimal_places=2, null=True)
    """In $/MW-day. An FRR commitment has none."""
    frr_entity = models.CharField(max_length=200, blank=True)

    class Meta:
        ordering = ["auction__opens", "auction_id", "product"]
        constraints = [
            models.UniqueConstraint(fields=["resource", "auction", "product"], name="pjm_ee_committed_once"),
            models.CheckConstraint(condition=models.Q(ucap_mw__gt=0), name="pjm_ee_commitment_above_zero"),
        ]

    def __str__(self) -> str:
        return f"{MW.show(self.ucap_mw)} of {self.get_product_display().lower()} UCAP in the {self.auction}"

    @property
    def terms(self) -> str:
        paid = f"for {self.frr_entity}" if self.price is None else f"at {DOLLARS.show(self.price)}/MW-day"
        return f"{MW.show(self.ucap_mw)} of {self.get_product_display().lower()} UCAP {paid}"

    @property
    def is_frr(self) -> bool:
        return self.auction.kind == FRR_PLAN


class CommitmentImport(models.Model):
    """A file of an auction's results. All of its rows are taken, or none."""

    auction = models.ForeignKey(Auction, models.PROTECT, related_name="+")
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    name = models.CharField(max_length=200)
    uploaded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    uploaded_at = models.DateTimeField(default=clock.now)
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")
    finished_at = models.DateTimeField(null=True)
    changed = models.PositiveIntegerField(null=True)
    """How many commitments it changed. None if it was refused."""
    finding_records = models.JSONField(default=list)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name

    @property
    def findings(self) -> list[Finding]:
        return [Finding.model_validate(each) for each in self.finding_records]


class Replacement(models.Model):
    """Manual 18B §5.1.3: one resource's surplus stands in for another's commitment."""

    class Period(models.TextChoices):
        SUMMER = "summer", "Summer period"
        NON_SUMMER = "non_summer", "Non-summer period"

    giver = models.ForeignKey(Resource, models.PROTECT, related_name="+")
    taker = models.ForeignKey(Resource, models.PROTECT, related_name="+")
    year = YearField()
    period = models.CharField(max_length=10, choices=Period)
    ucap_mw = models.DecimalField(max_digits=12, decimal_places=3)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        period = self.get_period_display().lower()
        return f"{MW.show(self.ucap_mw)} of UCAP from {self.giver} for {self.taker}, in the {period} of {self.year}"
