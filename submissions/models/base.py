from django.db import models

from calculations.rulebooks.loader import rulebook
from calculations.rulebooks.schema import Rulebook
from mvportal.fields import YearField, programme_choices
from mvportal.market.models import Auction
from submissions.occasions import Occasion


class ForOccasion(models.Model):
    programme = models.CharField("program", max_length=20, choices=programme_choices)
    year = YearField()
    auction = models.ForeignKey(Auction, models.PROTECT, null=True, blank=True, related_name="%(class)ss")
    month = models.DateField(null=True, blank=True)

    class Meta:
        abstract = True

    @property
    def book(self) -> Rulebook:
        return rulebook(self.programme)

    @property
    def occasion(self) -> Occasion:
        return Occasion(self.programme, self.year, self.auction, self.month)
