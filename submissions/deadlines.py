"""The deadlines that hold for a provider: the rulebook's, the operator's parameters, and any waiver."""

from dataclasses import replace
from datetime import date, datetime
from typing import Any, Protocol

from calculations.calendars.deadlines import Deadline, deadline
from calculations.calendars.eastern import eastern_date
from calculations.rulebooks.kinds import Kind
from calculations.wording import long_date
from mvportal.market.selectors import RulesInForce
from submissions.models.permits import Waiver
from submissions.occasions import Occasion


class Filing(Protocol):
    """What the deadlines need of a submission. Its model's transitions depend on them, so they cannot import it."""

    @property
    def kind(self) -> Kind: ...
    @property
    def occasion(self) -> Occasion: ...
    @property
    def organisation_id(self) -> int: ...
    @property
    def own_deadline(self) -> date | None: ...
    @property
    def last_approved(self) -> bool | None: ...
    @property
    def was_approved_earlier(self) -> bool: ...


class Deadlines:
    """Reads parameters and waivers in a fixed number of queries, so one of these serves a whole list."""

    def __init__(self) -> None:
        self.rules = RulesInForce()
        self._usual: dict[tuple[str, Occasion], Deadline | None] = {}
        self._asked_about: set[int] = set()
        self._waivers: dict[tuple[Any, ...], date] = {}

    def named(self, name: str | None, occasion: Occasion, organisation: int | None = None) -> Deadline | None:
        if not name:
            return None
        if (name, occasion) not in self._usual:
            rules = self.rules(occasion.programme, occasion.year)
            self._usual[name, occasion] = deadline(name, rules, occasion.anchors)
        if not (due := self._usual[name, occasion]) or organisation is None:
            return due
        self._read_waivers(organisation)
        auction = occasion.auction.pk if occasion.auction else None
        until = self._waivers.get((organisation, occasion.programme, occasion.year, auction, occasion.month, name))
        if until and until > due.day:
            return replace(due, day=until, reckoning=f"moved by a waiver from {long_date(due.day)}")
        return due

    def _read_waivers(self, organisation: int) -> None:
        """Most pages are about one provider, and read only its waivers. At a second, everybody's are read."""
        if organisation in self._asked_about or len(self._asked_about) > 1:
            return
        waivers = Waiver.objects.all()
        if not self._asked_about:
            waivers = waivers.filter(organisation=organisation)
        columns = ("organisation_id", "programme", "year", "auction_id", "month", "deadline")
        self._waivers = {tuple(row[:-1]): row[-1] for row in waivers.values_list(*columns, "until")}
        self._asked_about.add(organisation)

    def to_file(self, submission: Filing) -> Deadline | None:
        """The deadline for its next revision.

        Only a denial opens the later date for resubmission, and only a submission that came in time can be denied.
        """
        kind = submission.kind
        if submission.own_deadline:
            return Deadline("Your own deadline", submission.own_deadline, "the day that you set", kind.rule)
        if submission.last_approved:
            return self.named(kind.revise_by, submission.occasion, submission.organisation_id)
        if submission.last_approved is not None:
            return self.to_correct(submission)
        return self.named(kind.file_by, submission.occasion, submission.organisation_id)

    def to_correct(self, submission: Filing) -> Deadline | None:
        """Where an earlier approval stands, a denied revision can be fixed for as long as one can be made."""
        kind = submission.kind
        names = [kind.resubmit_by, kind.file_by]
        if (
            kind.revisable
            and (kind.revise_by is None or kind.revise_by not in names)
            and submission.was_approved_earlier
        ):
            if kind.revise_by is None:
                return None
            names.append(kind.revise_by)
        found = (self.named(name, submission.occasion, submission.organisation_id) for name in names)
        return max(filter(None, found), key=lambda due: due.day, default=None)

    def to_decide(self, submission: Filing, received_at: datetime) -> Deadline | None:
        name = submission.kind.decide_by
        anchors = submission.occasion.anchors | {"received": eastern_date(received_at)}
        return (
            deadline(name, self.rules(submission.occasion.programme, submission.occasion.year), anchors)
            if name
            else None
        )
