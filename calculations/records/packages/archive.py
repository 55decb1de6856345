"""Reading a ZIP that anybody may have made."""

import hashlib
import shutil
import stat
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, TypeVar

from pydantic import BaseModel, ValidationError

from calculations.records.packages import layout

Model = TypeVar("Model", bound=BaseModel)

MOST_MEMBERS = 200_000
MOST_RECORD_BYTES = 128 * 1024**2
"""Of a member that is read whole. Uploads and tables are read in pieces, and have no limit of their own."""
_MOST_RATIO = 300
_ALWAYS_ALLOWED_BYTES = 32 * 1024**2
_ENCRYPTED = 0x1
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, OverflowError)


class Fault(Exception):
    """Something is wrong with a package, at the named place."""

    def __init__(self, where: str, what: str) -> None:
        super().__init__(f"{where}: {what}")
        self.where, self.what = where, what


class Archive:
    def __init__(self, opened: zipfile.ZipFile) -> None:
        self._zip = opened
        self.sizes = {info.filename: info.file_size for info in opened.infolist() if not info.is_dir()}

    def __contains__(self, path: str) -> bool:
        return path in self.sizes

    @contextmanager
    def open(self, path: str) -> Iterator[IO[bytes]]:
        """`zipfile` gives no more bytes than a member declares, and checks them against its checksum."""
        if path not in self:
            raise Fault(path, "is missing")
        try:
            with self._zip.open(path) as member:
                yield member
        except (*_DAMAGE, UnicodeDecodeError):
            raise Fault(path, "is damaged") from None

    def sha256(self, path: str) -> str:
        with self.open(path) as member:
            return hashlib.file_digest(member, "sha256").hexdigest()  # type: ignore[arg-type]

    def read(self, path: str) -> bytes:
        if self.sizes.get(path, 0) > MOST_RECORD_BYTES:
            raise Fault(path, "is too large to be one of the portal's records")
        with self.open(path) as member:
            return member.read(self.sizes[path] + 1)

    def record(self, path: str, model: type[Model]) -> Model:
        return parsed(self.read(path), model, path)

    def unpack(self, path: str, folder: Path) -> None:
        """Every name was found safe when the archive was opened, and no link is ever made."""
        with self.open(path) as member:
            target = folder / path
            try:
                if target.exists():
                    return
                if self.sizes[path] > shutil.disk_usage(folder).free:
                    raise Fault(path, f"does not fit in {folder.parent}; set TMPDIR to a folder with more room")
                target.parent.mkdir(parents=True, exist_ok=True)
                with target.open("xb") as copy:
                    shutil.copyfileobj(member, copy)
            except OSError as fault:
                raise Fault(path, f"cannot be unpacked: {fault.strerror}") from None


def parsed(text: bytes, model: type[Model], where: str) -> Model:
    try:
        return model.model_validate_json(text)
    except ValidationError as faults:
        first = faults.errors()[0]
        place = ".".join(map(str, first["loc"]))
        raise Fault(where, f"is not in its format ({place + ': ' if place else ''}{first['msg']})") from None


@contextmanager
def open_archive(path: Path) -> Iterator[Archive]:
    """Refuses a hostile ZIP before it reads any member."""
    try:
        opened = zipfile.ZipFile(path)
    except (*_DAMAGE, ValueError):
        raise Fault(path.name, "is not a ZIP file, or was cut short") from None
    with opened:
        _require_sound(opened.infolist(), path)
        yield Archive(opened)


def _require_sound(infos: list[zipfile.ZipInfo], path: Path) -> None:
    if len(infos) > MOST_MEMBERS:
        raise Fault(path.name, f"has more than {MOST_MEMBERS:,} members")
    packed = path.stat().st_size
    for info in infos:
        _require_plain(info, packed)
    for name, count in Counter(info.filename for info in infos).items():
        if count > 1:
            raise Fault(name, "is in the ZIP twice")
    if sum(info.compress_size for info in infos) > packed:
        raise Fault(path.name, "has members that overlap, as a ZIP bomb has")
    if sum(info.file_size for info in infos) > _ALWAYS_ALLOWED_BYTES + _MOST_RATIO * packed:
        raise Fault(path.name, f"would unpack to over {_MOST_RATIO} times its size, as a ZIP bomb does")


def _require_plain(info: zipfile.ZipInfo, packed: int) -> None:
    name = info.orig_filename
    if name != info.filename or not layout.is_safe(name.removesuffix("/")):
        raise Fault(name, "is a name that could lead out of the package's folder")
    if stat.S_IFMT(info.external_attr >> 16) not in (0, stat.S_IFREG, stat.S_IFDIR):
        raise Fault(name, "is a link or a device, and not a plain file")
    if info.is_dir() and info.file_size:
        raise Fault(name, "is a folder that holds data of its own")
    if info.flag_bits & _ENCRYPTED:
        raise Fault(name, "is encrypted")
    if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise Fault(name, "is compressed in a way that the portal never uses")
    if not 0 <= info.header_offset < packed:
        raise Fault(name, "is damaged")
