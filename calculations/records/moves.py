"""How a submission's calculated values differ between two reckonings."""

from decimal import Decimal

from calculations.records.revision import Content, Record
from calculations.rulebooks.kinds import ValueSpec

Figures = dict[str, dict[str, float | None]]
"""Calculated values by resource id, as text, and then by key."""


class Move(Record):
    """One value that differs as it is shown. None is no value, as when an input is refused."""

    resource: int
    name: str
    spec: ValueSpec
    before: Decimal | None
    after: Decimal | None

    @property
    def change(self) -> Decimal:
        return (self.after or Decimal(0)) - (self.before or Decimal(0))

    def __str__(self) -> str:
        before, after = ("no value" if each is None else self.spec.show(each) for each in (self.before, self.after))
        return f"{self.name}: {self.spec.label} went from {before} to {after}."


def moves_between(content: Content, before: Figures, after: Figures) -> list[Move]:
    """For the resources that both have."""
    moves = []
    for resource in content.resources:
        if (name := str(resource.id)) in before and name in after:
            for spec in content.values:
                pair = (before[name].get(spec.key), after[name].get(spec.key))
                old, new = (None if value is None else spec.rounded(value) for value in pair)
                if old != new:
                    moves.append(Move(resource=resource.id, name=resource.name, spec=spec, before=old, after=new))
    return moves
