"""What a file is, by its first bytes. Its name is the uploader's word."""

from enum import StrEnum

HEAD_BYTES = 1024
_PICTURES = (b"\x89PNG\r\n\x1a\n", b"\xff\xd8\xff", b"GIF87a", b"GIF89a", b"II*\0", b"MM\0*")
_BYTE_ORDER_MARKS = (b"\xff\xfe", b"\xfe\xff")


class Format(StrEnum):
    PDF = "pdf"
    PICTURE = "picture"
    WORD = "word"
    TEXT = "text"


def format_of(head: bytes) -> Format | None:
    """Any ZIP archive passes for a Word file here, until it is opened."""
    if head.startswith(_PICTURES) or (head.startswith(b"RIFF") and head[8:12] == b"WEBP"):
        return Format.PICTURE
    if head.startswith(b"PK\3\4"):
        return Format.WORD
    if b"%PDF-" in head:
        return Format.PDF
    return Format.TEXT if head.startswith(_BYTE_ORDER_MARKS) or b"\0" not in head else None
