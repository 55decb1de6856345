"""A large portfolio, spread over the workers.

Each group of meters is a `Calculation` of no submission, with a job of its own. No worker waits for another: the whole
calculation's `job` is that of its first unfinished group, and at the end the one that merges them. So pages show its
progress and its failure, and try it again, as they do for any other.
"""

from collections.abc import Sequence

from django.db import transaction

from calculations.records.canonical import canonical
from calculations.results import Result, Values
from calculations.run import Progress
from mvportal.jobs.models import Job
from mvportal.jobs.services import enqueue, retry
from submissions.calculating.services import finish
from submissions.calculating.tables import read_table, store_joined, store_table, store_tables
from submissions.models import Calculation, ResultTable

GROUP_JOB, MERGE_JOB = "submissions.calculate_group", "submissions.merge_groups"
_OF_THE_FILES = ("faults", "choices")
"""Tables that every group which reads a file has the same lines in."""


def is_spread(calculation: Calculation) -> bool:
    return calculation.job is not None and calculation.job.name in (GROUP_JOB, MERGE_JOB)


@transaction.atomic
def spread(calculation: Calculation, requests: Sequence[Values]) -> None:
    whole = Calculation.objects.select_for_update().get(pk=calculation.pk)
    if whole.finished_at or is_spread(whole):
        return
    groups = [
        Calculation.objects.create(request_json=canonical(request), file_records=whole.file_records)
        for request in requests
    ]
    ids = [group.pk for group in groups]
    for group in groups:
        group.job = enqueue(GROUP_JOB, calculation=whole.pk, group=group.pk, groups=ids)
        group.save(update_fields=["job"])
    whole.job = groups[0].job
    whole.save(update_fields=["job"])


def combined(progress: Progress, groups: Sequence[int]) -> Progress:
    """A group's job tells how far the whole has come."""

    def report(share: float, doing: str) -> None:
        done = Calculation.objects.filter(pk__in=groups).exclude(finished_at=None).count()
        progress((done + share) / len(groups), f"{done} of {len(groups)} groups of meters are done")

    return report


def keep_group(group: Calculation, result: Result, calculation: int, groups: list[int]) -> None:
    """The first result stands. Groups end one at a time, under the whole's lock, so just one of them is the last."""
    tables = store_tables(group, result)
    with transaction.atomic():
        whole = Calculation.objects.select_for_update().filter(pk=calculation).first()
        unfinished = Calculation.objects.filter(pk__in=groups, finished_at=None).order_by("pk")
        if not finish(group, result):
            return
        ResultTable.objects.bulk_create(tables)
        if whole and whole.job_id == group.job_id:
            following = unfinished.first()
            whole.job = following.job if following else enqueue(MERGE_JOB, calculation=calculation, groups=groups)
            whole.save(update_fields=["job"])
            if whole.job:
                # One press of “Try again” must do for several failed groups.
                retry(whole.job)
                waiting = Job.objects.filter(pk=whole.job.pk, state=Job.State.QUEUED)
                waiting.update(progress=1 - unfinished.count() / len(groups))


def joined_tables(whole: Calculation, groups: Sequence[int]) -> list[ResultTable]:
    by_name: dict[str, list[ResultTable]] = {}
    for table in (
        ResultTable.objects.filter(calculation__in=groups).select_related("file").order_by("calculation", "pk")
    ):
        by_name.setdefault(table.name, []).append(table)
    joined = []
    for name, tables in by_name.items():
        file, rows = store_joined([table.file for table in tables]), sum(table.rows for table in tables)
        if name in _OF_THE_FILES:
            lines = read_table(file).drop_duplicates()
            file, rows = store_table(lines), len(lines)
        joined.append(ResultTable(calculation=whole, name=name, rows=rows, file=file))
    return joined
