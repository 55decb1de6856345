"""Registrations as they were submitted, and their requests for longer notice."""

from datetime import date, datetime
from functools import cached_property

from django.conf import settings
from django.db import models
from django.urls import reverse

from mvportal.files.models import StoredFile
from mvportal.history.models import AppendOnly
from programmes.pjm_dr.programme import BOOK
from submissions.models import Resource, Revision, Submission


class NoticeStep(AppendOnly):
    class Action(models.TextChoices):
        ASKED = "asked", "Documents requested"
        ANSWERED = "answered", "Documents received"
        CHANGED = "changed", "Material change reported"
        GRANTED = "granted", "Granted"
        REFUSED = "refused", "Refused"
        LAPSED = "lapsed", "Ended, as the documents did not come in time"

    request = models.ForeignKey("NoticeRequest", models.PROTECT, related_name="steps")
    action = models.CharField(max_length=20, choices=Action)
    text = models.TextField(blank=True)
    file = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")
    file_name = models.CharField(max_length=200, blank=True)
    due = models.DateField(null=True)
    """The last day for the documents asked for, for the determination on those received, or for reporting a change."""
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    at = models.DateTimeField()
    annex_json = models.TextField()
    """As an audit package holds it. Its hash is in the form's history."""

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.get_action_display()


Action = NoticeStep.Action
DETERMINATIONS = (Action.GRANTED, Action.REFUSED, Action.LAPSED)
_STATUSES: dict[str, str] = {Action.GRANTED: "Granted", Action.REFUSED: "Refused", Action.LAPSED: "Ended"}


class NoticeRequest(models.Model):
    """Schedule 6 §A.2. Where it stands follows from its steps. It outlasts a revision that leaves it unchanged."""

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="notice_requests")
    number = models.PositiveIntegerField()
    registration = models.TextField()
    minutes = models.PositiveSmallIntegerField()
    ground = models.CharField(max_length=40)
    reason = models.TextField()

    class Meta:
        ordering = ["submission_id", "number"]
        constraints = [models.UniqueConstraint(fields=["submission", "number"], name="pjm_dr_notice_numbered_once")]

    def __str__(self) -> str:
        return f"{self.minutes} minutes' notice for {self.registration}"

    def get_absolute_url(self) -> str:
        return reverse("pjm_dr:notice", args=[self.submission.reference, self.number])

    @property
    def ground_text(self) -> str:
        return str(BOOK.tables["exception_grounds"].get(self.ground, self.ground))

    @cached_property
    def determination(self) -> NoticeStep | None:
        return self._last(*DETERMINATIONS)

    def in_force_at(self, moment: datetime) -> bool:
        made = [step for step in self.steps.all() if step.action in DETERMINATIONS and step.at <= moment]
        return bool(made) and made[-1].action == Action.GRANTED

    @property
    def has_ended(self) -> bool:
        return self.determination is not None and self.determination.action != Action.GRANTED

    @property
    def documents_asked(self) -> NoticeStep | None:
        """The operator's request for documents, while it is unanswered."""
        last = self._last(Action.ASKED, Action.ANSWERED, *DETERMINATIONS)
        return last if last and last.action == Action.ASKED else None

    @property
    def decision_due(self) -> date | None:
        """It runs from the first documents that answer the operator's last request."""
        last = self._last(Action.ASKED, Action.ANSWERED, *DETERMINATIONS)
        return last.due if last and last.action == Action.ANSWERED else None

    @property
    def awaits_operator(self) -> bool:
        steps = list(self.steps.all())
        return not self.documents_asked and (not steps or steps[-1].action not in DETERMINATIONS)

    @property
    def status(self) -> str:
        return _STATUSES[self.determination.action] if self.determination else "Not decided"

    @property
    def tone(self) -> str:
        return "bad" if self.has_ended else "good" if self.determination else "info"

    def _last(self, *actions: str) -> NoticeStep | None:
        return next((step for step in reversed(list(self.steps.all())) if step.action in actions), None)


class Registration(models.Model):
    """A row of a submitted registration form."""

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="registrations")
    resource = models.ForeignKey(Resource, models.PROTECT, related_name="+")
    identifier = models.TextField()
    zone = models.CharField(max_length=40)
    account_key = models.TextField(blank=True)
    """With several customers, each one's, with spaces between."""
    terms = models.JSONField()
    """The registration as a calculation's request holds it."""
    summer_kw = models.FloatField()
    winter_kw = models.FloatField()
    has_winter = models.BooleanField()
    capacity_performance = models.BooleanField()
    base_capacity = models.BooleanField(default=False)
    notice_request = models.ForeignKey(NoticeRequest, models.PROTECT, null=True, related_name="registrations")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.identifier
