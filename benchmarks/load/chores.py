"""What the scheduler's routines cost when they find nothing new to do."""

import time
from collections.abc import Callable

from django.db import connection

from calculations.rulebooks.loader import rulebooks
from mvportal.jobs.definitions import routines


def costs() -> dict[str, tuple[float, int]]:
    """Seconds and queries. Stocking has run each once, and the rulebooks are read beforehand as in a worker."""
    rulebooks()
    return {name: _cost(routine) for name, routine in routines.items()}


def _cost(routine: Callable[[], object]) -> tuple[float, int]:
    queries, start = [], time.perf_counter()
    with connection.execute_wrapper(lambda execute, *query: queries.append(None) or execute(*query)):
        routine()
    return time.perf_counter() - start, len(queries)
