"""A small disk that can be filled without harm: a tmpfs, which only root may mount."""

import os
import shutil
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_MEGABYTES = 400


class Disk:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._filler = folder / "filler"

    @property
    def can_be_filled(self) -> bool:
        return self.folder.is_mount() and shutil.disk_usage(self.folder).total <= _MEGABYTES * 1024**2

    def fill(self, *, leaving: int) -> None:
        if not self.can_be_filled:
            raise RuntimeError(f"{self.folder} is on a real disk.")
        with self._filler.open("wb") as filler:
            for _ in range(2 * _MEGABYTES):
                if (room := shutil.disk_usage(self.folder).free - leaving) <= 0:
                    return
                # In pieces, since one that no longer fits, after another process has written, is undone as a whole.
                with suppress(OSError):
                    os.posix_fallocate(filler.fileno(), self._filler.stat().st_size, min(room, 1024**2))
        raise RuntimeError("The disk would not fill.")

    def free(self) -> None:
        self._filler.unlink(missing_ok=True)


@contextmanager
def small_disk(folder: Path) -> Iterator[Disk]:
    """Where mounting is refused, it is a plain folder."""
    folder.mkdir()
    subprocess.run(["mount", "-t", "tmpfs", "-o", f"size={_MEGABYTES}m", "tmpfs", folder], check=False)
    try:
        yield Disk(folder)
    finally:
        if folder.is_mount():
            subprocess.run(["umount", "--lazy", folder], check=True)
