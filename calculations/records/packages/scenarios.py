"""Recomputing the scenarios that decisions adopted, and holding each reduction against its own."""

from collections.abc import Mapping

from calculations.corrections import RELEASES, corrections_since
from calculations.records.canonical import canonical, digest
from calculations.records.packages.archive import Fault
from calculations.records.packages.differences import difference
from calculations.records.packages.layout import CalculationPaths
from calculations.records.packages.reading import Filed
from calculations.records.packages.report import Comparison
from calculations.records.packages.rerunning import Reruns
from calculations.records.packages.schema import DecisionRecord
from calculations.records.scenarios import ScenarioRecord, effects_of, requests_of
from calculations.records.waterfalls import waterfalls
from calculations.results import Result

_DECIDING = ("approve", "reduce", "deny")


def check_scenarios(filed: Filed, results: Mapping[int, Result], reruns: Reruns) -> None:
    """`results` are the revision's, as they are on record."""
    package = reruns.package
    entries = [
        entry
        for entry in package.entries(filed.chain)
        if entry.action in _DECIDING and entry.detail.get("revision") == filed.paths.number
    ]
    for ordinal, (decision, entry) in enumerate(zip(filed.decisions, entries, strict=False), 1):
        path = filed.paths.scenario(ordinal)
        if "scenario" in entry.detail or path in package.manifest.members:
            with reruns.check.noting_faults():
                if package.sha256(path) != entry.detail.get("scenario"):
                    raise Fault(path, "is not the scenario that the history records")
                scenario = package.archive.record(path, ScenarioRecord)
                _recompute(path, scenario, filed, results, reruns)
                _require_followed(path, scenario, filed, decision)
                reruns.report.comparisons.append(_shown(scenario, filed, decision))


def _recompute(
    path: str, scenario: ScenarioRecord, filed: Filed, results: Mapping[int, Result], reruns: Reruns
) -> None:
    """Its requests are made again from what the officer signed, so it cannot rest on other files or inputs."""
    tried = {}
    for record, request in requests_of(filed.content, scenario.changes):
        paths = CalculationPaths(scenario.calculations[record.analysis])
        rerun = reruns.of_certified(paths, digest(canonical(request)), record.files)
        if rerun is None or rerun.stored.refused:
            raise Fault(path, f"rests on {paths.request}, which has no result")
        tried[record.analysis] = rerun.stored
    effects = effects_of(filed.content, scenario.changes, results, tried)
    stored, fresh = ([each.model_dump() for each in listed] for listed in (scenario.effects, effects))
    if found := difference(stored, fresh, "effects"):
        engine = scenario.engine_version
        corrections = corrections_since(engine, {"method": filed.content.valuation})
        release = RELEASES.get(engine, f"the last with engine {engine}") if corrections else ""
        reruns.check.fail(path, f"does not recompute: {found}", corrections=corrections, reproduced_by=release)


def _require_followed(path: str, scenario: ScenarioRecord, filed: Filed, decision: DecisionRecord) -> None:
    approved = {(value.resource, value.key): value.approved for value in decision.values}
    for resource, spec, final in scenario.finals(filed.content):
        if (value := approved.get((resource.id, spec.key))) is None or value > final:
            raise Fault(path, f"gives {resource.name} a {spec.label} of {spec.show(final)}, which the decision exceeds")


def _shown(scenario: ScenarioRecord, filed: Filed, decision: DecisionRecord) -> Comparison:
    calculated = {(value.resource, value.key): value.calculated for value in decision.values}
    approved = {(value.resource, value.key): value.approved for value in decision.values}
    rows = [
        [
            "" if position else f"{resource.name}: {spec.label}",
            f"{step.change}. {' '.join(step.label.split())}" if step.change else step.label,
            "" if step.move is None else spec.show_move(step.move),
            spec.show(step.value),
        ]
        for resource, spec, steps in waterfalls(filed.content, scenario, calculated, approved)
        for position, step in enumerate(steps)
    ]
    title = f"{filed}: the scenario “{scenario.title}”"
    return Comparison(title=title, columns=["Value", "Step", "Move", "Leaves"], rows=rows)
