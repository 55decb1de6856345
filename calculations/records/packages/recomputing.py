"""Running every calculation again, on the package's files and with the parameters of its day."""

import csv
import hashlib
import io
from collections.abc import Iterable
from decimal import Decimal
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any

from pydantic import RootModel

from calculations import ENGINE_VERSION
from calculations.engine import calculate
from calculations.findings import errors_among
from calculations.records.canonical import canonical, digest
from calculations.records.figures import parts_of, valuation_request
from calculations.records.packages import layout
from calculations.records.packages.archive import Fault
from calculations.records.packages.differences import difference, table_difference
from calculations.records.packages.layout import CalculationPaths
from calculations.records.packages.reading import Filed, Package
from calculations.records.packages.report import Comparison, Report
from calculations.records.packages.schema import Annex
from calculations.records.revision import FileRecord, ResourceRecord
from calculations.results import Result, Values
from calculations.rulebooks.kinds import ValueSpec
from calculations.spreadsheets import write_table
from calculations.wording import counted

_Request = RootModel[Values]


class Recomputation:
    """`folder` is empty and its own. Only the files that a request names are unpacked, and only there."""

    def __init__(self, package: Package, folder: Path, report: Report) -> None:
        self.package, self.archive, self.folder, self.report = package, package.archive, folder, report
        self.check = report.check("Calculations")
        self.fresh: dict[CalculationPaths, Result] = {}
        (folder / layout.CALCULATIONS).mkdir()

    def run(self) -> None:
        for filed in self.package.revisions:
            self._revision(filed)
        for path, annex in self.package.annexes.items():
            with self.check.noting_faults():
                self._annex(path, annex)
        self.check.summary = f"{counted(len(self.fresh), 'calculation')} run again, with the results on record."

    def _revision(self, filed: Filed) -> None:
        results = {}
        for record in filed.content.calculations:
            if record.id and record.request:
                with self.check.noting_faults():
                    paths = CalculationPaths(record.id)
                    if result := self._rerun(paths, digest(canonical(record.request)), record.files):
                        results[record.id] = result
        rows = []
        for resource in filed.content.resources:
            with self.check.noting_faults():
                values = self._value(filed, resource, results)
                rows += [self._row(filed, resource, spec, spec.calculated_in(values)) for spec in filed.content.values]
        if rows:
            outcome = filed.decisions[-1].outcome.replace("_", ", ") if filed.decisions else "not decided"
            columns = ["Resource", "Value", "Claimed", "Recomputed", "Approved"]
            self.report.comparisons.append(Comparison(title=f"{filed}: {outcome}", columns=columns, rows=rows))

    def _value(self, filed: Filed, resource: ResourceRecord, results: dict[int, Result]) -> Values:
        """From the recomputed results, and not from the parts that the stored request repeats."""
        parts = parts_of(filed.content, resource, results)
        if not parts or not filed.content.valuation:
            return {}
        paths, request = filed.paths.valuation(resource.id), valuation_request(filed.content, resource, parts)
        fresh = self.fresh[paths] = self._calculate(paths, request)
        if found := difference(self.archive.record(paths.request, _Request).root, request):
            self.check.fail(paths.request, f"does not follow from the revision: {found}")
        self._compare(paths, self.archive.record(paths.result, Result), fresh)
        return fresh.values

    def _row(self, filed: Filed, resource: ResourceRecord, spec: ValueSpec, recomputed: float | None) -> list[str]:
        approved = None
        for decision in filed.decisions:
            for value in decision.values:
                if (value.resource, value.key) == (resource.id, spec.key):
                    approved = value.approved
                    name = f"{spec.label} of {resource.name}"
                    if value.calculated is not None and (found := difference(value.calculated, recomputed, name)):
                        self.check.fail(filed.paths.decisions, f"rests on another figure: {found}")
        if spec.claimed and approved is not None and recomputed is not None and approved > spec.rounded(recomputed):
            self.report.notes.append(f"{filed}: {spec.label} of {resource.name} was approved above its calculation.")
        return [resource.name, spec.label, *_shown(spec, spec.among(resource.claimed), recomputed, approved)]

    def _annex(self, path: str, annex: Annex) -> None:
        results = {
            number: self._rerun(CalculationPaths(number), sha256, annex.files)
            for number, sha256 in annex.requests.items()
        }
        rows = []
        for figure in annex.figures:
            spec, result = figure.spec, results.get(figure.calculation)
            recomputed = _at(result.values if result else {}, figure.place)
            if figure.recorded != (None if recomputed is None else spec.rounded(recomputed)):
                self.check.fail(path, f"has a {spec.label} for {figure.resource} that does not recompute")
            rows.append([figure.resource, spec.label, *_shown(spec, figure.before, recomputed, figure.recorded)])
        if rows:
            columns = ["Resource", "Value", "Before", "Recomputed", "On record"]
            self.report.comparisons.append(Comparison(title=annex.title, columns=columns, rows=rows))

    def _rerun(self, paths: CalculationPaths, request_sha256: str, files: Iterable[FileRecord]) -> Result | None:
        request = self.archive.record(paths.request, _Request).root
        if digest(canonical(request)) != request_sha256:
            raise Fault(paths.request, "is not the request that is on record")
        if paths.result not in self.archive:
            self.report.notes.append(f"The portal had no result for {paths.request}, so nothing rests on it.")
            return None
        if paths not in self.fresh:
            named = canonical(request)
            for file in files:
                if file.sha256 in named:
                    self.archive.unpack(file.path, self.folder)
            stored, fresh = self.archive.record(paths.result, Result), self._calculate(paths, request)
            self.fresh[paths] = fresh.model_copy(update={"tables": {}})
            self._compare(paths, stored, fresh)
        return self.fresh[paths]

    def _calculate(self, paths: CalculationPaths, request: Values) -> Result:
        try:
            return calculate(request, self.folder / layout.CALCULATIONS, root=self.folder)
        except Exception as fault:
            raise Fault(paths.request, f"could not be run ({type(fault).__name__}: {fault})") from fault

    def _compare(self, paths: CalculationPaths, stored: Result, fresh: Result) -> None:
        if fresh.refused and not stored.refused:
            found: str | None = f"its input is refused: {errors_among(fresh.findings)[0].message.rstrip('.')}"
        elif fresh.values and not stored.values:
            found = "it has no values, and its request gives some"
        else:
            found = difference(stored.values, fresh.values)
        if found:
            engines = f" (engine {stored.engine_version} made it, and this is engine {ENGINE_VERSION})"
            remark = engines if stored.engine_version != ENGINE_VERSION else ""
            self.check.fail(paths.result, f"does not recompute: {found}{remark}")
            return
        if difference([step.value for step in stored.steps], [step.value for step in fresh.steps]):
            self.report.notes.append(f"{paths.result} recomputes by other steps; `mvportal calc` shows today's.")
        for name, table in fresh.tables.items():
            if paths.table(name) in self.archive and (found := self._table_difference(paths.table(name), table)):
                self.check.fail(paths.table(name), f"does not recompute: {found}")

    def _table_difference(self, path: str, table: Any) -> str | None:
        with TemporaryFile(dir=self.folder) as binary, io.TextIOWrapper(binary, "utf-8", newline="") as fresh:
            write_table(fresh, table)
            fresh.seek(0)
            if hashlib.file_digest(binary, "sha256").hexdigest() == self.package.sha256(path):
                return None
            fresh.seek(0)
            with self.archive.open(path) as member:
                try:
                    return table_difference(io.TextIOWrapper(member, "utf-8", newline=""), fresh)
                except csv.Error:
                    return "it is not a CSV table"


def _at(values: Any, place: list[str | int]) -> float | None:
    try:
        for key in place:
            values = values[key]
    except (LookupError, TypeError):
        return None
    return values if isinstance(values, int | float) else None


def _shown(spec: ValueSpec, *figures: float | Decimal | None) -> list[str]:
    return ["—" if figure is None else spec.show(figure) for figure in figures]
