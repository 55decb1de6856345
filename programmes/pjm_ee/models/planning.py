"""What the operator posts ahead of an auction."""

from django.core.validators import MinValueValidator
from django.db import models

from calculations.rulebooks.loader import rulebook
from mvportal.market.models import Auction
from programmes.pjm_ee.programme import FRR_PLAN, PROGRAMME


def area_choices() -> list[tuple[str, str]]:
    book = rulebook(PROGRAMME)
    return [(key, f"{key}: {area.name}") for key, area in (book.areas | book.zones).items()]


class PlanningParameters(models.Model):
    auction = models.OneToOneField(
        Auction,
        models.CASCADE,
        related_name="ee_planning",
        limit_choices_to=models.Q(programme=PROGRAMME) & ~models.Q(kind=FRR_PLAN),
    )
    posted_on = models.DateField(
        help_text="For a Third Incremental Auction, the election of relief closes 7 days before this (Schedule 6 §L.9)."
    )

    class Meta:
        verbose_name = verbose_name_plural = "planning parameters"
        ordering = ["auction__opens"]

    def __str__(self) -> str:
        return str(self.auction)


class Requirement(models.Model):
    parameters = models.ForeignKey(PlanningParameters, models.CASCADE, related_name="requirements")
    area = models.CharField("RTO or LDA", max_length=40, choices=area_choices)
    ucap_mw = models.DecimalField(
        "MW of UCAP, before the add-back", max_digits=12, decimal_places=3, validators=[MinValueValidator(0)]
    )

    class Meta:
        verbose_name = "reliability requirement"
        constraints = [
            models.UniqueConstraint(fields=["parameters", "area"], name="pjm_ee_one_requirement_for_an_area")
        ]

    def __str__(self) -> str:
        return f"{self.area}, {self.parameters}: {self.ucap_mw} MW"
