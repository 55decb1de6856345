"""The last guard against text that a database cannot hold.

Forms and the API refuse such text, and the readers replace it. But results, tables and backups from before they did
still hold it, and one provider's cell must never fail a query that is made for another.
"""

from collections.abc import Callable
from typing import Any

from django.db.backends.base.base import BaseDatabaseWrapper
from psycopg2.extras import Json

from calculations.storable import storable


def guard(connection: BaseDatabaseWrapper, **signal: Any) -> None:
    """For `connection_created`, which is sent again each time that a connection is reopened."""
    if _with_storable_text not in connection.execute_wrappers:
        connection.execute_wrappers.insert(0, _with_storable_text)  # Django takes its own off the end.


def _with_storable_text(execute: Callable[..., Any], sql: str, values: Any, many: bool, context: Any) -> Any:
    return execute(sql, map(_cleaned, values) if many else _cleaned(values), many, context)


def _cleaned(value: Any) -> Any:
    if isinstance(value, Json):
        value.adapted = storable(value.adapted)
    elif isinstance(value, list | tuple):
        return (list if isinstance(value, list) else tuple)(map(_cleaned, value))
    return storable(value)
