"""The deadlines that hold for a provider: the rulebook's, the operator's parameters, and any waiver."""

from dataclasses import replace
from datetime import datetime
from functools import cached_property
from typing import TYPE_CHECKING, Any

from django.apps import apps

from calculations.calendars.deadlines import Deadline, deadline
from calculations.calendars.eastern import eastern_date
from calculations.wording import long_date
from mvportal.market.selectors import RulesInForce
from submissions.occasions import Occasion

if TYPE_CHECKING:
    from submissions.models import Submission


class Deadlines:
    """Reads parameters and waivers once, so one of these serves a whole list."""

    def __init__(self) -> None:
        self.rules = RulesInForce()

    @cached_property
    def _waivers(self) -> dict[tuple[Any, ...], Any]:
        columns = ("organisation_id", "programme", "year", "auction_id", "month", "deadline")
        rows = apps.get_model("submissions", "Waiver").objects.values_list(*columns, "until")
        return {tuple(row[:-1]): row[-1] for row in rows}

    def named(self, name: str | None, occasion: Occasion, organisation: int | None = None) -> Deadline | None:
        due = name and deadline(name, self.rules(occasion.programme, occasion.year), occasion.anchors)
        if not due:
            return None
        auction = occasion.auction.pk if occasion.auction else None
        until = self._waivers.get((organisation, occasion.programme, occasion.year, auction, occasion.month, name))
        if until and until > due.day:
            return replace(due, day=until, reckoning=f"moved by a waiver from {long_date(due.day)}")
        return due

    def to_file(self, submission: "Submission") -> Deadline | None:
        """The deadline for its next revision.

        Only a denial opens the later date for resubmission, and only a submission that came in time can be denied.
        """
        kind, decision = submission.kind, submission.decision
        if decision and decision.approves:
            return self.named(kind.revise_by, submission.occasion, submission.organisation_id)
        if decision:
            return self.to_correct(submission)
        return self.named(kind.file_by, submission.occasion, submission.organisation_id)

    def to_correct(self, submission: "Submission") -> Deadline | None:
        names = (submission.kind.resubmit_by, submission.kind.file_by)
        found = (self.named(name, submission.occasion, submission.organisation_id) for name in names)
        return max(filter(None, found), key=lambda due: due.day, default=None)

    def to_decide(self, submission: "Submission", received_at: datetime) -> Deadline | None:
        name = submission.kind.decide_by
        anchors = submission.occasion.anchors | {"received": eastern_date(received_at)}
        return deadline(name, self.rules(submission.programme, submission.year), anchors) if name else None
