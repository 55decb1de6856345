"""A text file's bytes as UTF-8, in pieces that end where a row ends."""

import codecs
import re
from collections.abc import Iterator

from calculations.findings import InputRefused, Severity, error, note, warning
from calculations.readers.tables import limits
from calculations.readers.tables.faults import quoted
from calculations.readers.tables.files import File
from calculations.run import Run
from calculations.wording import listed

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_WINDOWS_1252 = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(0x80, 0x100)}
_BINARY = re.compile(rb"[\x00-\x08\x0e-\x19]")
_PUNCTUATION = rb"\x85\x91-\x97\xa0\xab\xae\xb0\xbb"
"""Quotation marks, dashes, the degree sign and the like, in Windows-1252."""
_WORD_BEYOND_ASCII = re.compile(rb"(?<![A-Za-z])[A-Za-z]*+[\x80-\xff][A-Za-z\x80-\xff]*+")
_IN_A_NAME = re.compile(rb"[^\x00-\x7f%b]" % _PUNCTUATION)
_NOT_WESTERN = re.compile(
    rb"[\x81\x83\x88\x8d\x8f\x90\x98\x9d]|(?:%b[%b]{0,3}){3}" % (_IN_A_NAME.pattern, _PUNCTUATION)
)
"""A byte that Western text has no use for, or three accented letters in a row."""


def whole_lines(file: File, encoding: str | None, run: Run, size: int) -> Iterator[tuple[bytes, float]]:
    """Pieces of about `size` bytes, each with the share of the file that has been read."""
    rest = b""
    for piece, share in _pieces(file, encoding, size):
        # A final CR is kept back, since its LF may come with the next piece.
        end = piece.rfind(b"\n") + 1 or piece.rfind(b"\r", 0, -1) + 1
        if end:
            yield _as_utf8(b"".join((rest, memoryview(piece)[:end])), file, run), share
        rest = piece[end:] if end else rest + piece
        if len(rest) > limits.ROW_BYTES:
            what = f"A row is longer than {limits.size_in_words(limits.ROW_BYTES)}."
            raise limits.too_large(what, file.name, "Check that this is a table, with a line for each row.")
    if rest := rest.rstrip(b"\x1a\x00"):
        yield _as_utf8(rest, file, run), 1.0


def _pieces(file: File, stated: str | None, size: int) -> Iterator[tuple[bytes, float]]:
    with file.open() as stream:
        size = min(size, file.size + 1024)
        piece = stream.read(size)
        encoding = _marked_encoding(piece) or stated
        decoder = codecs.getincrementaldecoder(encoding)() if encoding else None
        done = 0
        try:
            while piece:
                first, done = not done, done + len(piece)
                text = decoder.decode(piece).encode() if decoder else piece
                if first and len(_BINARY.findall(text[:4096].rstrip(b"\x00"))) > 2:
                    message = "This is not a text file or a workbook. Save the data as CSV or .xlsx, and use that."
                    raise InputRefused(error("wrong_format", message, where=file.name))
                yield text, min(1.0, done / max(file.size, 1))
                piece = stream.read(size)
            if decoder:
                decoder.decode(b"", final=True)
        except UnicodeError:
            message = f"The file is not valid {encoding} text throughout. Save it as UTF-8, or give its encoding."
            raise InputRefused(error("encoding_needed", message, where=file.name)) from None


def _marked_encoding(start: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return encoding
    even, odd = start[0:400:2], start[1:400:2]
    if odd.count(0) > len(odd) / 2 > even.count(0):
        return "utf-16-le"
    return "utf-16-be" if even.count(0) > len(even) / 2 > odd.count(0) else None


def _as_utf8(lines: bytes, file: File, run: Run) -> bytes:
    if lines.isascii():
        return lines
    try:
        lines.decode()
    except UnicodeDecodeError:
        _check_western(lines, file, run)
        lines = _as_western(lines).encode()
    # Files that were joined end to end have a byte-order mark at each joint.
    return lines.replace(codecs.BOM_UTF8, b"")


def _as_western(text: bytes) -> str:
    """Byte by byte, since a UTF-8 file may have had a few letters pasted into it."""
    return text.decode(errors="surrogateescape").translate(_WINDOWS_1252)


def _check_western(lines: bytes, file: File, run: Run) -> None:
    """Nothing in a file names its code page. Other scripts give themselves away; other accents can only be shown."""
    words = [word for word in dict.fromkeys(_WORD_BEYOND_ASCII.findall(lines)) if not _is_utf8(word)]
    if foreign := next((word for word in words if _NOT_WESTERN.search(word)), None):
        message = (
            f"The file is neither UTF-8 nor Western European text: a word comes out as {quoted(_as_western(foreign))}. "
            "Save it as CSV UTF-8, or give its encoding, such as cp1251, gbk, cp932 or cp949."
        )
        raise InputRefused(error("encoding_needed", message, where=file.name))
    names = [quoted(_as_western(word)) for word in words if _IN_A_NAME.search(word)][:3]
    message = "The file is not UTF-8, so it was read as Windows-1252."
    if names:
        message += f" That gives {listed(names)}. If the spelling is wrong, give the encoding."
    finding = (warning if names else note)("encoding_assumed", message, where=file.name)
    reported = {each.severity for each in run.findings if (each.code, each.where) == (finding.code, finding.where)}
    if reported.isdisjoint({finding.severity, Severity.WARNING}):
        run.report(finding)


def _is_utf8(word: bytes) -> bool:
    return word.decode(errors="replace").encode() == word
