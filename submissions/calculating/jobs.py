import io
from tempfile import TemporaryFile
from typing import Any

from django.core.files import File
from django.db import transaction

from calculations.engine import calculate
from calculations.results import Result
from calculations.run import Progress
from calculations.spreadsheets import write_table
from mvportal import clock
from mvportal.files.models import StoredFile
from mvportal.files.services import store
from mvportal.jobs.definitions import Queue, job
from submissions.calculating.workspace import workspace
from submissions.documents.services import order_documents
from submissions.followers import after_calculating
from submissions.models import Calculation, ResultTable
from submissions.workflow.door import locked


@job("submissions.calculate", queue=Queue.CALCULATIONS)
def run_calculation(progress: Progress, calculation: int) -> None:
    if found := Calculation.objects.filter(pk=calculation, finished_at=None).first():
        progress(0, "Reading the files")
        with workspace(found.files) as folder:
            keep_result(found, calculate(found.request, folder, root=folder.parent, progress=progress))


def keep_result(calculation: Calculation, result: Result) -> None:
    """The first result stands, should the job have run twice."""
    tables = [
        ResultTable(calculation=calculation, name=name, rows=len(table), file=_store_table(table))
        for name, table in result.tables.items()
    ]
    with transaction.atomic():
        submission = calculation.submission and locked(calculation.submission)
        unfinished = Calculation.objects.filter(pk=calculation.pk, finished_at=None)
        if unfinished.update(result_json=result.model_dump_json(), finished_at=clock.now()):
            ResultTable.objects.bulk_create(tables)
            for follow in after_calculating.values():
                follow(calculation)
            for revision in submission.revisions.all() if submission else ():
                if any(record.id == calculation.pk for record in revision.content.calculations):
                    order_documents(revision)


def _store_table(table: Any) -> StoredFile:
    with TemporaryFile() as binary:
        text = io.TextIOWrapper(binary, encoding="utf-8", newline="")
        write_table(text, table)
        text.detach().flush()
        return store(File(binary, name="table.csv"))
