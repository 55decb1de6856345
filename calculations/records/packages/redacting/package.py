"""From a whole package to a redacted one, in the same layout."""

import io
from pathlib import Path

from calculations.engine import calculate
from calculations.first_results import as_it_ran
from calculations.records.canonical import canonical, digest
from calculations.records.figures import parts_of, valuation_request
from calculations.records.history import Entry
from calculations.records.packages import layout
from calculations.records.packages.layout import CalculationPaths
from calculations.records.packages.reading import Filed, Package
from calculations.records.packages.redacting.requests import Requests
from calculations.records.packages.redacting.tables import NotRedacted
from calculations.records.packages.redacting.tokens import Tokens
from calculations.records.packages.schema import Annex, Contents, Link, Redaction
from calculations.records.packages.writing import PackageWriter, readable_json
from calculations.records.revision import Answer, CalculationRecord, Content, FileRecord, ResourceRecord
from calculations.records.same_figures import same_figures
from calculations.results import Result, Values
from calculations.rulebooks.loader import rulebook
from calculations.spreadsheets import write_table

LEFT_OUT = [
    "the answers, titles and supporting documents",
    "the PDFs",
    "the reasons, findings and scenarios of decisions",
    "the text of the history",
    "an audit's reasons, notes, records and photographs",
    "the columns that no calculation uses",
]


def resource_label(resource: int) -> str:
    return f"Resource {resource}"


class Redactor:
    """Each calculation is run on its redacted files. One that then gives other figures keeps only its own figures."""

    def __init__(self, package: Package, writer: PackageWriter, key: bytes, folder: Path) -> None:
        self.package, self.writer = package, writer
        programme = package.revisions[0].content.programme
        names = {each.name: resource_label(each.id) for filed in package.revisions for each in filed.content.resources}
        self.tokens = Tokens(key, programme, names)
        self.requests = Requests(package.archive, self.tokens, rulebook(programme), folder / "whole", folder / "copies")
        self.done: dict[int, tuple[Values, list[FileRecord], Result]] = {}
        self.carried: dict[int, str] = {}

    def write(self, title: str) -> Contents:
        """All but the index, and the manifest."""
        for filed in self.package.revisions:
            self._revision(filed)
        for path, annex in self.package.annexes.items():
            self.writer.add(path, canonical(self._annex(annex).model_dump(mode="json")).encode())
        for chain, links in self.package.histories.items():
            sealed = (
                Link(hash=each.hash, entry=each.entry.sealed if isinstance(each.entry, Entry) else each.entry)
                for each in links
            )
            self.writer.add(
                layout.history_path(chain), "".join(f"{canonical(each.model_dump())}\n" for each in sealed).encode()
            )
        contents = {name: getattr(self.package.manifest, name) for name in Contents.model_fields}
        return Contents(**contents | {"title": title, "redaction": Redaction(left_out=LEFT_OUT, carried=self.carried)})

    def _revision(self, filed: Filed) -> None:
        paths, whole = filed.paths, filed.content
        calculations = list(map(self._record, whole.calculations))
        changed = {"title": whole.reference, "sections": [], "calculations": calculations}
        content = whole.model_copy(update=changed | {"resources": list(map(self._resource, whole.resources))})
        self.writer.add(paths.content, content.as_text().encode())
        self.writer.add(paths.certification, readable_json(filed.certification))
        bare = {"reason": "", "inadequacies": [], "findings": []}
        self.writer.add(paths.decisions, readable_json([each.model_copy(update=bare) for each in filed.decisions]))
        for resource in content.resources:
            self._valuation(content, resource, paths.valuation(resource.id))

    def _record(self, record: CalculationRecord) -> CalculationRecord:
        if record.id and record.request and (done := self._calculation(record.id)):
            return record.model_copy(update={"answers": [], "request": done[0], "files": done[1]})
        return record.model_copy(update={"answers": [], "request": None, "files": [], "id": None})

    def _resource(self, resource: ResourceRecord) -> ResourceRecord:
        def bare(answers: list[Answer]) -> list[Answer]:
            return [Answer(key=each.key, label=each.label, value=self.tokens.within(each.value)) for each in answers]

        changed = {"details": bare(resource.details), "answers": bare(resource.answers)}
        return resource.model_copy(update=changed | {"name": resource_label(resource.id)})

    def _valuation(self, content: Content, resource: ResourceRecord, paths: CalculationPaths) -> None:
        parts = parts_of(content, resource, {number: result for number, (*_, result) in self.done.items()})
        if parts and content.valuation and paths.result in self.package.archive:
            request = valuation_request(content, resource, parts)
            stored, fresh = self.package.archive.record(paths.result, Result), calculate(request)
            self.writer.add(paths.request, readable_json(request))
            self.writer.add(
                paths.result, readable_json(fresh if same_figures(stored, fresh) else self._figures_of(stored))
            )

    def _calculation(self, number: int) -> tuple[Values, list[FileRecord], Result] | None:
        """None for one that gave no figures."""
        paths, archive = CalculationPaths(number), self.package.archive
        if number in self.done or paths.result not in archive:
            return self.done.get(number)
        stored = archive.record(paths.result, Result)
        if stored.refused:
            return None
        try:
            request, files, result = self._run_redacted(self.package.request_at(paths), stored)
        except NotRedacted as why:
            request, files, result = {"method": stored.method}, [], self._figures_of(stored)
            self.carried[number] = str(why)
        self.writer.add(paths.request, readable_json(request))
        self.writer.add(paths.result, readable_json(result))
        for file in files:
            with (self.requests.copies / file.path).open("rb") as copy:
                self.writer.add(file.path, copy)
        for name, table in result.tables.items():
            text = io.StringIO(newline="")
            write_table(text, table)
            self.writer.add(paths.table(name), text.getvalue().encode())
        self.done[number] = request, files, result.model_copy(update={"tables": {}})
        return self.done[number]

    def _run_redacted(self, whole: Values, stored: Result) -> tuple[Values, list[FileRecord], Result]:
        request, files = self.requests.redacted(as_it_ran(whole, stored))
        result = calculate(request, self.requests.copies / layout.CALCULATIONS, root=self.requests.copies)
        if not same_figures(stored, result):
            raise NotRedacted("redacted copies of its files do not give the same figures")
        return request, files, result

    def _figures_of(self, stored: Result) -> Result:
        return Result(
            method=stored.method, values=self.tokens.within(stored.values), engine_version=stored.engine_version
        )

    def _annex(self, annex: Annex) -> Annex:
        done = {number: each for number in annex.requests if (each := self._calculation(number))}
        return Annex(
            name=annex.name,
            title=f"Annex {annex.name}",
            chain=annex.chain,
            files=list(dict.fromkeys(file for _, files, _ in done.values() for file in files)),
            requests={number: digest(canonical(request)) for number, (request, *_) in done.items()},
            figures=[
                each.model_copy(update={"resource": self.tokens.resource(each.resource)}) for each in annex.figures
            ],
        )
