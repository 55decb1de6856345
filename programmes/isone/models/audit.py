"""An audit under M-MVDR §18. Only `programmes.isone.audits.services` calls its transitions."""

from django.conf import settings
from django.db import models
from django.urls import reverse
from django_fsm import FSMField, FSMModelMixin, transition

from calculations.methods.isone.months import Month
from mvportal import clock
from submissions.models import Calculation, Resource, Revision


class Audit(FSMModelMixin, models.Model):
    class State(models.TextChoices):
        REQUESTED = "requested"
        APPROVED = "approved"
        HELD = "held"
        COMPLETED = "completed"
        DENIED = "denied"
        WITHDRAWN = "withdrawn"

    OPEN = (State.REQUESTED, State.APPROVED, State.HELD)

    resource = models.ForeignKey(Resource, models.PROTECT, related_name="isone_audits")
    window_start = models.DateField()
    """Its month is the one that is evaluated."""
    by_iso = models.BooleanField()
    """One that the ISO starts is unannounced: the provider learns of it when it is completed."""
    purpose = models.TextField(blank=True)
    requested_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    requested_at = models.DateTimeField(default=clock.now)
    state = FSMField(max_length=20, choices=State.choices, default=State.REQUESTED, protected=True)
    due = models.DateField()
    """The last day on which it is to be held."""
    held_on = models.DateField(null=True)
    report = models.ForeignKey(Revision, models.PROTECT, null=True, related_name="+")
    """The monthly report that it was last evaluated against."""
    fieldwork = models.OneToOneField("audits.Audit", models.PROTECT, null=True, related_name="+")
    """Its firm, records, sample of sites and findings, which every program's audits keep in the same way."""
    calculations = models.ManyToManyField(Calculation, related_name="+")
    reported_mw = models.DecimalField(max_digits=21, decimal_places=3, null=True)
    audited_mw = models.DecimalField(max_digits=21, decimal_places=3, null=True)
    conclusion = models.TextField(blank=True)
    """What it found, or why it was denied."""
    annex_json = models.TextField(blank=True)
    """The completed audit as packages hold it. Its history has this text's hash."""

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"Audit of {self.resource} for {self.month.name}"

    def get_absolute_url(self) -> str:
        return reverse("isone:audit", args=[self.pk])

    @property
    def month(self) -> Month:
        return Month.holding(self.window_start)

    @property
    def chain(self) -> str:
        """The name of its history."""
        return f"isone-audit:{self.pk}"

    @property
    def tone(self) -> str:
        return {"requested": "warn", "completed": "good", "denied": "bad", "withdrawn": "plain"}.get(self.state, "info")

    @property
    def awaits_holding(self) -> bool:
        return self.state in (self.State.REQUESTED, self.State.APPROVED)

    @property
    def held_late(self) -> bool:
        return self.held_on is not None and self.held_on > self.due

    @transition(state, State.REQUESTED, State.APPROVED)
    def approve(self) -> None:
        """Approved"""

    @transition(state, State.REQUESTED, State.DENIED)
    def deny(self) -> None:
        """Denied"""

    @transition(state, State.REQUESTED, State.WITHDRAWN)
    def withdraw(self) -> None:
        """Withdrawn"""

    @transition(state, [State.APPROVED, State.HELD], State.WITHDRAWN)
    def cancel(self) -> None:
        """Canceled by the ISO"""

    @transition(state, State.APPROVED, State.HELD)
    def hold(self) -> None:
        """Held"""

    @transition(state, State.HELD, State.HELD)
    def evaluate(self) -> None:
        """Evaluation started"""

    @transition(state, State.HELD, State.COMPLETED)
    def complete(self) -> None:
        """Completed"""
