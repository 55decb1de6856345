"""A scenario on a whole submission: changes to its calculations, followed through to each resource's values."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from typing import Any, Literal

from calculations import ENGINE_VERSION
from calculations.engine import calculate
from calculations.records.canonical import canonical
from calculations.records.figures import parts_of, valuation_request
from calculations.records.revision import CalculationRecord, Content, Record, ResourceRecord
from calculations.results import Result, Values
from calculations.rulebooks.kinds import ValueSpec


class ChangeRecord(Record):
    analysis: int
    """Whose calculation it changes."""
    terms: Values
    """As the method `scenario` takes a change."""
    words: str
    """What it does, for people."""
    answer: Any = None
    """For a change of an input: the new value as a provider would have answered."""

    @property
    def reason(self) -> str:
        return str(self.terms["reason"])

    @property
    def table(self) -> str | None:
        return next((self.terms[action]["table"] for action in ("leave_out", "set") if action in self.terms), None)

    @property
    def subject(self) -> str:
        """The request's name for the table or the input that it changes."""
        return self.table or str(self.terms["input"]["name"])


class Effect(Record):
    """One of a resource's values, all along a scenario."""

    resource: int
    key: str
    figures: list[float | None]
    """Before any change, and then after each."""

    def final(self, spec: ValueSpec) -> Decimal | None:
        """None where no change moves the value by as much as its last place."""
        rounded = [None if figure is None else spec.rounded(figure) for figure in self.figures]
        return rounded[-1] if len(set(rounded)) > 1 else None


class ScenarioRecord(Record):
    """A scenario as a decision adopted it. The decision's entry in the history holds its hash, as `scenario`."""

    format: Literal[1] = 1
    title: str
    engine_version: str = ENGINE_VERSION
    changes: list[ChangeRecord]
    calculations: dict[int, int]
    """By analysis, the id of the calculation that made its changes."""
    effects: list[Effect]

    def as_text(self) -> str:
        return canonical(self.model_dump(mode="json"))

    def finals(self, content: Content) -> Iterator[tuple[ResourceRecord, ValueSpec, Decimal]]:
        """The claimed values that it moves, each as it leaves it. A reduction that adopts it approves no more."""
        effects = {(each.resource, each.key): each for each in self.effects}
        for resource in content.resources:
            for spec in content.values:
                effect = effects.get((resource.id, spec.key))
                if spec.key in resource.claimed and effect and (final := effect.final(spec)) is not None:
                    yield resource, spec, final if spec.signed else max(final, spec.rounded(0))


def requests_of(content: Content, changes: Sequence[ChangeRecord]) -> Iterator[tuple[CalculationRecord, Values]]:
    """Each calculation that the scenario changes, with the request that makes its changes."""
    for record in content.calculations:
        if record.request and (own := [each.terms for each in changes if each.analysis == record.analysis]):
            yield record, {"method": "scenario", "request": record.request, "changes": own}


def effects_of(
    content: Content, changes: Sequence[ChangeRecord], results: Mapping[int, Result], tried: Mapping[int, Result]
) -> list[Effect]:
    """`results` are the submission's, by calculation, and `tried` those of `requests_of`, by analysis."""
    ids = {record.analysis: record.id or 0 for record in content.calculations}
    stage = dict(results) | {ids[analysis]: _holding(result.values["before"]) for analysis, result in tried.items()}
    stages, made = [stage], Counter[int]()
    for change in changes:
        values = tried[change.analysis].values["changes"][made[change.analysis]]
        made[change.analysis] += 1
        stages.append(stages[-1] | {ids[change.analysis]: _holding(values)})
    return [effect for resource in content.resources for effect in _of_resource(content, resource, stages)]


def _holding(values: Values) -> Result:
    return Result(method="scenario", values={name: value for name, value in values.items() if name != "reason"})


def _of_resource(content: Content, resource: ResourceRecord, stages: list[dict[int, Result]]) -> list[Effect]:
    along: list[Values] = []
    before: list[Values] | None = None
    for stage in stages:
        parts = parts_of(content, resource, stage)
        if along and parts == before:
            along.append(along[-1])
        elif parts and content.valuation:
            along.append(calculate(valuation_request(content, resource, parts)).values)
        else:
            # A resource that has lost its last row is worth nothing, which is not the same as having no value.
            along.append(dict.fromkeys(along[0], 0.0) if along and parts == [] else {})
        before = parts
    return [
        Effect(resource=resource.id, key=spec.key, figures=[spec.calculated_in(values) for values in along])
        for spec in content.values
    ]
