import codecs
import io
from collections.abc import Iterable
from itertools import chain
from typing import IO, cast

from django.http import FileResponse

from mvportal.files.models import StoredFile
from mvportal.files.names import safe_name


def download(content: StoredFile | IO[bytes] | bytes, name: str) -> FileResponse:
    """Always an attachment of no particular type, so that a browser never renders what a user uploaded."""
    if isinstance(content, StoredFile):
        content = content.open()
    stream = io.BytesIO(content) if isinstance(content, bytes) else content
    response = FileResponse(
        stream, as_attachment=True, filename=safe_name(name), content_type="application/octet-stream"
    )
    response["Cache-Control"] = "private, no-store"
    return response


def download_csv(content: StoredFile | IO[bytes] | bytes, name: str) -> FileResponse:
    """A table that the portal wrote, with the byte-order mark by which Excel knows UTF-8. Never for an upload."""
    response = download(content, name)
    pieces = iter(cast(Iterable[bytes], response.streaming_content))
    first = next(pieces, b"")
    mark = b"" if first.startswith(codecs.BOM_UTF8) else codecs.BOM_UTF8
    response.streaming_content = chain([mark, first], pieces)
    if "Content-Length" in response:
        response["Content-Length"] = int(response["Content-Length"]) + len(mark)
    return response
