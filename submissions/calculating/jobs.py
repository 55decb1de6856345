from collections.abc import Sequence

from django.conf import settings
from django.db import transaction

from calculations.engine import calculate
from calculations.findings import error
from calculations.memory import in_words
from calculations.results import Result
from calculations.run import Progress
from submissions.calculating.draft_values import note_values
from submissions.calculating.groups import combined, is_spread, joined_tables, keep_group, spread
from submissions.calculating.services import finish, queue_calculation
from submissions.calculating.tables import store_tables
from submissions.calculating.workspace import workspace
from submissions.documents.services import order_documents
from submissions.freezing import freeze
from submissions.hooks import AFTER_CALCULATING
from submissions.models import Calculation, ResultTable
from submissions.traits.services import keep_traits, notes_for
from submissions.workflow.transitions import locked


def _unfinished(calculation: int) -> Calculation | None:
    return Calculation.objects.filter(pk=calculation, finished_at=None).first()


def run_calculation(progress: Progress, calculation: int) -> None:
    from calculations.portfolios import split

    if (found := _unfinished(calculation)) and not is_spread(found):
        progress(0, "Reading the files")
        with workspace(found.files) as folder:
            try:
                requests = split(found.request, folder, settings.METERS_IN_A_GROUP, root=folder.parent)
            except MemoryError as fault:
                refusal = Result(method=found.request["method"], findings=[error("too_large", in_words(fault))])
                keep_result(found, refusal)
                return
            if len(requests) > 1:
                spread(found, requests)
            else:
                notes = notes_for(found)
                result = calculate(found.request, folder, root=folder.parent, progress=progress, observer=notes)
                keep_traits(calculation, notes)
                keep_result(found, result)


def run_group(progress: Progress, calculation: int, group: int, groups: list[int]) -> None:
    if found := _unfinished(group):
        report = combined(progress, groups)
        report(0, "")
        notes = notes_for(found)
        with workspace(found.files) as folder:
            result = calculate(found.request, folder, root=folder.parent, progress=report, observer=notes)
        keep_traits(calculation, notes, groups.index(group))
        keep_group(found, result, calculation, groups)


def merge_groups(progress: Progress, calculation: int, groups: list[int]) -> None:
    from calculations.portfolios import merge

    if found := _unfinished(calculation):
        progress(1, "Adding up the groups of meters")
        done = Calculation.objects.filter(pk__in=groups).order_by("pk")
        if any(group.from_earlier_engine for group in done):
            queue_calculation(found)  # An upgrade fell between its groups, and one result has one engine.
        else:
            results = [group.result for group in done if group.result]
            keep_result(found, merge(found.request, results), joined_tables(found, groups))


def keep_result(calculation: Calculation, result: Result, stored: Sequence[ResultTable] = ()) -> None:
    """The first result stands, should the job have run twice. `stored` are tables of it that are files already."""
    tables = [*stored, *store_tables(calculation, result)]
    with transaction.atomic():
        submission = calculation.submission and locked(calculation.submission)
        if finish(calculation, result):
            ResultTable.objects.bulk_create(tables)
            for follow in AFTER_CALCULATING.functions(submission):
                follow(calculation)
            for revision in submission.revisions.all() if submission else ():
                if any(record.id == calculation.pk for record in revision.content.calculations):
                    freeze(revision)
                    order_documents(revision)
            if submission:
                note_values(submission)
