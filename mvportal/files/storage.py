import os
import tempfile
from contextlib import suppress
from pathlib import Path

from django.core.files import File
from django.core.files.storage import FileSystemStorage

_ABANDONED_SECONDS = 3600


class FolderStorage(FileSystemStorage):
    """Writes, syncs and then renames, so that a file is either whole or absent. A name stands for its content."""

    def get_available_name(self, name: str, max_length: int | None = None) -> str:
        return name

    def _save(self, name: str, content: File) -> str:
        target = Path(self.path(name))
        target.parent.mkdir(parents=True, exist_ok=True)
        handle, draft = tempfile.mkstemp(dir=self._drafts())
        try:
            with os.fdopen(handle, "wb") as stream:
                stream.writelines(content.chunks())
                stream.flush()
                os.fsync(stream.fileno())
            Path(draft).replace(target)
        finally:
            Path(draft).unlink(missing_ok=True)
        for folder in {target.parent, Path(self.location)}:
            _sync(folder)
        return name

    def _drafts(self) -> Path:
        """The folder of files that are being written, cleared of what killed processes left in it."""
        folder = Path(self.path("drafts"))
        folder.mkdir(exist_ok=True)
        os.utime(folder)
        now = folder.stat().st_mtime  # The file system's clock dates the drafts, and need not agree with ours.
        for draft in folder.iterdir():
            with suppress(FileNotFoundError):
                if draft.stat().st_mtime < now - _ABANDONED_SECONDS:
                    draft.unlink()
        return folder


def _sync(folder: Path) -> None:
    """Without this a power failure can undo the rename, and leave a row that names no file."""
    handle = os.open(folder, os.O_RDONLY)
    try:
        os.fsync(handle)
    finally:
        os.close(handle)
