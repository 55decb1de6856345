"""An id is never used twice.

Histories, notices and audit packages name things by id, and outlive them. A database keeps its count of ids through a
deletion, but loses it when its rows are copied: in a restore, and on SQLite when a migration rebuilds a table.
"""

from collections.abc import Mapping
from typing import Any

from django.apps import apps
from django.db import DEFAULT_DB_ALIAS, connections
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.models import AutoField

from mvportal.history.models import Event

LastIds = dict[str, int]
"""The highest id that was ever given out, by the table's name."""

_SUBJECTS = {
    "resource": "submissions_resource",
    "organisation": "accounts_organisation",
    "calendar": "accounts_user",
    "tokens": "accounts_user",
}
"""The chains that are named `SUBJECT:ID` after something that can be deleted, each with its table."""
_before_migrating: dict[str, LastIds] = {}


def last_ids(using: str = DEFAULT_DB_ALIAS) -> LastIds:
    connection = connections[using]
    with connection.cursor() as cursor:
        found = {}
        for table, column in _counted_tables(connection).items():
            if connection.vendor == "postgresql":
                cursor.execute("SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, %s))", [table, column])
            else:
                cursor.execute("SELECT MAX(seq) FROM sqlite_sequence WHERE name = %s", [table])
            found[table] = cursor.fetchone()[0] or 0
    return found


def reserve_ids(*used: Mapping[str, int], using: str = DEFAULT_DB_ALIAS) -> None:
    """Have each table go on above all of these. No count is ever lowered."""
    connection, counts = connections[using], last_ids(using)
    with connection.cursor() as cursor:
        for table, column in _counted_tables(connection).items():
            if (highest := max(each.get(table, 0) for each in used)) <= counts[table]:
                continue
            if connection.vendor == "postgresql":
                cursor.execute("SELECT setval(pg_get_serial_sequence(%s, %s), %s)", [table, column, highest])
            else:
                cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
                cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [table, highest])


def ids_in_history(using: str = DEFAULT_DB_ALIAS) -> LastIds:
    found: LastIds = {}
    if Event._meta.db_table in connections[using].introspection.table_names():
        for subject, table in _SUBJECTS.items():
            chains = Event.objects.using(using).filter(chain__startswith=f"{subject}:", sequence=1)
            numbers = (int(chain.partition(":")[2]) for chain in chains.values_list("chain", flat=True))
            found[table] = max([found.get(table, 0), *numbers])
    return found


def remember_ids(using: str = DEFAULT_DB_ALIAS, **signal: Any) -> None:
    _before_migrating[using] = last_ids(using)


def keep_ids(using: str = DEFAULT_DB_ALIAS, **signal: Any) -> None:
    """After `migrate`. The history also fixes a database that an earlier release restored."""
    reserve_ids(_before_migrating.pop(using, {}), ids_in_history(using), using=using)


def _counted_tables(connection: BaseDatabaseWrapper) -> dict[str, str]:
    """Each with its id's column."""
    present = set(connection.introspection.table_names())
    return {
        model._meta.db_table: str(model._meta.pk.column)
        for model in apps.get_models(include_auto_created=True)
        if isinstance(model._meta.pk, AutoField) and model._meta.db_table in present
    }
