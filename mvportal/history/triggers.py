"""The triggers behind `AppendOnly`.

They are installed after every `migrate` and not in a migration, because SQLite loses a table's triggers whenever a
migration rebuilds the table.
"""

from typing import Any

from django.apps import apps
from django.db import DEFAULT_DB_ALIAS, connections

from mvportal.history.models import AppendOnly

_POSTGRES_FUNCTION = """
CREATE OR REPLACE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN RAISE integrity_constraint_violation USING MESSAGE = TG_TABLE_NAME || ' is append-only'; END $$
"""
_TRIGGERS = {
    "sqlite": {
        "no_update": "CREATE TRIGGER IF NOT EXISTS {name} BEFORE UPDATE ON {table} "
        "BEGIN SELECT RAISE(ABORT, '{table} is append-only'); END",
        "no_delete": "CREATE TRIGGER IF NOT EXISTS {name} BEFORE DELETE ON {table} "
        "BEGIN SELECT RAISE(ABORT, '{table} is append-only'); END",
    },
    "postgresql": {
        "no_change": "CREATE OR REPLACE TRIGGER {name} BEFORE UPDATE OR DELETE ON {table} "
        "FOR EACH ROW EXECUTE FUNCTION refuse_change()",
        "no_truncate": "CREATE OR REPLACE TRIGGER {name} BEFORE TRUNCATE ON {table} EXECUTE FUNCTION refuse_change()",
    },
}
_DROP = {"sqlite": "DROP TRIGGER IF EXISTS {name}", "postgresql": "DROP TRIGGER IF EXISTS {name} ON {table}"}


def install_triggers(using: str = DEFAULT_DB_ALIAS, **signal: Any) -> None:
    vendor = connections[using].vendor
    if vendor == "postgresql":
        with connections[using].cursor() as cursor:
            cursor.execute(_POSTGRES_FUNCTION)
    _for_each_table(using, _TRIGGERS[vendor])


def remove_triggers(using: str = DEFAULT_DB_ALIAS) -> None:
    """Only for emptying a whole database."""
    vendor = connections[using].vendor
    _for_each_table(using, dict.fromkeys(_TRIGGERS[vendor], _DROP[vendor]))


def _for_each_table(using: str, statements: dict[str, str]) -> None:
    connection = connections[using]
    tables = {model._meta.db_table for model in apps.get_models() if issubclass(model, AppendOnly)}
    with connection.cursor() as cursor:
        for table in sorted(tables & set(connection.introspection.table_names(cursor))):
            for suffix, statement in statements.items():
                cursor.execute(statement.format(name=f"{table}_{suffix}", table=table))
