"""The tables of a draft or a revision that can be looked into: uploads, results, and documents that are tables."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from django.urls import reverse

from calculations.records.canonical import canonical, digest
from calculations.records.revision import FileRecord, Record
from calculations.results import Values
from mvportal.accounts.models import User
from submissions.calculating.inputs import source_path
from submissions.dossiers import CalculationResult, Dossier, once_per_dossier
from submissions.evidence.documents import documents_for
from submissions.readouts import label_of

Form = Literal["rows", "readings"]
RESULT = "result"
_TABLES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".parquet", ".csv.gz")


class Recipe(Record):
    """All that a viewing copy is made from."""

    format: Literal[1] = 1
    """Of the copy. Raising it has every copy made anew."""
    form: Form
    type: str
    sources: list[Values]
    files: list[FileRecord]

    def as_text(self) -> str:
        return canonical(self.model_dump(mode="json"))

    @property
    def key(self) -> str:
        return digest(self.as_text())


@dataclass(frozen=True)
class Exhibit:
    dossier: Dossier
    name: str
    """Its name in an address."""
    label: str
    type: str
    """That of the question which asks for it, or `result`."""
    sources: list[Values]
    files: list[FileRecord]
    working: CalculationResult | None = None
    key: str = ""
    """Its name in the calculation's request, or among the result's tables."""

    @property
    def has_readings(self) -> bool:
        return self.type == "meter_file"

    @property
    def is_result(self) -> bool:
        return self.type == RESULT

    def recipe(self, form: Form) -> Recipe:
        return Recipe(form=form, type=self.type, sources=self.sources, files=self.files)

    def url(self, form: Form) -> str:
        return reverse(f"evidence:{form}", args=[self.dossier.submission, self.dossier.version, self.name])

    @property
    def rows_url(self) -> str:
        return self.url("rows")

    @property
    def readings_url(self) -> str:
        return self.url("readings")


@once_per_dossier
def exhibits_in(dossier: Dossier) -> list[Exhibit]:
    """Those of its calculations."""
    return [each for working in dossier.workings for each in (*_uploads(dossier, working), *_results(dossier, working))]


def exhibits_for(dossier: Dossier, user: User) -> list[Exhibit]:
    tables = dict.fromkeys(each.file for each in documents_for(dossier, user) if is_table(each.file))
    return [*exhibits_in(dossier), *(of_document(dossier, file) for file in tables)]


def is_table(file: FileRecord) -> bool:
    return file.name.lower().endswith(_TABLES)


def of_document(dossier: Dossier, file: FileRecord) -> Exhibit:
    return Exhibit(dossier, file.sha256, file.name, "table_file", [{"path": source_path(file)}], [file])


def _uploads(dossier: Dossier, working: CalculationResult) -> Iterator[Exhibit]:
    """Those that the portal supplied too, such as a library or the system's load."""
    record, offer = working.record, dossier.submission.book.methods.get(working.record.offer)
    files = {source_path(file): file for file in record.files}
    questions = {question.key: question for question in offer.inputs} if offer else {}
    for key, given in (record.request or {}).items():
        sources = given if isinstance(given, list) else [given]
        if sources and all(isinstance(source, dict) and source.get("path") in files for source in sources):
            question, supplied = questions.get(key), "meter_file" if key == "system_load" else "table_file"
            label, kind = (question.label, question.type) if question else (label_of(key), supplied)
            own = list(dict.fromkeys(files[source["path"]] for source in sources))
            yield Exhibit(dossier, f"{record.analysis}-{key}", label, kind, sources, own, working, key)


def _results(dossier: Dossier, working: CalculationResult) -> Iterator[Exhibit]:
    for table in working.calculation.tables.all() if working.calculation else ():
        if table.rows:
            file = FileRecord(name=f"{table.name}.csv", sha256=table.file_id, size=0)
            name, sources = f"{working.record.analysis}-{RESULT}-{table.name}", [{"path": source_path(file)}]
            yield Exhibit(dossier, name, label_of(table.name), RESULT, sources, [file], working, table.name)
