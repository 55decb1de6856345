"""A portfolio that is spread over the workers gives what one process gives."""

import pytest
from django.core.files.base import ContentFile

from calculations.engine import calculate
from mvportal.demo.loading import settle
from mvportal.jobs.definitions import job_types
from mvportal.jobs.models import Job
from mvportal.jobs.runner import run_queued
from mvportal.jobs.services import retry
from programmes.pjm_ee.demo import studies
from submissions.calculating.groups import GROUP_JOB, MERGE_JOB
from submissions.calculating.tables import store_tables
from submissions.calculating.workspace import workspace
from submissions.drafts.analyses import add_analysis
from submissions.drafts.attachments import attach
from submissions.models import Calculation


@pytest.fixture(scope="module")
def files():
    return {
        "baseline": studies.meters_csv(2022, 5),
        "reporting": studies.meters_csv(2023, 5, retrofitted=True),
        "weather": studies.weather_csv(2022, 2023),
    }


@pytest.fixture
def current(world, settings, files):
    """Gives the calculation as it stands. It has been split into three groups, none of which has run."""
    settings.METERS_IN_A_GROUP = 2
    draft, user = world.a.start("Plan", world.auction, [world.resource()]), world.a.preparer
    analysis = add_analysis(draft, "regression", draft.claims.get(), by=user)
    for slot, content in files.items():
        attach(draft, slot, [ContentFile(content, name=f"{slot}.csv")], by=user, analysis=analysis)
    run_queued(only=("submissions.calculate",))
    return lambda: Calculation.objects.get(submission=draft)


def group_jobs():
    return list(Job.objects.filter(name=GROUP_JOB).order_by("pk"))


def work(job):
    reports = []
    job_types()[job.name].work(lambda share, doing: reports.append((share, doing)), **job.arguments)
    return reports


def test_groups_in_any_order_and_each_job_twice_give_the_result_and_tables_of_one_process(current):
    work(Job.objects.get(name="submissions.calculate"))
    first, second, third = group_jobs()
    for job in (third, first, third, first):
        work(job)
    assert current().pending
    assert current().job.progress == pytest.approx(2 / 3)
    assert work(second)[0] == (2 / 3, "2 of 3 groups of meters are done")
    merging = Job.objects.get(name=MERGE_JOB)
    work(merging)
    work(merging)
    spread = current()
    with workspace(spread.files) as folder:
        alone = calculate(spread.request, folder)
    assert not alone.refused
    assert spread.result_json == alone.model_dump_json()
    assert {(table.name, table.rows, table.file_id) for table in spread.tables.all()} == {
        (table.name, table.rows, table.file_id) for table in store_tables(spread, alone)
    }


def test_failed_groups_fail_the_calculation_and_one_retry_mends_them_all(current):
    Job.objects.filter(pk__in=[job.pk for job in group_jobs()]).exclude(pk=group_jobs()[1].pk).update(state="failed")
    settle()
    assert current().failed
    assert current().result is None
    retry(current().job)
    settle()
    assert current().result.values["summer_kw"] > 0


def test_a_later_group_that_keeps_failing_fails_the_calculation(current):
    first, second, third = group_jobs()
    work(first)
    work(second)
    Job.objects.filter(pk=third.pk).update(state="failed")
    assert current().failed
    assert not Job.objects.filter(name=MERGE_JOB).exists()
