"""Running every calculation again, on the package's files and with the parameters of its day.

A correction of the engine can explain why a stored result is not today's. It never explains why two stored records
disagree, so those are held against each other, and not against today's figures.
"""

from decimal import Decimal
from pathlib import Path
from typing import Any

from calculations import first_engine
from calculations.records.canonical import canonical, digest
from calculations.records.figures import parts_of, valuation_request
from calculations.records.packages.differences import difference
from calculations.records.packages.layout import CalculationPaths
from calculations.records.packages.reading import Filed, Package
from calculations.records.packages.report import Comparison, Report
from calculations.records.packages.rerunning import Rerun, Reruns
from calculations.records.packages.scenarios import check_scenarios
from calculations.records.packages.schema import Annex
from calculations.records.revision import ResourceRecord
from calculations.results import Result, Values
from calculations.rulebooks.kinds import ValueSpec
from calculations.wording import counted


class Recomputation:
    """`folder` is empty and its own."""

    def __init__(self, package: Package, folder: Path, report: Report) -> None:
        self.package, self.report, self.check = package, report, report.check("Calculations")
        self.reruns = Reruns(package, folder, report, self.check)

    def run(self) -> None:
        for filed in self.package.revisions:
            self._revision(filed)
        for path, annex in self.package.annexes.items():
            with self.check.noting_faults():
                self._annex(path, annex)
        self.check.summary = f"{counted(len(self.reruns.done), 'calculation')} run again, with the results on record."

    def _revision(self, filed: Filed) -> None:
        reruns = {}
        for record in filed.content.calculations:
            if record.id and record.request:
                with self.check.noting_faults():
                    paths, sha256 = CalculationPaths(record.id), digest(canonical(record.request))
                    if rerun := self.reruns.of_certified(paths, sha256, record.files):
                        reruns[record.id] = rerun
        rows = []
        for resource in filed.content.resources:
            with self.check.noting_faults():
                stored, fresh = self._value(filed, resource, reruns)
                rows += [self._row(filed, resource, spec, stored, fresh) for spec in filed.content.values]
        outcome = filed.decisions[-1].outcome.replace("_", ", ") if filed.decisions else "not decided"
        self._show(f"{filed}: {outcome}", ["Resource", "Value", "Claimed", "Recomputed", "Approved"], rows)
        check_scenarios(filed, {number: each.stored for number, each in reruns.items()}, self.reruns)

    def _value(self, filed: Filed, resource: ResourceRecord, reruns: dict[int, Rerun]) -> tuple[Values, Values]:
        """The resource's values on record, and those that follow from the recomputed results."""
        content, paths = filed.content, filed.paths.valuation(resource.id)
        parts = parts_of(content, resource, {number: each.stored for number, each in reruns.items()})
        if not parts or not content.valuation:
            return {}, {}
        request = valuation_request(content, resource, parts)
        if found := difference(self.reruns.request_at(paths), request):
            self.check.fail(paths.request, f"does not follow from the revision: {found}")
        valued = self.reruns.run(paths, request)
        self._require_as_first_valued(paths, request, valued.stored)
        fresh_parts = parts_of(content, resource, {number: each.fresh for number, each in reruns.items()})
        if not fresh_parts:
            return valued.stored.values, {}
        fresh = self.reruns.calculate(paths, valuation_request(content, resource, fresh_parts))
        if not difference(valued.stored.values, valued.fresh.values):
            counting = (reruns[each.id] for each in content.calculations_of(resource) if each.id and each.counts)
            self.reruns.agree(paths, valued.stored, fresh, [one for each in counting for one in each.corrections])
        return valued.stored.values, fresh.values

    def _require_as_first_valued(self, paths: CalculationPaths, request: Values, stored: Result) -> None:
        """Engine 1's valuations are still at hand, so here no correction need be taken on trust."""
        if stored.engine_version != first_engine.VERSION or request["method"] not in first_engine.METHODS:
            return
        if found := difference(stored.values, first_engine.result_of(request)["values"]):
            self.check.fail(paths.result, f"is not what engine {first_engine.VERSION} gives: {found}")

    def _row(self, filed: Filed, resource: ResourceRecord, spec: ValueSpec, stored: Values, fresh: Values) -> list[str]:
        on_record, approved, name = spec.calculated_in(stored), None, f"{spec.label} of {resource.name}"
        for value in (value for decision in filed.decisions for value in decision.values):
            if (value.resource, value.key) == (resource.id, spec.key):
                approved = value.approved
                if value.calculated is not None and (found := difference(value.calculated, on_record, name)):
                    self.check.fail(filed.paths.decisions, f"rests on another figure: {found}")
        if spec.claimed and approved is not None and on_record is not None and approved > spec.rounded(on_record):
            self.report.notes.append(f"{filed}: {name} was approved above its calculation.")
        figures = (spec.among(resource.claimed), spec.calculated_in(fresh), approved, on_record)
        return [resource.name, spec.label, *_shown(spec, *figures)]

    def _annex(self, path: str, annex: Annex) -> None:
        reruns = {
            number: self.reruns.of_certified(CalculationPaths(number), sha256, annex.files)
            for number, sha256 in annex.requests.items()
        }
        rows = []
        for figure in annex.figures:
            spec, rerun = figure.spec, reruns.get(figure.calculation)
            stored = _at(rerun.stored.values if rerun else {}, figure.place)
            fresh = _at(rerun.fresh.values if rerun else {}, figure.place)
            if figure.recorded != (None if stored is None else spec.rounded(stored)):
                self.check.fail(path, f"has a {spec.label} for {figure.resource} that does not recompute")
            rows.append([figure.resource, spec.label, *_shown(spec, figure.before, fresh, figure.recorded)])
        if rows:
            columns = ["Resource", "Value", "Before", "Recomputed", "On record"]
            self.report.comparisons.append(Comparison(title=annex.title, columns=columns, rows=rows))

    def _show(self, title: str, columns: list[str], rows: list[list[str]]) -> None:
        """Each row ends with the figure as first calculated, which is shown only if one is not the recomputed one."""
        if any(row[-1] != row[columns.index("Recomputed")] for row in rows):
            columns = [*columns, "Calculated then"]
        if rows:
            shown = [row[: len(columns)] for row in rows]
            self.report.comparisons.append(Comparison(title=title, columns=columns, rows=shown))


def _at(values: Any, place: list[str | int]) -> float | None:
    try:
        for key in place:
            values = values[key]
    except (LookupError, TypeError):
        return None
    return values if isinstance(values, int | float) else None


def _shown(spec: ValueSpec, *figures: float | Decimal | None) -> list[str]:
    return ["—" if figure is None else spec.show(figure) for figure in figures]
