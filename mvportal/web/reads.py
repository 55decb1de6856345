"""A GET writes nothing and takes no lock, so no page waits for a writer or keeps one waiting.

A page that finds work undone calls `mvportal.jobs.services.nudge`, or offers a form.
"""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial
from typing import Any

from django.conf import settings
from django.db import connection
from django.http import HttpRequest, HttpResponse

from mvportal.statements import locks, writes
from mvportal.web.middleware import Handler

logger = logging.getLogger(__name__)

_reading_only = ContextVar("reading_only", default=False)


class WriteOnGet(Exception):
    """Raised under `settings.STRICT_READS`, as in the tests. Otherwise it is logged, for a plug-in may rely on it."""


def may_write() -> bool:
    """For code that both pages and workers call."""
    return not _reading_only.get()


@contextmanager
def writes_on_get(allowed: bool = True) -> Iterator[None]:
    """For where a protocol or a released promise calls for it, or where reading must itself go on the record."""
    token = _reading_only.set(not allowed)
    try:
        yield
    finally:
        _reading_only.reset(token)


def read_only(get_response: Handler) -> Handler:
    def handle(request: HttpRequest) -> HttpResponse:
        if request.method not in ("GET", "HEAD"):
            return get_response(request)
        with writes_on_get(False), connection.execute_wrapper(partial(_reading, request)):
            return get_response(request)

    return handle


def _reading(request: HttpRequest, execute: Callable[..., Any], sql: str, *rest: Any) -> Any:
    match = request.resolver_match
    if match and not may_write():
        if sql == "BEGIN IMMEDIATE":  # SQLite's one write lock, which Django's admin would take to show a form.
            sql = "BEGIN"
        elif writes(sql) or locks(sql):
            if settings.STRICT_READS:
                raise WriteOnGet(f"A GET of {match.view_name} must not write or lock: {sql[:200]}")
            logger.warning("A GET of %s writes to the database.", match.view_name)
    return execute(sql, *rest)
