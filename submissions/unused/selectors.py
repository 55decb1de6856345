from dataclasses import dataclass
from typing import NamedTuple

from calculations.personal import PERSONAL, UNUSED
from calculations.spreadsheets import as_typed, read_csv
from mvportal.jobs.models import Job
from submissions.calculating.inputs import source_path
from submissions.models import Attachment, ResultTable, Submission

TRIM = "unused.trim"


class UnusedColumn(NamedTuple):
    sheet: str
    header_row: int
    letters: str
    heading: str
    looks_like: str

    @property
    def warning(self) -> str:
        return PERSONAL.get(self.looks_like, "")


@dataclass
class UnusedIn:
    """An upload, and the columns of it that its calculation does not read."""

    attachment: Attachment
    columns: list[UnusedColumn]

    @property
    def job(self) -> Job | None:
        """The last one that was to make a copy."""
        return Job.objects.filter(name=TRIM, arguments__attachment=self.attachment.pk).order_by("pk").last()


def unused_in(draft: Submission) -> list[UnusedIn]:
    tables = ResultTable.objects.filter(calculation__in=draft.analyses.values("calculation"), name=UNUSED)
    found = []
    for table in tables.select_related("file"):
        with table.file.open() as stream:
            header, *rows = read_csv(stream.read())
        lines = [dict(zip(header, map(as_typed, row), strict=True)) for row in rows]
        for attachment in draft.attachments.filter(analysis__calculation=table.calculation_id).select_related("file"):
            if own := [_column(line) for line in lines if line["path"] == source_path(attachment.record)]:
                found.append(UnusedIn(attachment, list(dict.fromkeys(own))))
    return found


def _column(line: dict[str, str]) -> UnusedColumn:
    return UnusedColumn(line["sheet"], int(line["header_row"]), line["column"], line["heading"], line["looks_like"])
