"""Keeping the calculations' worker busy with a year of quarter-hourly readings from 300 meters."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from django.core.files import File
from django.db.models import QuerySet

from benchmarks.reading import YEAR, write_meters
from calculations.records.revision import FileRecord
from mvportal.files.services import store
from mvportal.jobs.models import Job
from submissions.calculating.inputs import source_path
from submissions.calculating.services import request_calculation
from submissions.models import Calculation

METERS = 300
ROWS = METERS * len(YEAR)
_REPEATS = 60
"""One takes a few seconds, so enough are queued to outlast the minute."""


def stored_readings() -> FileRecord:
    with TemporaryDirectory() as folder:
        write_meters(path := Path(folder, "meters.csv"), METERS)
        with path.open("rb") as stream:
            file = store(File(stream))
    return FileRecord(name=path.name, sha256=file.sha256, size=file.size)


@contextmanager
def repeating(readings: FileRecord) -> Iterator[QuerySet[Calculation]]:
    """Gives those that finished. Those that have not begun when the block ends are called off."""
    request = {"method": "window_average", "programme": "pjm-ee", "meter": source_path(readings)}
    queued = [request_calculation(request, [readings], None) for _ in range(_REPEATS)]
    yield Calculation.objects.filter(pk__in=[each.pk for each in queued], finished_at__isnull=False)
    waiting = Job.objects.filter(pk__in=[each.job_id for each in queued], state=Job.State.QUEUED)
    if not waiting.update(state=Job.State.DONE):
        raise RuntimeError("The calculations ran out before the deadline.")
