"""What the fieldwork has produced, as files. The caller checks that the user may see it."""

from django.http import FileResponse
from django.shortcuts import get_object_or_404

from calculations.spreadsheets import read_csv
from mvportal.files.models import StoredFile
from mvportal.files.responses import download, download_csv
from reviews.audits.models import Audit
from submissions.models import ResultTable


def table(audit: Audit, name: str) -> FileResponse:
    return download_csv(_latest(audit, name), f"{audit}-{name}.csv")


def field_sheet(audit: Audit) -> FileResponse:
    from calculations.workbooks.field_sheet import field_workbook

    with _latest(audit, "field_sheet").open() as stored:
        header, *rows = read_csv(stored.read())
    title = f"Audit {audit} of {audit.audited.name}, {audit.year}"
    return download(field_workbook(title, header, rows), f"{audit}-field-sheet.xlsx")


def _latest(audit: Audit, name: str) -> StoredFile:
    tables = ResultTable.objects.filter(calculation__in=[audit.sample_id, audit.findings_id], name=name)
    return get_object_or_404(tables.order_by("-pk")[:1]).file
