"""What an action would move, in MW and dollars, before it is taken."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from django.db import transaction

from calculations.rulebooks.kinds import ValueSpec
from reviews.values.hooks import Consequence
from reviews.values.selectors import Value, ValuesInForce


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

    @classmethod
    def between(cls, before: ValuesInForce, after: ValuesInForce) -> "Preview":
        return cls(list(_moves(before, after)), list(_shifts(before.consequences, after.consequences)))

    @property
    def is_empty(self) -> bool:
        return not (self.moves or self.shifts)

    @property
    def cost(self) -> Decimal:
        """How much worse off the providers are, in dollars. Below zero, they gain."""
        return sum((each.cost for each in self.shifts), Decimal(0))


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
        preview.moves, preview.shifts = found.moves, found.shifts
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


def _shifts(before: Iterable[Consequence], after: Iterable[Consequence]) -> Iterator[Shift]:
    old, new = ({(each.resource, each.occasion, each.label): each for each in side} for side in (before, after))
    for key, either in (old | new).items():
        nothing = Consequence(*key, unit=either.unit)
        shift = Shift(old.get(key, nothing), new.get(key, nothing))
        if shift.cost or (shift.before.shortfall or 0) != (shift.after.shortfall or 0):
            yield shift
