"""Working out the coverage of evidence, in a worker."""

import io

from calculations.engine import plain
from calculations.matching.tables import read_stored
from calculations.methods.evidence.method import coverage as coverage_of
from calculations.methods.stipulated.resources import Resource
from calculations.spreadsheets import write_table
from mvportal.files.services import store
from reviews.double_claims.models import Coverage
from reviews.double_claims.selectors import MEASURES
from submissions.models import Submission


def work_out(coverage: Coverage) -> None:
    calculation = coverage.calculation
    book = Submission.objects.get(calculations=calculation).book
    resources = [
        Resource.model_validate({name: each.get(name) for name in Resource.model_fields})
        for each in calculation.request.get("resources", [])
    ]
    with calculation.tables.get(name=MEASURES).file.open() as stream:
        values, gaps = coverage_of(read_stored(stream), resources, book)
    text = io.StringIO(newline="")
    write_table(text, gaps)
    file = store(text.getvalue().encode()) if len(gaps) else None
    Coverage.objects.filter(pk=coverage.pk).update(values=plain(values), gaps=file)
