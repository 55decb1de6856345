"""From a claim to what a scenario leaves of it, in steps that add up as they are shown."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Literal, NamedTuple

from calculations.records.revision import Content, ResourceRecord
from calculations.records.scenarios import Effect, ScenarioRecord
from calculations.rulebooks.kinds import ValueSpec

Kind = Literal["claimed", "calculated", "recalculated", "change", "scenario", "other", "approved"]
Place = tuple[int, str]
"""A resource's id and a value's key."""

_LABELS: dict[Kind, str] = {
    "claimed": "Claimed",
    "calculated": "Calculated from the files as they are",
    "recalculated": "Calculated again, by a later engine",
    "scenario": "With these changes",
    "other": "Further reduction, or held to the claim",
    "approved": "Approved",
}


class Step(NamedTuple):
    kind: Kind
    label: str
    value: Decimal
    """Where the figure stands after it."""
    move: Decimal | None
    """None for a total."""
    change: int | None = None
    """The change's number in its scenario, from 1."""


class Waterfall(NamedTuple):
    resource: ResourceRecord
    spec: ValueSpec
    steps: list[Step]


def waterfalls(
    content: Content,
    scenario: ScenarioRecord,
    calculated: Mapping[Place, float | None],
    approved: Mapping[Place, Decimal | None] | None = None,
) -> list[Waterfall]:
    """One for each value that the scenario moves. Where some values are claimed, the others follow and have none."""
    specs = [spec for spec in content.values if spec.claimed] or content.values
    effects = {(each.resource, each.key): each for each in scenario.effects}
    found = []
    for resource in content.resources:
        for spec in specs:
            place = (resource.id, spec.key)
            if (effect := effects.get(place)) and effect.final(spec) is not None:
                levels = _levels(spec, resource.claimed.get(spec.key), calculated.get(place), effect, scenario)
                ending = approved.get(place) if approved and spec.claimed else None
                found.append(Waterfall(resource, spec, _ended(list(_moves(levels)), ending)))
    return found


def _levels(
    spec: ValueSpec, claimed: Decimal | None, calculated: float | None, effect: Effect, scenario: ScenarioRecord
) -> Iterator[Step]:
    start: list[tuple[Kind, Decimal | float | None]] = [
        ("claimed", claimed),
        ("calculated", calculated),
        ("recalculated", effect.figures[0]),
    ]
    yield from (Step(kind, _LABELS[kind], spec.rounded(figure), None) for kind, figure in start if figure is not None)
    for number, (change, figure) in enumerate(zip(scenario.changes, effect.figures[1:], strict=True), 1):
        if figure is not None:
            yield Step("change", change.reason, spec.rounded(figure), None, number)


def _moves(levels: Iterator[Step]) -> Iterator[Step]:
    """The first is a total. Of the rest, those that move nothing are left out."""
    yield (last := next(levels))
    for level in levels:
        if level.value != last.value:
            yield level._replace(move=level.value - last.value)
        last = level


def _ended(steps: list[Step], approved: Decimal | None) -> list[Step]:
    left = steps[-1].value
    if approved != left:
        steps = [*steps, Step("scenario", _LABELS["scenario"], left, None)]
    if approved is None:
        return steps
    rest = [Step("other", _LABELS["other"], approved, approved - left)] if approved != left else []
    return [*steps, *rest, Step("approved", _LABELS["approved"], approved, None)]
