import io
from typing import IO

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
