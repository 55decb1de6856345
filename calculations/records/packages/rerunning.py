"""Running one calculation again, and holding the result against the one on record."""

import csv
import hashlib
import io
from collections.abc import Iterable, Sequence
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any, NamedTuple

from calculations import ENGINE_VERSION
from calculations.corrections import RELEASES, Correction, corrections_since
from calculations.engine import calculate
from calculations.findings import errors_among
from calculations.first_results import as_it_ran
from calculations.records.canonical import canonical, digest
from calculations.records.packages import layout
from calculations.records.packages.archive import Fault
from calculations.records.packages.differences import TABLES_OF_MESSAGES, difference, table_difference
from calculations.records.packages.layout import CalculationPaths
from calculations.records.packages.reading import Package
from calculations.records.packages.report import Check, Report
from calculations.records.revision import FileRecord
from calculations.results import Result, Values
from calculations.spreadsheets import write_table


class Rerun(NamedTuple):
    stored: Result
    fresh: Result
    corrections: list[Correction]
    """Those that came after the stored result, and cover its request."""


class Reruns:
    """`folder` is empty and its own. Only the files that a request names are unpacked, and only there."""

    def __init__(self, package: Package, folder: Path, report: Report, check: Check) -> None:
        self.package, self.archive, self.folder = package, package.archive, folder
        self.report, self.check = report, check
        self.done: dict[CalculationPaths, Rerun] = {}
        (folder / layout.CALCULATIONS).mkdir()

    def request_at(self, paths: CalculationPaths) -> Values:
        return self.package.request_at(paths)

    def of_certified(self, paths: CalculationPaths, request_sha256: str, files: Iterable[FileRecord]) -> Rerun | None:
        request = self.request_at(paths)
        if digest(named := canonical(request)) != request_sha256:
            raise Fault(paths.request, "is not the request that is on record")
        if paths.result not in self.archive:
            self.report.notes.append(f"The portal had no result for {paths.request}, so nothing rests on it.")
            return None
        if (redaction := self.package.manifest.redaction) and paths.name in redaction.carried:
            stored = self.archive.record(paths.result, Result)
            return Rerun(stored, stored, [])
        if paths not in self.done:
            for file in files:
                if file.sha256 in named:
                    self.archive.unpack(file.path, self.folder)
            self.run(paths, request)
        return self.done[paths]

    def run(self, paths: CalculationPaths, request: Values) -> Rerun:
        stored = self.archive.record(paths.result, Result)
        fresh = self.calculate(paths, as_it_ran(request, stored))
        corrections = corrections_since(stored.engine_version, request)
        self.done[paths] = Rerun(stored, fresh.model_copy(update={"tables": {}}), corrections)
        if self.agree(paths, stored, fresh, corrections):
            if difference([step.value for step in stored.steps], [step.value for step in fresh.steps]):
                self.report.notes.append(f"{paths.result} recomputes by other steps; `mvportal calc` shows today's.")
            for name, table in fresh.tables.items():
                if name not in TABLES_OF_MESSAGES and (found := self._table_difference(paths.table(name), table)):
                    self._fail(paths.table(name), found, stored, corrections)
        return self.done[paths]

    def calculate(self, paths: CalculationPaths, request: Values) -> Result:
        try:
            return calculate(request, self.folder / layout.CALCULATIONS, root=self.folder)
        except Exception as fault:
            raise Fault(paths.request, f"could not be run ({type(fault).__name__}: {fault})") from fault

    def agree(self, paths: CalculationPaths, stored: Result, fresh: Result, corrections: Sequence[Correction]) -> bool:
        """If they do not, that is a problem, which the corrections explain if there are any."""
        if fresh.refused and not stored.refused:
            found: str | None = f"its input is refused: {errors_among(fresh.findings)[0].message.rstrip('.')}"
        elif fresh.values and not stored.values:
            found = "it has no values, and its request gives some"
            corrections = corrections if stored.refused else ()
        else:
            found = difference(stored.values, fresh.values)
        if found:
            self._fail(paths.result, found, stored, corrections)
        return not found

    def _fail(self, where: str, found: str, stored: Result, corrections: Sequence[Correction]) -> None:
        engine, manifest = stored.engine_version, self.package.manifest
        engines = f" (engine {engine} made it, and this is engine {ENGINE_VERSION})" if engine != ENGINE_VERSION else ""
        own = manifest.software if engine == manifest.engine_version else f"the last with engine {engine}"
        release = RELEASES.get(engine, own) if corrections else ""
        self.check.fail(where, f"does not recompute: {found}{engines}", corrections=corrections, reproduced_by=release)

    def _table_difference(self, path: str, table: Any) -> str | None:
        if path not in self.archive:
            return None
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
