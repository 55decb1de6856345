"""From the seed to a portal that has been in use: its reminders have gone out, and its workers are idle."""

import re

from django.db import connection, transaction
from django.utils import timezone

from benchmarks.load import copies, seed
from mvportal.files.services import store
from mvportal.jobs.definitions import periodic_tasks
from mvportal.jobs.models import Job
from reviews.double_claims.selectors import MEASURES
from submissions.models import ResultTable

_ACCOUNT_OR_HOUSE = re.compile(rb",(\d{10},|\d+ [A-Z])")


def grow(providers: int) -> None:
    copies.multiply(seed.model().organisation, providers - 1)
    _analyse()
    with transaction.atomic():
        _give_own_sites()
        for task in periodic_tasks():
            task()
        Job.objects.filter(state=Job.State.QUEUED).update(state=Job.State.DONE, finished_at=timezone.now())
        connection.run_on_commit.clear()  # Or the workers would start on thousands of messages about those jobs.
    _analyse()


def _give_own_sites() -> None:
    """Or the search for double claims would find each waiting plan's measures in all the others."""
    tables = ResultTable.objects.filter(name=MEASURES, calculation__submission__in=seed.waiting_plans())
    for number, table in enumerate(tables.select_related("file"), 1000):
        with table.file.open() as stream:
            table.file = store(_ACCOUNT_OR_HOUSE.sub(rb",%d\1" % number, stream.read()))
        table.save()


def _analyse() -> None:
    """As PostgreSQL does by itself. SQLite is left as the portal leaves it."""
    if connection.vendor == "postgresql":
        connection.cursor().execute("VACUUM ANALYZE")
