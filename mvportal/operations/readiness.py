"""Whether the portal can take a submission. It can without the broker or the workers, since jobs wait as rows."""

from collections.abc import Callable
from functools import cache

from django.contrib.auth.decorators import login_not_required
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from mvportal.jobs.celery import app
from mvportal.operations import heartbeats


@cache
def _migrated() -> None:
    """Asked until it holds once."""
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        raise LookupError


def _database() -> None:
    with connection.cursor() as cursor:
        cursor.execute("SELECT 1")
    _migrated()


def _storage() -> None:
    default_storage.save("readiness", ContentFile(b"ready"))
    with default_storage.open("readiness") as written:
        written.read()
    if check := getattr(default_storage, "check", None):
        check()


def _broker() -> None:
    with app.connection_for_write() as broker:
        broker.ensure_connection(max_retries=0)


def _workers() -> None:
    if not all(heartbeats.running().values()):
        raise LookupError


def _holds(probe: Callable[[], None]) -> bool:
    try:
        probe()
    except Exception:
        return False
    return True


@login_not_required
@require_safe
@never_cache
def readyz(request: HttpRequest) -> JsonResponse:
    probes = {"database": _database, "storage": _storage, "broker": _broker, "workers": _workers}
    parts = {name: _holds(probe) for name, probe in probes.items()}
    ready = parts["database"] and parts["storage"]
    return JsonResponse({"ready": ready, **parts}, status=200 if ready else 503)
