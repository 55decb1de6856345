"""Restoring a backup. It is checked in full before anything is changed, and the database changes in one transaction."""

import hashlib
import json
import re
import zlib
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

from django.apps import apps
from django.conf import settings
from django.core.files import File
from django.core.files.storage import default_storage
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.models import JSONField, Model
from pydantic import ValidationError

from mvportal.files.models import StoredFile
from mvportal.operations.backups.format import INDEX, Index, Table, file_member, keys_in_use, models_at, table_member
from mvportal.operations.ids import LastIds, last_ids, reserve_ids
from mvportal.refusals import Refusal

_BOOKKEEPING = ("auth_permission", "django_content_type", "django_migrations", "django_session", "operations_pulse")
"""Tables that have rows in a portal which was started and never used."""
_VALUES_AT_ONCE = 5000
_GAP = 10_000


def restore_backup(source: Path, *, replace: bool = False) -> tuple[Index, list[str]]:
    """The backup's index, and what the operator should be warned of."""
    try:
        with ZipFile(source) as archive:
            index = _checked_index(archive)
            if not replace and _holds_data():
                raise Refusal("This portal holds data. Back it up, then pass --replace to overwrite it.")
            _restore_files(archive, index)
            with connection.constraint_checks_disabled(), transaction.atomic():
                given_out_here = last_ids()
                _drop_tables()
                _restore_tables(archive, index)
                reserve_ids(given_out_here, _ids_used(index))
    except (BadZipFile, zlib.error, EOFError):
        raise Refusal(f"{source} is damaged, or is not a backup. Nothing was changed.") from None
    warnings = list(_restore_keys(index))
    call_command("migrate", interactive=False, verbosity=0)
    return index, warnings


def _ids_used(index: Index) -> LastIds:
    """Format 1 does not say. The history tells of what has one, after `migrate`, and the rest leave a gap."""
    return {table: last + _GAP for table, last in last_ids().items()} if index.format == 1 else index.last_ids


def _checked_index(archive: ZipFile) -> Index:
    try:
        index = Index.model_validate_json(archive.read(INDEX))
    except KeyError:
        raise BadZipFile from None
    except ValidationError:
        raise Refusal(
            "This release cannot read the backup's index. Restore it with the release that made it."
        ) from None
    if not set(index.migrations) <= set(MigrationLoader(None).graph.nodes):
        raise Refusal(f"The backup is from a later release ({index.made_by}). Upgrade, then restore it.")
    expected = {table_member(label): table.sha256 for label, table in index.tables.items()}
    present = set(archive.namelist())
    for member, sha256 in (expected | {file_member(each): each for each in index.files}).items():
        if member not in present or not re.fullmatch("[0-9a-f]{64}", sha256) or _hash_of(archive, member) != sha256:
            raise Refusal(f"The backup's {member} is missing or damaged. Nothing was changed.")
    return index


def _hash_of(archive: ZipFile, member: str) -> str:
    with archive.open(member) as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()  # type: ignore[arg-type]


def _own_tables() -> list[str]:
    known = {model._meta.db_table for model in apps.get_models(include_auto_created=True)} | {"django_migrations"}
    return [table for table in connection.introspection.table_names() if table in known]


def _holds_data() -> bool:
    with connection.cursor() as cursor:
        for table in set(_own_tables()) - set(_BOOKKEEPING):
            cursor.execute(f"SELECT 1 FROM {connection.ops.quote_name(table)} LIMIT 1")
            if cursor.fetchone():
                return True
    return False


def _restore_files(archive: ZipFile, index: Index) -> None:
    """A file's name stands for its content, so this can only add or fix."""
    for sha256 in index.files:
        with archive.open(file_member(sha256)) as stream:
            default_storage.save(StoredFile(sha256=sha256).location, File(stream, sha256))


def _drop_tables() -> None:
    cascade = " CASCADE" if connection.vendor == "postgresql" else ""
    with connection.cursor() as cursor:
        for table in _own_tables():
            cursor.execute(f"DROP TABLE {connection.ops.quote_name(table)}{cascade}")


def _restore_tables(archive: ZipFile, index: Index) -> None:
    executor = MigrationExecutor(connection)
    graph = executor.loader.graph
    earlier = {parent.key for migration in index.migrations for parent in graph.node_map[migration].parents}
    executor.migrate([migration for migration in index.migrations if migration not in earlier])
    models = models_at(executor.loader, index.migrations)
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SET CONSTRAINTS ALL DEFERRED")  # The migrations made some immediate.
    for label, table in index.tables.items():
        with archive.open(table_member(label)) as lines:
            _insert(models[label], table, map(json.loads, lines))
    connection.check_constraints()
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), list(models.values())):
            cursor.execute(statement)


def _insert(model: type[Model], table: Table, rows: Iterator[list[Any]]) -> None:
    """In plain SQL, since saving a model would stamp its automatic dates anew."""
    by_name = {field.attname: field for field in model._meta.concrete_fields}
    fields, quote = [by_name[column] for column in table.columns], connection.ops.quote_name
    name, columns = quote(model._meta.db_table), ", ".join(quote(str(field.column)) for field in fields)
    marks = f"({', '.join(['%s'] * len(fields))})"
    with connection.cursor() as cursor:
        cursor.execute(f"DELETE FROM {name}")  # Whatever a migration put there, the backup has too.
        while batch := list(islice(rows, min(200, _VALUES_AT_ONCE // len(fields)))):
            values = [_for_database(field, value) for row in batch for field, value in zip(fields, row, strict=True)]
            cursor.execute(f"INSERT INTO {name} ({columns}) VALUES {', '.join([marks] * len(batch))}", values)


def _for_database(field: Any, value: Any) -> Any:
    parsed = value if value is None or isinstance(field, JSONField) else field.to_python(value)
    return field.get_db_prep_save(parsed, connection)


def _restore_keys(index: Index) -> Iterator[str]:
    """The secret key opens authenticator codes, and the signing key is on every receipt."""
    for name, current in keys_in_use().items():
        backed_up = index.keys[name]
        if backed_up.sha256 == current.sha256:
            continue
        if backed_up.value and current.value:
            (settings.DATA_DIR / name).write_text(backed_up.value)
        else:
            variable = {"secret-key": "SECRET_KEY", "signing-key": "MVPORTAL_SIGNING_KEY"}[name]
            source = f"the backup has it in {INDEX}" if backed_up.value else "it was given by the environment"
            yield f"{variable} is not the one that the portal had. Set it to that one: {source}."
