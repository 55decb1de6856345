"""The whole test database as plain rows, which is quick while it holds a few filings."""

from functools import cache

from django.apps import apps
from django.db import connection

_MADE_WITH_THE_DATABASE = {"auth_permission", "django_content_type"}


@cache
def _columns():
    """By table, with the primary key first."""
    columns = {}
    for meta in (model._meta for model in apps.get_models(include_auto_created=True)):
        if meta.db_table not in _MADE_WITH_THE_DATABASE:
            fields = sorted(meta.concrete_model._meta.local_concrete_fields, key=lambda field: not field.primary_key)
            columns[meta.db_table] = [connection.ops.quote_name(field.column) for field in fields]
    return columns


def read():
    """By table and then by primary key. Empty tables are left out."""
    found, in_use = {}, (f"SELECT '{table}' WHERE EXISTS (SELECT 1 FROM {table})" for table in _columns())
    with connection.cursor() as cursor:
        cursor.execute(" UNION ALL ".join(in_use))
        for (table,) in cursor.fetchall():
            cursor.execute(f"SELECT {', '.join(_columns()[table])} FROM {table} ORDER BY 1")
            found[table] = {row[0]: tuple(map(_comparable, row)) for row in cursor.fetchall()}
    return found


def _comparable(value):
    return bytes(value) if isinstance(value, memoryview) else value


def write(present, wanted):
    """Turn what one `read` gave into what another gave. In a transaction, where foreign keys are checked last."""
    with connection.cursor() as cursor:
        for table in present.keys() | wanted.keys():
            old, new, (key, *others) = present.get(table, {}), wanted.get(table, {}), _columns()[table]
            for pk in old.keys() - new.keys():
                cursor.execute(f"DELETE FROM {table} WHERE {key} = %s", [pk])
            for pk, row in new.items():
                if pk not in old:
                    places = ", ".join(["%s"] * len(row))
                    cursor.execute(f"INSERT INTO {table} ({', '.join([key, *others])}) VALUES ({places})", row)
                elif row != old[pk]:
                    changes = ", ".join(f"{column} = %s" for column in others)
                    cursor.execute(f"UPDATE {table} SET {changes} WHERE {key} = %s", [*row[1:], pk])
