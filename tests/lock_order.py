"""Fails any test whose code takes row locks against `mvportal.locks.ORDER`, on SQLite as well as on PostgreSQL."""

from contextlib import ExitStack, contextmanager
from unittest.mock import patch

from django.db import transaction
from django.db.models.sql.compiler import SQLCompiler

from mvportal.locks import ORDER


class OutOfOrder(AssertionError):
    pass


def _held(connection):
    return vars(connection).setdefault("tables_locked", set())


def _take(connection, label):
    """A table may be locked again, since services call each other and lock the same row."""
    held = _held(connection)
    if label in ORDER and label not in held:
        if later := held & set(ORDER[ORDER.index(label) :]):
            raise OutOfOrder(f"{label} is locked after {', '.join(sorted(later))}. The order is in mvportal/locks.py.")
        held.add(label)


@contextmanager
def enforced():
    execute, leave = SQLCompiler.execute_sql, transaction.Atomic.__exit__

    def execute_sql(compiler, *arguments, **options):
        if compiler.query.select_for_update:
            _take(compiler.connection, compiler.query.model._meta.label)
        return execute(compiler, *arguments, **options)

    def exit_block(block, *fault):
        try:
            return leave(block, *fault)
        finally:
            connection = transaction.get_connection(block.using)
            if all(each._from_testcase for each in connection.atomic_blocks):
                _held(connection).clear()

    with ExitStack() as patches:
        patches.enter_context(patch.object(SQLCompiler, "execute_sql", execute_sql))
        patches.enter_context(patch.object(transaction.Atomic, "__exit__", exit_block))
        yield
