"""What each connection to PostgreSQL needs, in a way that a pooler lets through."""

from typing import Any

from django.db.backends.base.base import BaseDatabaseWrapper


def prepare(connection: BaseDatabaseWrapper, **signal: Any) -> None:
    """For `connection_created`. PgBouncer refuses a start-up option that it does not know."""
    if connection.vendor != "postgresql":
        return
    with connection.connection.cursor() as cursor:
        # PostgreSQL would spend half a second compiling a query that it runs in a twentieth of that.
        cursor.execute("SET jit = off; SELECT pg_backend_pid()")
        (serving,) = cursor.fetchone()
    if serving != connection.connection.get_backend_pid():
        # A pooler gave a made-up id. It may send the next transaction elsewhere, where a cursor would be unknown.
        connection.settings_dict["DISABLE_SERVER_SIDE_CURSORS"] = True
