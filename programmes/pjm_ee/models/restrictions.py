"""Retail authorities' restrictions: Schedule 6 §L.8 and §L.9."""

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import models
from django.urls import reverse

from calculations.rulebooks.loader import rulebook
from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import Organisation
from mvportal.fields import YearField
from mvportal.history.models import AppendOnly
from programmes.pjm_ee.programme import BASE_AUCTION, PROGRAMME
from submissions.models import Resource, Revision

FIRST_YEAR, FIRST_BASE_AUCTION = DeliveryYear(2019), DeliveryYear(2021)
"""§L.8 starts with the Incremental Auctions of 2019/20, and takes in the Base Residual Auction from 2021/22."""


class Restriction(models.Model):
    """An order, ordinance or resolution that FERC has authorized."""

    class Effect(models.TextChoices):
        QUALIFIES = "qualifies", "Qualifies participation"
        PROHIBITS = "prohibits", "Prohibits participation"

    code = models.SlugField(max_length=20, unique=True, help_text="A short name, by which providers cite it.")
    authority = models.CharField("retail authority", max_length=200)
    order = models.CharField("order, ordinance or resolution", max_length=200)
    authorisation = models.CharField("FERC's authorization", max_length=200)
    effect = models.CharField(max_length=10, choices=Effect)
    area = models.TextField(help_text="The jurisdiction, in words by which a provider can place its sites.")
    zones = models.JSONField(default=list)
    distributor = models.ForeignKey(
        Organisation,
        models.PROTECT,
        related_name="+",
        verbose_name="distribution company",
        limit_choices_to={"kind": Organisation.Kind.DISTRIBUTOR},
        help_text="Post the order once for each distribution company in its area.",
    )
    from_year = YearField("first delivery year")
    until_year = YearField("last delivery year", null=True, blank=True, help_text="Leave it empty for no end.")
    auction_kinds = models.JSONField(default=list, blank=True)
    """All of them when empty."""

    class Meta:
        verbose_name = "retail authority restriction"
        ordering = ["code"]

    def __str__(self) -> str:
        return self.code

    def clean(self) -> None:
        if self.from_year and self.from_year < FIRST_YEAR:
            raise ValidationError({"from_year": f"Schedule 6 §L.8 applies from {FIRST_YEAR}."})
        if self.from_year and self.until_year and self.until_year < self.from_year:
            raise ValidationError({"until_year": "The last year comes before the first."})

    def covers(self, zone: str, year: DeliveryYear, auction_kind: str | None = None) -> bool:
        """Whether a resource in the zone may lie in its area. A zone and its sub-zone overlap."""
        enclosing = rulebook(PROGRAMME).enclosing
        in_zone = any(own in enclosing(zone) or zone in enclosing(own) for own in self.zones)
        in_auction = not auction_kind or not self.auction_kinds or auction_kind in self.auction_kinds
        too_early = auction_kind == BASE_AUCTION and year < FIRST_BASE_AUCTION
        return in_zone and in_auction and not too_early and self.from_year <= year <= (self.until_year or year)


class Referral(models.Model):
    """A line of the list that goes to a distribution company, with its answer."""

    class Answer(models.TextChoices):
        COMPLIES = "complies", "Complies"
        DENIED = "denied", "Denied"

    restriction = models.ForeignKey(Restriction, models.PROTECT, related_name="referrals")
    distributor = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    """The one that was asked, whatever becomes of the restriction."""
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="referrals")
    resource = models.ForeignKey(Resource, models.PROTECT, related_name="referrals")
    nominated_mw = models.DecimalField(max_digits=18, decimal_places=3)
    list_due = models.DateField()
    sent_at = models.DateTimeField(default=clock.now)
    answer_due = models.DateField()
    answer = models.CharField(max_length=10, choices=Answer, blank=True)
    reason = models.TextField(blank=True)
    answered_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["restriction", "revision", "resource"], name="pjm_ee_referred_once")
        ]

    def __str__(self) -> str:
        return f"{self.resource} under {self.restriction}"

    def get_absolute_url(self) -> str:
        return reverse("pjm_ee:referral", args=[self.pk])

    @property
    def is_overdue(self) -> bool:
        return not self.answer and clock.today() > self.answer_due


class Relief(AppendOnly):
    """§L.9: the seller gives up a year's RPM commitments and their revenue, and owes no deficiency charge."""

    resource = models.ForeignKey(Resource, models.PROTECT, related_name="reliefs")
    year = YearField()
    restriction = models.ForeignKey(Restriction, models.PROTECT, related_name="+")
    elected_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    elected_at = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["resource", "year"], name="pjm_ee_relief_elected_once")]

    def __str__(self) -> str:
        return f"{self.resource}, {self.year}"
