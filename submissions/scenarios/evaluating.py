"""A scenario with its results."""

from collections import Counter
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from calculations.findings import Finding, error, errors_among
from calculations.records.canonical import canonical
from calculations.records.revision import ResourceRecord
from calculations.records.scenarios import ChangeRecord, ScenarioRecord, effects_of, requests_of
from calculations.records.waterfalls import Waterfall, waterfalls
from calculations.results import Result
from calculations.rulebooks.kinds import ValueSpec
from mvportal.jobs.models import Job
from submissions.dossiers import Dossier
from submissions.models import Calculation
from submissions.scenarios.models import Adoption, Change, Scenario


class TriedChange(NamedTuple):
    change: Change
    rows: int | None
    """How many it changed."""
    findings: list[Finding]


@dataclass
class Evaluation:
    scenario: Scenario
    dossier: Dossier

    @cached_property
    def changes(self) -> list[Change]:
        return list(self.scenario.changes.all())

    @property
    def records(self) -> list[ChangeRecord]:
        return [change.record for change in self.changes]

    @property
    def words(self) -> list[str]:
        """All that its author wrote."""
        return [self.scenario.title, *(text for each in self.records for text in (each.reason, each.words))]

    @cached_property
    def adoption(self) -> Adoption | None:
        return self.scenario.adoptions.last() if self.scenario.is_adopted else None

    @cached_property
    def calculations(self) -> dict[int, Calculation | None]:
        """By analysis. None where the draft, or the engine, has changed since it was run."""
        held = self.scenario.calculations.select_related("job")
        usable = {each.request_json: each for each in held if not (self.scenario.is_open and each.from_earlier_engine)}
        requests = requests_of(self.dossier.content, self.records)
        return {record.analysis: usable.get(canonical(request)) for record, request in requests}

    @cached_property
    def results(self) -> dict[int, Result]:
        return {analysis: each.result for analysis, each in self.calculations.items() if each and each.result}

    @property
    def outdated(self) -> bool:
        return not all(self.calculations.values())

    @property
    def failed(self) -> bool:
        return any(each and each.failed for each in self.calculations.values())

    @property
    def job(self) -> Job | None:
        """One that it is waiting for."""
        waited_for = [*self.calculations.values(), *(each.calculation for each in self.dossier.workings)]
        return next((each.job for each in waited_for if each and each.pending), None)

    @property
    def pending(self) -> bool:
        return self.job is not None

    @cached_property
    def tried(self) -> list[TriedChange]:
        found, made = [], Counter[int]()
        for change in self.changes:
            analysis = change.record.analysis
            found.append(self._tried(change, f"changes.{made[analysis]}"))
            made[analysis] += 1
        return found

    def _tried(self, change: Change, place: str) -> TriedChange:
        analysis = change.record.analysis
        if analysis not in self.calculations:
            gone = error("calculation_gone", "Its calculation has been removed from the draft, or lacks an input.")
            return TriedChange(change, None, [gone])
        if not (result := self.results.get(analysis)):
            return TriedChange(change, None, [])
        own = [each.model_copy(update={"where": None}) for each in result.findings if each.where == place]
        if errors_among(own):
            own += [each for each in errors_among(result.findings) if each.where != place]
        rows = next((step.inputs.get("rows") for step in result.steps if step.where == place), None)
        return TriedChange(change, rows, own)

    @cached_property
    def findings(self) -> list[Finding]:
        """What the calculations find with the changes made, and did not find without them."""
        known = {(each.code, each.message) for result in self.dossier.results.values() for each in result.findings}
        placed = {(each.code, each.message) for tried in self.tried for each in tried.findings}
        found = (each for result in self.results.values() for each in result.findings)
        return [each for each in found if (each.code, each.message) not in known | placed]

    @cached_property
    def record(self) -> ScenarioRecord | None:
        """None until every change has been made."""
        if self.adoption:
            return self.adoption.record
        results = [self.results.get(record.analysis) for record in self.records]
        if not results or not all(result and not result.refused for result in results) or self.pending:
            return None
        return ScenarioRecord(
            title=self.scenario.title,
            changes=self.records,
            calculations={analysis: each.pk for analysis, each in self.calculations.items() if each},
            effects=effects_of(self.dossier.content, self.records, self.dossier.results, self.results),
        )

    @cached_property
    def waterfalls(self) -> list[Waterfall]:
        if self.adoption:
            return self.adoption.waterfalls
        lines = self.dossier.lines
        calculated = {(line.resource.id, each.spec.key): each.calculated for line in lines for each in line.figures}
        return waterfalls(self.dossier.content, self.record, calculated) if self.record else []

    @property
    def unvalued(self) -> list[ResourceRecord]:
        """The resources that have a value without the changes, and to which the rules give none with them."""
        effects = self.record.effects if self.record else []
        lost = {each.resource for each in effects if each.figures[0] is not None and each.figures[-1] is None}
        return [resource for resource in self.dossier.content.resources if resource.id in lost]

    @property
    def finals(self) -> list[tuple[ResourceRecord, ValueSpec, Decimal]]:
        return list(self.record.finals(self.dossier.content)) if self.record else []

    @property
    def reduces(self) -> bool:
        return any(final < resource.claimed[spec.key] for resource, spec, final in self.finals)
