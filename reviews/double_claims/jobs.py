"""The jobs that follow every submission and calculation with a table of measures."""

from calculations.run import Progress
from mvportal.jobs.services import enqueue, retry
from reviews.double_claims.evidence import coverages_of
from reviews.double_claims.models import Coverage
from reviews.double_claims.selectors import FIND, MEASURES, measure_tables, search_job
from submissions.models import Calculation, Revision

COVER = "double_claims.cover"


def order_search(revision: Revision) -> None:
    """Once the last of its calculations has finished, which may be after it was submitted."""
    ids = [record.id for record in revision.content.calculations if record.counts]
    waiting = Calculation.objects.filter(pk__in=ids, finished_at=None)
    if measure_tables(revision.content).exists() and not waiting.exists():
        enqueue(FIND, revision=revision.pk)


def follow_calculation(calculation: Calculation) -> None:
    if calculation.submission_id is None:
        return
    if calculation.tables.filter(name=MEASURES).exists():
        Coverage.objects.create(calculation=calculation, job=enqueue(COVER, calculation=calculation.pk))
    for revision in Revision.objects.filter(
        submission=calculation.submission_id, submission__rehearsal=False, register=None
    ):
        if any(record.id == calculation.pk and record.counts for record in revision.content.calculations):
            order_search(revision)


def run_failed_again(revision: Revision) -> None:
    for each in filter(None, [search_job(revision), *(coverage.job for coverage in coverages_of(revision.content))]):
        retry(each)


def find(progress: Progress, revision: int) -> None:
    from reviews.double_claims.searching import search  # Only a worker needs pandas and pyarrow.

    search(Revision.objects.get(pk=revision), progress)


def cover(progress: Progress, calculation: int) -> None:
    from reviews.double_claims.covering import work_out

    if coverage := Coverage.objects.filter(calculation=calculation, values__isnull=True).first():
        progress(0, "Totaling the evidence")
        work_out(coverage)
