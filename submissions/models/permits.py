"""Exceptions that somebody with the authority has put on record."""

from django.conf import settings
from django.db import models

from calculations.wording import long_date
from mvportal import clock
from mvportal.accounts.models import Organisation
from mvportal.fields import YearField, programme_choices
from mvportal.history.models import AppendOnly
from submissions.models.base import ForOccasion
from submissions.models.resource import Resource


class Waiver(AppendOnly, ForOccasion):
    """A later last day for one provider's filing deadline. Of several, the newest holds."""

    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="waivers", verbose_name="provider")
    deadline = models.CharField(max_length=60)
    until = models.DateField("new last day")
    reason = models.TextField()
    granted_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    granted_at = models.DateTimeField(default=clock.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        label = self.book.deadlines[self.deadline].label
        return f"{self.organisation}, {self.occasion}: “{label}” moved to {long_date(self.until)}"


class Grant(models.Model):
    """Lets an organization's auditors read a submission's decided revisions."""

    submission = models.ForeignKey("Submission", models.PROTECT, related_name="grants")
    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="grants", verbose_name="organization")
    resources = models.ManyToManyField(Resource, related_name="+")
    """Those that it was given to audit, whose customers alone it shows. Without any, it shows them all."""
    granted_at = models.DateTimeField(default=clock.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["submission", "organisation"], name="granted_once")]

    def __str__(self) -> str:
        return f"{self.submission} to {self.organisation}"


class StandingGrant(models.Model):
    """A `Grant` for every submission of a program's year, whenever it is decided."""

    organisation = models.ForeignKey(
        Organisation, models.PROTECT, related_name="standing_grants", verbose_name="organization"
    )
    programme = models.CharField("program", max_length=20, choices=programme_choices)
    year = YearField()
    reason = models.TextField()
    granted_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    granted_at = models.DateTimeField(default=clock.now)

    class Meta:
        ordering = ["programme", "-year", "pk"]
        constraints = [models.UniqueConstraint(fields=["organisation", "programme", "year"], name="year_granted_once")]

    def __str__(self) -> str:
        return f"{self.get_programme_display()} {self.year} to {self.organisation}"
