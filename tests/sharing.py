"""Filings that are built once in a process, through the real services, and then copied into each test that asks."""

from contextlib import contextmanager
from copy import deepcopy
from functools import wraps
from typing import NamedTuple

import time_machine
from django.conf import UserSettingsHolder, settings
from django.core import mail
from django.core.files.storage import default_storage
from django.db import connection, models
from django.utils import timezone

from mvportal import clock
from mvportal.files.models import StoredFile
from tests import rows

_patches = None
"""The running test's `monkeypatch`, if that test takes part."""


class _Outcome(NamedTuple):
    result: object
    rows: dict
    files: list
    mail: list


@contextmanager
def sharing(monkeypatch):
    global _patches
    _patches = monkeypatch
    try:
        yield
    finally:
        _patches = None


def shared(build):
    """A second call with the same arguments, on the same rows, gets copies of the first one's result and rows.

    `build` must not change its arguments. It runs afresh in a test that has patched anything, changed a setting or
    traveled in time.
    """
    outcomes = {}

    @wraps(build, updated=())
    def once(*arguments, **options):
        if not _is_undisturbed():
            return build(*arguments, **options)
        before = rows.read()
        key = (_plain([arguments, options]), repr(before), _moment())
        if (outcome := outcomes.get(key)) and all(map(default_storage.exists, outcome.files)):
            rows.write(before, outcome.rows)
            mail.outbox.extend(outcome.mail)
            return deepcopy(outcome.result)
        sent = len(mail.outbox)
        result = build(*arguments, **options)
        files = [each.location for each in StoredFile.objects.all()]
        outcomes[key] = _Outcome(deepcopy(result), rows.read(), files, mail.outbox[sent:])
        return result

    return once


def _is_undisturbed():
    return (
        _patches is not None
        and not (_patches._setattr or _patches._setitem)
        and not isinstance(settings._wrapped, UserSettingsHolder)
        and not time_machine.escape_hatch.is_travelling()
        and connection.in_atomic_block
    )


def _moment():
    """Exact while the clock is held, and otherwise the hour."""
    return clock._held.get() or timezone.now().replace(minute=0, second=0, microsecond=0)


def _plain(value):
    match value:
        case models.Model():
            return (value._meta.label, value.pk)
        case dict():
            return tuple((name, _plain(each)) for name, each in value.items())
        case list() | tuple():
            return tuple(map(_plain, value))
        case _ if type(value).__repr__ is object.__repr__:
            return (type(value), _plain(vars(value)))
        case _:
            return value if callable(value) else repr(value)
