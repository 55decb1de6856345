"""A supporting document is a file, or a file inside a ZIP. Its path is `SHA256/NAME` or `SHA256/NAME/MEMBER`."""

import zipfile
import zlib
from collections.abc import Iterator
from pathlib import PurePosixPath

from django.conf import settings
from django.http import Http404

from calculations.records.revision import FileRecord
from calculations.storable import storable
from mvportal.files.models import StoredFile

DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, ValueError)
_ENCRYPTED = 0x1


def paths_in(file: FileRecord) -> Iterator[str]:
    """An empty or locked member is not on file, since nobody can read it. Raises one of `DAMAGE`."""
    if not file.name.lower().endswith(".zip"):
        yield f"{file.sha256}/{file.name}"
        return
    with StoredFile.objects.get(pk=file.sha256).open() as stream, zipfile.ZipFile(stream) as archive:
        for member in archive.infolist():
            hidden = PurePosixPath(member.filename).name.startswith(".") or member.filename.startswith("__MACOSX/")
            if member.file_size and not (hidden or member.flag_bits & _ENCRYPTED) and member.filename.isprintable():
                yield f"{file.sha256}/{file.name}/{storable(member.filename)}"


def read_member(file: FileRecord, name: str) -> bytes:
    """No more is unpacked than could have been uploaded by itself."""
    try:
        with StoredFile.objects.get(pk=file.sha256).open() as stream, zipfile.ZipFile(stream) as archive:
            if archive.getinfo(name).file_size <= settings.UPLOAD_LIMIT_BYTES:
                return archive.read(name)
    except (KeyError, *DAMAGE):
        pass
    raise Http404
