"""What an action would move, in MW and dollars, before it is taken."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import partial
from typing import Any, NamedTuple

from django.db import transaction

from calculations.records.canonical import digest
from calculations.rulebooks.kinds import DOLLARS, ValueSpec
from calculations.wording import listed
from mvportal import clock
from mvportal.accounts.models import User
from reviews.values.access import sees_money
from reviews.values.facts import AUDITS, Cause, Fact, Figures, Subject, family_key
from reviews.values.hooks import Consequence
from reviews.values.selectors import Value, ValuesInForce
from submissions.models import Submission

_NEWEST = 2**63
"""Above every real id."""


class Move(NamedTuple):
    """One figure of one resource. None is no value."""

    value: Value
    spec: ValueSpec
    before: Decimal | None
    after: Decimal | None

    @property
    def change(self) -> Decimal:
        return (self.after or Decimal(0)) - (self.before or Decimal(0))


class Shift(NamedTuple):
    """A shortfall or a sum of money that changes, perhaps that of a resource which this one was covering."""

    before: Consequence
    after: Consequence

    @property
    def cost(self) -> Decimal:
        return self.after.cost - self.before.cost


@dataclass
class Preview:
    moves: list[Move] = field(default_factory=list)
    shifts: list[Shift] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    """What the figures do not show."""
    priced: bool = True
    """False where the dollars are withheld."""

    @classmethod
    def between(cls, before: ValuesInForce, after: ValuesInForce) -> "Preview":
        return cls(
            list(_moves(before, after)),
            list(_shifts(before.consequences, after.consequences)),
            list(_notes(before, after)),
        )

    @property
    def is_empty(self) -> bool:
        return not (self.moves or self.shifts or self.notes)

    @property
    def cost(self) -> Decimal:
        """How much worse off the providers are, in dollars. Below zero, they gain."""
        return sum((each.cost for each in self.shifts), Decimal(0))

    @property
    def sum(self) -> str:
        return DOLLARS.show(abs(self.cost))

    @property
    def providers(self) -> set[int]:
        return {each.after.resource.organisation_id for each in self.shifts}

    @property
    def digest(self) -> str:
        """Differs as soon as anything that it shows does."""
        moves = [(each.value.subject, each.spec.key, each.before, each.after) for each in self.moves]
        return digest(repr((moves, self.shifts, self.notes)))

    def for_reader(self, user: User) -> "Preview":
        """Without the dollars that are no business of theirs."""
        resources = {each.value.resource for each in self.moves} | {each.after.resource for each in self.shifts}
        hidden = {each for each in resources if not sees_money(user, each.programme, each.organisation_id)}
        return replace(
            self, shifts=[each for each in self.shifts if each.after.resource not in hidden], priced=not hidden
        )


def preview_of(action: Callable[[], object], programme: str, organisations: Collection[int], user: User) -> Preview:
    with previewing(programme, organisations) as preview:
        action()
    return preview.for_reader(user)


def supposing_approved(submission: Submission, figures: Mapping[int, Figures]) -> ValuesInForce:
    """Its provider's values for its year, were it approved now with these figures, by resource."""
    subject = partial(Subject, family=family_key(submission.kind), occasion=submission.occasion)
    about: dict[str, Any] = {
        "kind": submission.kind_key,
        "submission": submission.pk,
        "revision": _NEWEST,
        "decision": _NEWEST,
    }
    facts = [
        Fact("supposed", Cause.APPROVAL, subject(resource), clock.now(), own, **about)
        for resource, own in figures.items()
    ]
    wanted = {"programme": submission.programme, "organisations": [submission.organisation_id], "year": submission.year}
    return ValuesInForce(supposing=facts, **wanted)


@contextmanager
def previewing(programme: str, organisations: Collection[int]) -> Iterator[Preview]:
    """Call the real service in the block. It is undone afterward, with its jobs and mail, and the preview is filled in.

    So a preview meets every refusal that the action would, and cannot drift from it.
    """
    preview = Preview()
    with transaction.atomic():
        before = _read(programme, organisations)
        yield preview
        found = Preview.between(before, _read(programme, organisations))
        preview.moves, preview.shifts, preview.notes = found.moves, found.shifts, [*found.notes, *preview.notes]
        transaction.set_rollback(True)


def _read(programme: str, organisations: Collection[int]) -> ValuesInForce:
    values = ValuesInForce(programme=programme, organisations=organisations)
    values.read()
    return values


def _moves(before: ValuesInForce, after: ValuesInForce) -> Iterator[Move]:
    for value in {each.subject: each for each in (*before, *after)}.values():
        old, new = (side.of(value.resource, value.family, value.occasion) for side in (before, after))
        for spec in value.specs:
            if old.get(spec.key) != new.get(spec.key):
                yield Move(value, spec, old.get(spec.key), new.get(spec.key))


def _notes(before: ValuesInForce, after: ValuesInForce) -> Iterator[str]:
    """An audit never gives way, or fails to count, without a word."""
    for old in before:
        new = after.of(old.resource, old.family, old.occasion)
        was, now = ({each.reference for each in side.folded.counting if each.cause in AUDITS} for side in (old, new))
        about = f"{old.resource}, {old.occasion}"
        for reference in sorted(was - now):
            yield f"{about}: the audit {reference} will no longer count."
        if new.figures == old.figures and any(each.cause == Cause.LATE_AUDIT for each in new.facts[len(old.facts) :]):
            yield f"{about}: no value changes, since an audit during the year can only lower one."
        elif held := sorted(was & now) if len(new.facts) > len(old.facts) else None:
            yield f"{about}: the audit {listed(held)} will still count."


def _shifts(before: Iterable[Consequence], after: Iterable[Consequence]) -> Iterator[Shift]:
    old, new = ({(each.resource, each.occasion, each.label): each for each in side} for side in (before, after))
    for key, either in (old | new).items():
        nothing = Consequence(*key, unit=either.unit)
        shift = Shift(old.get(key, nothing), new.get(key, nothing))
        if shift.cost or (shift.before.shortfall or 0) != (shift.after.shortfall or 0):
            yield shift
