from datetime import date

from django.core.exceptions import ValidationError
from django.db import models

from calculations.rulebooks.loader import rulebook, rulebooks
from calculations.rulebooks.schema import Rulebook
from calculations.wording import listed
from mvportal.fields import YearField, programme_choices


class Auction(models.Model):
    """An auction, or another dated event that plans are filed ahead of, such as an FRR plan."""

    programme = models.CharField("program", max_length=20, choices=programme_choices)
    year = YearField("delivery year")
    kind = models.CharField(max_length=20)
    opens = models.DateField(
        help_text="The day the auction opens, or the FRR plan is due. Deadlines count back from it."
    )
    dates = models.JSONField(default=dict, blank=True)
    """The rulebook's further `auction_dates`, in ISO form."""

    class Meta:
        ordering = ["opens", "pk"]
        constraints = [models.UniqueConstraint(fields=["programme", "year", "kind"], name="auction_held_once")]

    def __str__(self) -> str:
        return f"{self.book.year_name(self.year)} {self.book.auction_kinds.get(self.kind, self.kind)}"

    @property
    def book(self) -> Rulebook:
        return rulebook(self.programme)

    @property
    def anchors(self) -> dict[str, date]:
        return {"auction_opens": self.opens} | {name: date.fromisoformat(day) for name, day in self.dates.items()}

    def clean(self) -> None:
        if self.programme in rulebooks() and self.kind and self.kind not in self.book.auction_kinds:
            kinds = listed(list(self.book.auction_kinds.values())) or "no auctions"
            raise ValidationError({"kind": f"{self.book.name} has: {kinds}."})


class ParameterValue(models.Model):
    """The operator's value for a rulebook's parameter."""

    programme = models.CharField("program", max_length=20, choices=programme_choices)
    name = models.CharField(max_length=100)
    from_year = YearField(null=True, blank=True, help_text="Like 2024/25. Leave it empty for all years.")
    until_year = YearField(
        null=True, blank=True, help_text="The last year in which it holds. Leave it empty for no end."
    )
    value = models.JSONField()
    reason = models.TextField(help_text="Where the value comes from.")

    class Meta:
        verbose_name = "parameter"
        ordering = ["programme", "name", models.F("from_year").asc(nulls_first=True), "pk"]

    def __str__(self) -> str:
        book = rulebooks().get(self.programme)
        if not book or self.name not in book.parameters:
            return f"{self.programme} {self.name}"
        return f"“{book.parameters[self.name].label}” in {book.name}, {self.period}"

    @property
    def period(self) -> str:
        ends = [f"{word} {year}" for word, year in (("from", self.from_year), ("until", self.until_year)) if year]
        return " ".join(ends) or "for all years"

    def clean(self) -> None:
        if self.from_year and self.until_year and self.until_year < self.from_year:
            raise ValidationError({"until_year": "The last year comes before the first."})
        for other in ParameterValue.objects.filter(programme=self.programme, name=self.name).exclude(pk=self.pk):
            if self._clashes_with(other) or other._clashes_with(self):
                message = f"Your value {other.period} already covers some of these years. Change that one instead."
                raise ValidationError({"from_year": message})

    def _clashes_with(self, later: "ParameterValue") -> bool:
        """A value with no last year gives way to one that starts later. One with a last year holds until then."""
        if self.from_year == later.from_year:
            return True
        if not (self.until_year and later.from_year):
            return False
        return (self.from_year or later.from_year) <= later.from_year <= self.until_year
