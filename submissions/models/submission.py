"""A submission and its transitions. Only `submissions.workflow.transitions` calls them."""

from datetime import datetime

from django.conf import settings
from django.db import models
from django.urls import reverse
from django_fsm import RETURN_VALUE, FSMField, FSMModelMixin, transition

from calculations.rulebooks.kinds import Kind
from mvportal import clock
from mvportal.accounts.models import Organisation
from mvportal.history.models import Event
from submissions.models.base import ForOccasion
from submissions.states import APPROVING, DECIDED, IN_REVIEW, TONES, UNSENT, State
from submissions.workflow import conditions as only_if
from submissions.workflow import permissions as by

_DECIDABLE = [State.UNDER_REVIEW, *DECIDED]
"""A decided submission can be decided again, by a decision that supersedes the last."""
_LAPSING_AND_REOPENING = ("lapse", "restore", "reopen", "correct", "revise")


class Submission(FSMModelMixin, ForOccasion):
    reference = models.CharField(max_length=24, unique=True)
    organisation = models.ForeignKey(
        Organisation, models.PROTECT, related_name="submissions", verbose_name="organization"
    )
    kind_key = models.CharField("kind", max_length=40)
    title = models.CharField(max_length=200)
    state = FSMField(max_length=30, choices=State.choices, default=State.DRAFT, protected=True)
    based_on = models.ForeignKey("Revision", models.PROTECT, null=True, related_name="+")
    """The approved revision that this one began as a copy of."""
    revision = models.ForeignKey("Revision", models.PROTECT, null=True, related_name="+")
    """The last one submitted, unless that was withdrawn in favor of an earlier approval."""
    decision = models.ForeignKey("Decision", models.PROTECT, null=True, related_name="+")
    """The last one made."""
    assignee = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    rehearsal = models.BooleanField(default=False)
    """Never filed: `revision` stays empty and its revisions list no resources, so the operator sees nothing."""
    own_deadline = models.DateField(null=True)
    """In a rehearsal, the last day that the provider has set in place of the rulebook's."""
    created_at = models.DateTimeField(default=clock.now)
    changed_at = models.DateTimeField(default=clock.now)

    acting_at: datetime
    """When the request for a transition arrived. The conditions judge deadlines by this."""

    class Meta:
        ordering = ["-changed_at", "-pk"]
        indexes = [models.Index(fields=["state", "programme"]), models.Index(fields=["organisation", "state"])]

    def __str__(self) -> str:
        return self.reference

    def get_absolute_url(self) -> str:
        return reverse("submissions:detail", args=[self.reference])

    @property
    def kind(self) -> Kind:
        return self.book.kinds[self.kind_key]

    @property
    def chain(self) -> str:
        """The name of its history."""
        return f"submission:{self.reference}"

    @property
    def tone(self) -> str:
        return TONES[self.state]

    @property
    def state_for_others(self) -> str:
        """Reviewers and auditors are not told how far a draft has come."""
        return "Being revised" if self.is_unsent else self.get_state_display()

    @property
    def is_draft(self) -> bool:
        return self.state == State.DRAFT

    @property
    def is_unsent(self) -> bool:
        return self.state in UNSENT

    @property
    def is_in_review(self) -> bool:
        return self.state in IN_REVIEW

    @property
    def is_decided(self) -> bool:
        return self.state in DECIDED

    @property
    def last_approved(self) -> bool | None:
        """Whether its last decision approved it. None before any."""
        return self.decision.approves if self.decision else None

    @property
    def was_approved_earlier(self) -> bool:
        """Whether an approval stands for a revision before the present one."""
        earlier = self.revisions.exclude(pk=self.revision_id or 0)
        return earlier.filter(decisions__outcome__in=APPROVING, decisions__superseded_by=None).exists()

    @property
    def has_approval(self) -> bool:
        """Whether one of its revisions has an approval that was not superseded."""
        return self.revisions.filter(decisions__outcome__in=APPROVING, decisions__superseded_by=None).exists()

    @property
    def lapsed_from(self) -> str | None:
        """The state in which it lapsed, unless it has been reopened since. A lapsed revision leaves it decided."""
        if self.state not in (State.LAPSED, *DECIDED):
            return None
        last = Event.objects.filter(chain=self.chain, action__in=_LAPSING_AND_REOPENING).last()
        return last.entry.detail["source"] if last and last.action == "lapse" else None

    @transition(state, State.DRAFT, State.AWAITING_CERTIFICATION, conditions=[only_if.in_time], permission=by.provider)
    def request_certification(self) -> None:
        """Sent for certification"""

    @transition(state, State.AWAITING_CERTIFICATION, State.DRAFT, permission=by.provider)
    def return_to_draft(self) -> None:
        """Returned to draft"""

    @transition(
        state,
        State.AWAITING_CERTIFICATION,
        RETURN_VALUE(State.SUBMITTED, State.REHEARSED),
        conditions=[only_if.in_time],
        permission=by.officer,
    )
    def submit(self) -> str:
        """Certified and submitted"""
        return State.REHEARSED if self.rehearsal else State.SUBMITTED

    @transition(state, State.SUBMITTED, State.UNDER_REVIEW, permission=by.reviewer)
    def start_review(self) -> None:
        """Review started"""

    @transition(state, _DECIDABLE, State.APPROVED, conditions=[only_if.calculated], permission=by.reviewer)
    def approve(self) -> None:
        """Approved"""

    @transition(state, _DECIDABLE, State.APPROVED_REDUCED, conditions=[only_if.calculated], permission=by.reviewer)
    def reduce(self) -> None:
        """Approved with reduced values"""

    @transition(state, _DECIDABLE, State.DENIED, permission=by.reviewer)
    def deny(self) -> None:
        """Denied"""

    @transition(state, State.DENIED, State.DRAFT, conditions=[only_if.in_time], permission=by.provider)
    def correct(self) -> None:
        """Correction started"""

    @transition(state, APPROVING, State.DRAFT, conditions=[only_if.revisable, only_if.in_time], permission=by.provider)
    def revise(self) -> None:
        """Revision started"""

    @transition(state, [*UNSENT, *IN_REVIEW], RETURN_VALUE(State.WITHDRAWN, *DECIDED), permission=by.withdrawer)
    def withdraw(self) -> str:
        """Withdrawn"""
        return self._given_up(State.WITHDRAWN)

    @transition(
        state, UNSENT, RETURN_VALUE(State.LAPSED, *DECIDED), conditions=[only_if.too_late], permission=by.portal
    )
    def lapse(self) -> str:
        """Lapsed, unsent at its deadline"""
        return self._given_up(State.DENIED if self.decision else State.LAPSED)

    @transition(
        state, [State.LAPSED, State.REHEARSED], State.DRAFT, conditions=[only_if.in_time], permission=by.provider
    )
    def reopen(self) -> None:
        """Reopened under a later deadline"""

    @transition(
        state,
        [State.LAPSED, *DECIDED],
        RETURN_VALUE(*UNSENT),
        conditions=[only_if.has_lapsed, only_if.in_time],
        permission=by.portal,
    )
    def restore(self) -> str:
        """Brought back, since the deadline by which it lapsed has moved"""
        return self.lapsed_from or State.DRAFT

    def _given_up(self, closed: State) -> str:
        """Giving up a later revision closes nothing: the submission is again as it was last decided."""
        if self.decision and self.has_approval:
            self.revision = self.decision.revision
            return self.decision.outcome
        return closed
