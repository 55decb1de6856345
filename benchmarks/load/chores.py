"""What the scheduler's routines cost when they find nothing new to do."""

import time
from collections.abc import Callable

from django.db import connection

from calculations.rulebooks.loader import rulebooks
from mvportal.jobs.definitions import periodic_tasks


def costs() -> dict[str, tuple[float, int]]:
    """Seconds and queries. Stocking has run each once, and the rulebooks are read beforehand as in a worker."""
    rulebooks()
    return {f"{task.__module__}.{task.__name__}": _cost(task) for task in periodic_tasks()}


def _cost(routine: Callable[[], object]) -> tuple[float, int]:
    queries, start = [], time.perf_counter()
    with connection.execute_wrapper(lambda execute, *query: queries.append(None) or execute(*query)):
        routine()
    return time.perf_counter() - start, len(queries)
