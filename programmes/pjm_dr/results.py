"""Reading back what a submission's calculation gave. Each of this program's kinds has just one."""

from collections.abc import Iterator

from calculations.results import Values
from calculations.spreadsheets import as_typed, read_csv
from submissions.dossiers import Dossier
from submissions.models import Calculation, Revision


def calculation_id(revision: Revision) -> int | None:
    return next((record.id for record in revision.content.calculations), None)


def finished_calculation(revision: Revision) -> Calculation | None:
    return Calculation.objects.filter(pk=calculation_id(revision) or 0, finished_at__isnull=False).first()


def values_of(dossier: Dossier) -> Values:
    """Empty until there is a result."""
    return next((working.result.values for working in dossier.workings if working.result), {})


def request_of(dossier: Dossier) -> Values:
    return next((record.request for record in dossier.content.calculations if record.request), {})


def rows_of(calculation: Calculation, table: str) -> Iterator[dict[str, str]]:
    """As text, so that an account keeps its digits. A refused calculation has no rows."""
    stored = calculation.tables.filter(name=table).select_related("file").first()
    if stored and calculation.result and not calculation.result.refused:
        with stored.file.open() as binary:
            rows = read_csv(binary.read())
        header = next(rows, [])
        for row in rows:
            yield dict(zip(header, map(as_typed, row), strict=True))
