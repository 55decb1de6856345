"""The distribution company's word on the customers of a registration form (Schedule 6 §J)."""

from django.conf import settings
from django.db import models

from mvportal import clock
from mvportal.accounts.models import Organisation
from programmes.pjm_dr.programme import BOOK
from submissions.models import Revision


def _zones() -> list[tuple[str, str]]:
    return [(key, f"{key}: {zone.name}") for key, zone in BOOK.zones.items()]


class Territory(models.Model):
    zone = models.CharField(
        max_length=40, unique=True, choices=_zones, help_text="With its sub-zones, unless they have their own."
    )
    distributor = models.ForeignKey(
        Organisation,
        models.PROTECT,
        related_name="+",
        verbose_name="distribution company",
        limit_choices_to={"kind": Organisation.Kind.DISTRIBUTOR},
    )

    class Meta:
        ordering = ["zone"]
        verbose_name = "distribution company's zone"

    def __str__(self) -> str:
        return f"{self.distributor} in {self.zone}"


class Confirmation(models.Model):
    """One customer, as the form gives it, with the company's last answer. The form's annexes have every answer."""

    class Answer(models.TextChoices):
        WAITING = "waiting", "Waiting"
        CONFIRMED = "confirmed", "Confirmed"
        DISPUTED = "disputed", "Disputed"

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="confirmations")
    distributor = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    registration = models.TextField()
    customer = models.TextField(blank=True)
    zone = models.CharField(max_length=40)
    account = models.TextField()
    peak_load_contribution_kw = models.FloatField()
    winter_peak_load_kw = models.FloatField(null=True)
    loss_factor = models.FloatField()
    due = models.DateField()
    answer = models.CharField(max_length=10, choices=Answer, default=Answer.WAITING)
    reason = models.TextField(blank=True)
    answered_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    answered_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["due", "pk"]

    def __str__(self) -> str:
        return f"account {self.account}"

    @property
    def tone(self) -> str:
        if self.answer == self.Answer.WAITING:
            return "warn" if self.due < clock.today() else "info"
        return "good" if self.answer == self.Answer.CONFIRMED else "bad"
