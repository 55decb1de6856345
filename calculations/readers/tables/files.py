"""What a file is, told from its first bytes and never from its name, and what is packed inside it."""

import errno
import gzip
import io
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, Any, BinaryIO, Literal

from calculations.findings import Finding, InputRefused, error, note
from calculations.readers.sources import Source
from calculations.readers.tables import limits
from calculations.run import Run
from calculations.wording import listed

Kind = Literal["text", "workbook", "xml", "parquet"]
Opener = Callable[[], AbstractContextManager[IO[bytes]]]

_DAMAGE = (OSError, EOFError, zlib.error, zipfile.BadZipFile, NotImplementedError)
_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_SAVE_AS = "Save the data as CSV or as an Excel workbook (.xlsx), and use that."
_OTHER_FORMATS = {
    rb"\s*%PDF-": "a PDF document",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*": "a picture",
    rb"7z\xbc\xaf|Rar!\x1a|\xfd7zXZ|BZh\d1AY|\x28\xb5\x2f\xfd|(?s:.{257})ustar": "an archive other than zip or gzip",
    rb"\{\\rtf": "a word-processor document",
    rb"SQLite format 3": "a database file",
    rb"(?i)\s*<(!doctype html|html|table)[\s>]": "a web page",
    rb'\s*(\[\s*)?\{\s*"': "JSON",
}
_OTHER_PACKAGES = {
    "word/document.xml": "a Word document",
    "ppt/presentation.xml": "a PowerPoint presentation",
    "xl/workbook.bin": "a binary workbook (.xlsb)",
    "META-INF/manifest.xml": "an OpenDocument file",
    "Index/Document.iwa": "an Apple Numbers or Pages document",
}


@dataclass(frozen=True)
class File:
    name: str
    """As messages give it: `year.zip/june.csv` for a file in an archive."""
    kind: Kind
    size: int
    """Unpacked. For a large gzip file it is an estimate."""
    opener: Opener
    packed_size: int | None = None

    @contextmanager
    def open(self) -> Iterator[BinaryIO]:
        """The unpacked bytes. Damage, or more bytes than the limit, refuses the file."""
        with _refusing_damage(self.name), self.opener() as stream:
            yield io.BufferedReader(_Limited(stream, self.name, self.packed_size))


class _Limited(io.RawIOBase):
    def __init__(self, stream: Any, name: str, packed_size: int | None = None) -> None:
        self._stream, self._name, self._packed_size, self._count = stream, name, packed_size, 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        count: int = self._stream.readinto(buffer)
        self._count += count
        _check_unpacked(self._count, self._name)
        _check_packing(self._count, self._packed_size, self._name)
        return count


def open_files(source: Source, run: Run) -> list[File]:
    """The source's file, or each of the files in it if it is a zip archive."""
    path = run.locate(source.path)
    size = path.stat().st_size
    if size > limits.FILE_BYTES:
        raise limits.too_large(f"The file is larger than {limits.size_in_words(limits.FILE_BYTES)}.", path.name)
    with _refusing_damage(path.name):
        opener = partial(_open, path)
        if _start(opener).startswith(_ZIP) and not _is_workbook(opener, path.name):
            return _members(path, source, run)
        return [_identified(path.name, size, opener)]


@contextmanager
def _refusing_damage(name: str) -> Iterator[None]:
    try:
        yield
    except PermissionError:
        raise InputRefused(error("file_unreadable", "There is no permission to read the file.", where=name)) from None
    except _DAMAGE as fault:
        # A bad offset in an archive gives EINVAL. Any other code is the machine's failure, and not the file's.
        if isinstance(fault, OSError) and fault.errno not in (None, errno.EINVAL):
            raise
        message = "The file is damaged or was cut short. Download or export it again."
        raise InputRefused(error("file_damaged", message, where=name)) from None


def _open(path: Path) -> IO[bytes]:
    return path.open("rb")


def _start(opener: Opener) -> bytes:
    with opener() as stream:
        return stream.read(2048)


def _identified(name: str, size: int, opener: Opener, *, gunzipped: bool = False) -> File:
    start = _start(opener)
    if start.startswith(b"\x1f\x8b") and not gunzipped:
        file = _identified(name, _gzip_size(name, size, opener), partial(_gunzip, opener), gunzipped=True)
        return replace(file, packed_size=size)
    if start.startswith(b"\xd0\xcf\x11\xe0") or (start.startswith(_ZIP) and _is_workbook(opener, name)):
        return File(name, "workbook", size, opener)
    if start.startswith(b"PAR1\x15"):
        return File(name, "parquet", size, opener)
    if start.startswith((b"\x1f\x8b", *_ZIP)):
        raise _wrong_format("an archive inside an archive", name, "Unpack it first.")
    legible = start.replace(b"\x00", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    for pattern, what in _OTHER_FORMATS.items():
        if re.match(pattern, start) or re.match(pattern, legible):
            raise _wrong_format(what, name)
    if b"urn:schemas-microsoft-com:office:spreadsheet" in legible:
        raise _wrong_format("an XML spreadsheet of Excel 2003", name)
    if not legible.strip() and size <= len(start):
        raise InputRefused(error("file_empty", "The file is empty.", where=name))
    is_xml = re.match(rb"\s*<(\?xml|!--|!DOCTYPE|[\w:]+\s+xmlns|(\w+:)?(feed|entry)\b)", legible)
    return File(name, "xml" if is_xml else "text", size, opener)


def _wrong_format(what: str, name: str, advice: str = _SAVE_AS) -> InputRefused:
    return InputRefused(error("wrong_format", f"This is {what}, not a table of data. {advice}", where=name))


def _is_workbook(opener: Opener, name: str) -> bool:
    with opener() as stream, open_archive(stream, name) as archive:
        names = {member.replace("\\", "/") for member in archive.namelist()}
    for part, what in _OTHER_PACKAGES.items():
        if part in names:
            raise _wrong_format(what, name)
    return "xl/workbook.xml" in names


def open_archive(stream: IO[bytes] | Path, name: str) -> zipfile.ZipFile:
    """A zip archive within the limits. Its declared sizes can be trusted: zipfile reads no further."""
    try:
        archive = zipfile.ZipFile(stream)
    except ValueError as fault:
        raise zipfile.BadZipFile from fault
    members = archive.infolist()
    if len(members) > limits.ARCHIVE_MEMBERS:
        raise limits.too_large(f"The archive holds more than {limits.ARCHIVE_MEMBERS:,} files.", name)
    _check_unpacked(sum(member.file_size for member in members), name)
    if any(member.header_offset < 0 for member in members):
        raise zipfile.BadZipFile
    if any(member.flag_bits & 1 for member in members):
        message = "The archive is protected by a password. Pack the files again without one."
        raise InputRefused(error("password_protected", message, where=name))
    if any(member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for member in members):
        raise _wrong_format("a zip archive with an unusual compression", name, "Pack it again with “Deflate”.")
    return archive


def _members(path: Path, source: Source, run: Run) -> list[File]:
    with open_archive(path, path.name) as archive:
        members = {member.filename: member for member in archive.infolist() if not _is_clutter(member.filename)}
    if source.member is not None and source.member not in members:
        message = f"The archive has no file “{source.member}”. It holds {listed(sorted(members)) or 'nothing'}."
        raise InputRefused(error("member_missing", message, where=path.name))
    files: list[File] = []
    others: list[Finding] = []
    for name in [source.member] if source.member else sorted(members):
        member = members[name]
        try:
            file = _identified(f"{path.name}/{name}", member.file_size, partial(_unzip, path, member))
            files.append(replace(file, packed_size=member.compress_size))
        except InputRefused as refusal:
            if refusal.findings[0].code not in ("wrong_format", "file_empty") or "archive" in str(refusal):
                raise
            others.extend(refusal.findings)
    if not files:
        raise InputRefused(*others or [error("file_empty", "The archive is empty.", where=path.name)])
    _check_unpacked(sum(file.size for file in files), path.name)
    _check_packing(sum(file.size for file in files), path.stat().st_size, path.name)
    run.report(*(note("member_skipped", "Left out, as it holds no table.", where=other.where) for other in others))
    return files


def _is_clutter(name: str) -> bool:
    """Folders, and what an operating system or an open workbook leaves in them."""
    last = PurePosixPath(name).name.lower()
    hidden = last.startswith((".", "~$")) or last in ("thumbs.db", "desktop.ini")
    return hidden or name.endswith("/") or name.startswith("__MACOSX/")


@contextmanager
def _unzip(path: Path, member: zipfile.ZipInfo) -> Iterator[IO[bytes]]:
    with zipfile.ZipFile(path) as archive:
        try:
            stream = archive.open(member)
        except ValueError as fault:
            raise zipfile.BadZipFile from fault
        with stream:
            yield stream


@contextmanager
def _gunzip(opener: Opener) -> Iterator[Any]:
    with opener() as packed, gzip.GzipFile(fileobj=packed) as stream:
        yield stream


def _gzip_size(name: str, packed_size: int, opener: Opener) -> int:
    """gzip records no size that can be trusted, so unpack for as long as the file looks like passing the limit."""
    unpacked = 0
    with opener() as packed, gzip.GzipFile(fileobj=packed) as stream:
        while piece := stream.read(4 << 20):
            unpacked += len(piece)
            _check_unpacked(unpacked, name)
            estimate = unpacked * packed_size // packed.tell()
            if estimate < limits.UNPACKED_BYTES // 4:
                return estimate
    return unpacked


def _check_unpacked(size: int, name: str) -> None:
    if size > limits.UNPACKED_BYTES:
        raise limits.too_large(f"The file unpacks to more than {limits.size_in_words(limits.UNPACKED_BYTES)}.", name)


def _check_packing(size: int, packed_size: int | None, name: str) -> None:
    if packed_size and size > max(limits.FREELY_UNPACKED_BYTES, packed_size * limits.PACKING_RATIO):
        what = f"The file unpacks to more than {limits.PACKING_RATIO} times its size, as repeated rows do."
        raise limits.too_large(what, name, "Remove the repeats or, if the data is right, use it unpacked.")
