"""What cleared, as the operator has it on record."""

from django.conf import settings
from django.db import models
from django.urls import reverse

from calculations.results import Values
from calculations.rulebooks.kinds import DOLLARS
from mvportal.market.models import Auction
from programmes.pjm_dr.programme import FRR_PLAN, MW
from submissions.models import Calculation, Resource


class Commitment(models.Model):
    """UCAP that cleared in an auction, or that an FRR Capacity Plan commits. The resource's history has each change."""

    class Product(models.TextChoices):
        ANNUAL = "annual", "Annual"
        SUMMER = "summer", "Summer-period"
        BASE = "base", "Base Capacity"

    resource = models.ForeignKey(Resource, models.PROTECT, related_name="dr_commitments")
    auction = models.ForeignKey(Auction, models.PROTECT, related_name="dr_commitments")
    product = models.CharField(max_length=10, choices=Product)
    ucap_mw = models.DecimalField(max_digits=12, decimal_places=3)
    price = models.DecimalField(max_digits=12, decimal_places=2, null=True)
    """In $/MW-day. An FRR commitment has none."""

    class Meta:
        ordering = ["auction__opens", "auction_id", "resource_id", "product"]
        constraints = [
            models.UniqueConstraint(fields=["resource", "auction", "product"], name="pjm_dr_committed_once"),
            models.CheckConstraint(condition=models.Q(ucap_mw__gt=0), name="pjm_dr_commitment_above_zero"),
        ]

    def __str__(self) -> str:
        return f"{self.terms} in the {self.auction}"

    @property
    def terms(self) -> str:
        paid = "" if self.price is None else f" at {DOLLARS.show(self.price)}/MW-day"
        return f"{MW.show(self.ucap_mw)} of {self.get_product_display().lower()} UCAP{paid}"

    @property
    def is_frr(self) -> bool:
        return self.auction.kind == FRR_PLAN

    @property
    def as_input(self) -> Values:
        price = None if self.price is None else float(self.price)
        return {"product": self.product, "ucap_mw": float(self.ucap_mw), "price": price}


class ResultsFile(models.Model):
    """An upload of an auction's results. The operator sees what it would change before any of it is entered."""

    auction = models.ForeignKey(Auction, models.PROTECT, related_name="+")
    calculation = models.OneToOneField(Calculation, models.PROTECT, related_name="+")
    """Its request names the file, and its result has the rows."""
    uploaded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    entered_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return self.calculation.files[0].name

    def get_absolute_url(self) -> str:
        return reverse("pjm_dr:results_file", args=[self.pk])
