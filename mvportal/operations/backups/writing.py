"""Making a backup while the portal runs.

The tables are read in one snapshot. A file is stored before any row names it and is never changed, so those that the
snapshot names can be copied afterward.
"""

import base64
import hashlib
import json
import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.metadata import version
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from django.db import connection, transaction
from django.db.migrations.loader import MigrationLoader
from django.db.models import Model
from django.utils import timezone

from mvportal.files.models import StoredFile
from mvportal.operations.backups.format import INDEX, Index, Table, file_member, keys_in_use, models_at, table_member
from mvportal.operations.ids import last_ids
from mvportal.operations.releases import require_no_later_release
from mvportal.refusals import Refusal


def write_backup(target: Path) -> Index:
    """The file appears only when it is whole, readable by its owner alone."""
    if target.exists():
        raise Refusal(f"{target} exists already. Choose another name.")
    handle, draft = tempfile.mkstemp(dir=target.parent, prefix=f".{target.name}.")
    try:
        with os.fdopen(handle, "wb") as stream:
            with ZipFile(stream, "w", ZIP_DEFLATED, compresslevel=1) as archive:
                index = _fill(archive)
            stream.flush()
            os.fsync(stream.fileno())
        Path(draft).rename(target)
    finally:
        Path(draft).unlink(missing_ok=True)
    return index


def _fill(archive: ZipFile) -> Index:
    with _snapshot():
        made_at, loader = timezone.now(), MigrationLoader(connection)
        require_no_later_release(loader)
        applied = sorted(set(loader.applied_migrations) & set(loader.graph.nodes))
        if not applied:
            raise Refusal("The database is empty. Name the portal's with MVPORTAL_DATA or DATABASE_URL.")
        tables = {label: _write_table(archive, label, model) for label, model in models_at(loader, applied).items()}
        kept = {"purged_at": None} if ("files", "0002_purged") in applied else {}
        files = list(StoredFile.objects.filter(**kept).order_by("pk").values_list("pk", flat=True))
        used = last_ids()
    for sha256 in files:
        _write_file(archive, sha256)
    made_by = f"mvportal {version('mvportal')}"
    index = Index(
        made_at=made_at,
        made_by=made_by,
        migrations=applied,
        tables=tables,
        files=files,
        keys=keys_in_use(),
        last_ids=used,
    )
    archive.writestr(INDEX, index.model_dump_json(indent=1))
    return index


@contextmanager
def _snapshot() -> Iterator[None]:
    """A transaction that sees one moment and holds up no writer."""
    if connection.vendor == "postgresql":
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            yield
    else:
        with connection.cursor() as cursor:
            cursor.execute("BEGIN DEFERRED")  # `atomic` would take the write lock.
            try:
                yield
            finally:
                cursor.execute("ROLLBACK")


def as_text(value: object) -> str:
    """What JSON has no type for, as its field's `to_python` reads it back."""
    return base64.b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)


def _write_table(archive: ZipFile, label: str, model: type[Model]) -> Table:
    columns = [field.attname for field in model._meta.concrete_fields]
    hasher, rows = hashlib.sha256(), 0
    with archive.open(table_member(label), "w", force_zip64=True) as member:
        for row in model._base_manager.order_by("pk").values_list(*columns).iterator(chunk_size=500):
            line = json.dumps(row, default=as_text).encode() + b"\n"
            hasher.update(line)
            member.write(line)
            rows += 1
    return Table(columns=columns, rows=rows, sha256=hasher.hexdigest())


def _write_file(archive: ZipFile, sha256: str) -> None:
    hasher = hashlib.sha256()
    try:
        source = StoredFile(sha256=sha256).open()
    except FileNotFoundError:
        raise Refusal(f"The stored file {sha256} is missing. Put it back from an earlier backup.") from None
    with source, archive.open(file_member(sha256), "w", force_zip64=True) as member:
        while chunk := source.read(1 << 20):
            hasher.update(chunk)
            member.write(chunk)
    if hasher.hexdigest() != sha256:
        raise Refusal(f"The stored file {sha256} is damaged. Put it back from an earlier backup.")
