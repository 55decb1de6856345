import hashlib
import shutil
from pathlib import Path

from django.conf import settings
from django.core.files import File
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import UploadedFile
from django.template.defaultfilters import filesizeformat

from mvportal.files.models import StoredFile
from mvportal.refusals import Refusal


def sha256_of(source: File) -> str:
    """An upload cannot change, so it is read for this only once."""
    if known := getattr(source, "sha256", None):
        return str(known)
    hasher = hashlib.sha256()
    for chunk in source.chunks():
        hasher.update(chunk)
    source.seek(0)
    if isinstance(source, UploadedFile):
        source.sha256 = hasher.hexdigest()  # type: ignore[attr-defined]
    return hasher.hexdigest()


def stage(source: File) -> StoredFile:
    """The slow part of `store`, which writes no row."""
    stored = StoredFile(sha256=sha256_of(source), size=source.size)
    if not default_storage.exists(stored.location):
        source.seek(0)
        default_storage.save(stored.location, source)
    return stored


def store(content: File | bytes) -> StoredFile:
    """Keep the bytes. Call this before a transaction, which a large file would hold open."""
    stored = stage(ContentFile(content) if isinstance(content, bytes) else content)
    kept = StoredFile.objects.get_or_create(sha256=stored.sha256, defaults={"size": stored.size})[0]
    if kept.purged_at:
        kept.purged_at = None
        kept.save(update_fields=["purged_at"])
    return kept


def store_upload(upload: File, *, field: str | None = None) -> StoredFile:
    if not upload.size:
        raise Refusal(f"{upload.name} is empty.", code="empty_file", field=field)
    if upload.size > settings.UPLOAD_LIMIT_BYTES:
        limit = filesizeformat(settings.UPLOAD_LIMIT_BYTES)
        raise Refusal(
            f"{upload.name} is over the limit of {limit}. Zip it, or split it.", code="too_large", field=field
        )
    return store(upload)


def place(stored: StoredFile, target: Path) -> None:
    """Make the file readable at `target`: by a link where the storage is a local folder, and otherwise by a copy."""
    target.parent.mkdir(parents=True, exist_ok=True)
    try:
        target.symlink_to(Path(default_storage.path(stored.location)).resolve(strict=True))
    except FileNotFoundError:
        stored.require_kept()
        raise
    except NotImplementedError:
        with stored.open() as source, target.open("wb") as copy:
            shutil.copyfileobj(source, copy)
