"""Keeping the files of an audit."""

from collections.abc import Iterable

from django.core.files import File

from calculations.records.revision import FileRecord
from mvportal.files.names import safe_name
from mvportal.files.services import store_upload
from reviews.audits.models import Audit, AuditFile, Reply


def stored(uploads: Iterable[File], field: str) -> list[FileRecord]:
    """Call this before the transaction, which a large file would hold open."""
    kept = [(safe_name(upload.name or ""), store_upload(upload, field=field)) for upload in uploads]
    return [FileRecord(name=name, sha256=file.sha256, size=file.size) for name, file in kept]


def attach(audit: Audit, purpose: str, files: Iterable[FileRecord], reply: Reply | None = None, unit: str = "") -> None:
    AuditFile.objects.bulk_create(
        AuditFile(audit=audit, reply=reply, purpose=purpose, unit=unit, name=file.name, file_id=file.sha256)
        for file in files
    )
