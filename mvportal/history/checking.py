"""Checking the history as it stands in the database."""

from collections.abc import Iterator
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from django.apps import apps
from django.db import connection

from calculations.records.history import first_break
from mvportal.history.models import AppendOnly, Event

_GUARDED = {
    "sqlite": "SELECT tbl_name FROM sqlite_master WHERE type = 'trigger' "
    "AND name IN (tbl_name || '_no_update', tbl_name || '_no_delete') GROUP BY tbl_name HAVING count(*) = 2",
    "postgresql": "SELECT relname FROM pg_trigger JOIN pg_class ON pg_class.oid = tgrelid "
    "WHERE tgfoid = to_regproc('refuse_change') AND tgenabled IN ('O', 'A') GROUP BY relname HAVING count(*) = 2",
}


class Checked(NamedTuple):
    chain: str
    fault: str | None


def check_chains() -> Iterator[Checked]:
    """Every chain, without holding the history in memory."""
    for chain, events in groupby(Event.objects.order_by("chain", "sequence").iterator(), attrgetter("chain")):
        try:
            yield Checked(chain, first_break((event.entry, event.hash) for event in events))
        except ValueError:
            yield Checked(chain, "an entry's details cannot be read")


def unguarded_tables() -> list[str]:
    """The append-only tables whose triggers were dropped or turned off."""
    tables = {model._meta.db_table for model in apps.get_models() if issubclass(model, AppendOnly)}
    with connection.cursor() as cursor:
        cursor.execute(_GUARDED[connection.vendor])
        return sorted(tables - {name for (name,) in cursor.fetchall()})
