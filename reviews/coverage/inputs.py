"""What a matching is made from."""

from calculations.records.canonical import canonical, digest
from calculations.records.revision import Content, FileRecord, Record
from reviews.double_claims.selectors import measure_tables


class Inputs(Record):
    tables: list[tuple[str, int | None]]
    """The hash of each table of measures, with the resource that all its rows are for, if there is one."""
    resources: dict[str, int]
    documents: list[FileRecord]

    @property
    def key(self) -> str:
        return digest(canonical(self.model_dump(mode="json")))


def documents_of(content: Content) -> list[FileRecord]:
    return [file for section in content.sections for file in section.files]


def inputs_of(content: Content) -> Inputs:
    owners = {each.id: each.resource for each in content.calculations}
    return Inputs(
        tables=[(table.file_id, owners[table.calculation_id]) for table in measure_tables(content)],
        resources={each.name: each.id for each in content.resources},
        documents=documents_of(content),
    )
