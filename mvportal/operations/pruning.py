"""Deleting what has served its turn. Records, history, notices and stored files are never among it."""

import shutil
import tempfile
import time
from contextlib import suppress
from datetime import timedelta
from pathlib import Path

from django.conf import settings
from django.contrib.sessions.models import Session
from django.core.cache import cache
from django.db.models import Exists, ManyToOneRel, OuterRef, QuerySet
from django.utils import timezone

from mvportal.jobs.models import Job
from mvportal.operations.models import Pulse

JOBS_KEPT_FOR = timedelta(days=30)
MAIL_KEPT_FOR = timedelta(days=90)
_EVERY_SECONDS = 3600
_AT_ONCE = 500
"""Rows in one transaction, so that no writer waits for long."""


def prune() -> None:
    if not cache.add("pruned", True, _EVERY_SECONDS):
        return
    now = timezone.now()
    _delete(Session.objects.filter(expire_date__lt=now))
    _delete(Pulse.objects.filter(at__lt=now - timedelta(days=1)))
    _delete(_unnamed(Job.objects.filter(state=Job.State.DONE, finished_at__lt=now - JOBS_KEPT_FOR)))
    for message in settings.MAIL_DIR.glob("*.eml"):
        if _is_older(message, MAIL_KEPT_FOR):
            message.unlink(missing_ok=True)
    for folder in Path(tempfile.gettempdir()).glob("mvportal-job-*"):  # A killed worker leaves its own.
        if _is_older(folder, timedelta(days=1, minutes=settings.JOB_LIMIT_MINUTES)):
            shutil.rmtree(folder, ignore_errors=True)


def _unnamed(jobs: QuerySet[Job]) -> QuerySet[Job]:
    """Those to which no row of any app points."""
    for link in Job._meta.get_fields(include_hidden=True):
        if isinstance(link, ManyToOneRel):
            jobs = jobs.exclude(Exists(link.field.model._base_manager.filter(**{link.field.name: OuterRef("pk")})))
    return jobs


def _delete(rows: QuerySet) -> None:
    keys = list(rows.values_list("pk", flat=True))
    for first in range(0, len(keys), _AT_ONCE):
        rows.filter(pk__in=keys[first : first + _AT_ONCE]).delete()


def _is_older(path: Path, age: timedelta) -> bool:
    with suppress(OSError):
        return path.stat().st_mtime < time.time() - age.total_seconds()
    return False
