"""How much a file may hold. docs/files/tables.md states each limit."""

from calculations.findings import InputRefused, error

FILE_BYTES = 1 << 30
UNPACKED_BYTES = 5 << 30
PACKING_RATIO = 150
"""Readings pack to a fiftieth at best. A file that packs far better repeats itself."""
FREELY_UNPACKED_BYTES = 64 << 20
ARCHIVE_MEMBERS = 10_000
ROW_BYTES = 1 << 20
EMPTY_ROWS = 3_000_000
COLUMNS = 16_384
TABLE_CELLS = 150_000_000
"""Of the columns that are read, since those are held in memory."""
WORKBOOK_ROWS = 1_000_000
"""Of data. The rows above it may come on top."""
WORKBOOK_CELLS = 25_000_000
SPARSE_CELLS = 2_000_000
"""A sheet may span this many however few are filled. Beyond it, one in `SPARSE_SHARE` must be."""
SPARSE_SHARE = 25
WORKBOOK_TEXT_BYTES = 256 << 20
HEAD_ROWS = 200
"""The header is looked for in this many rows."""


def too_large(what: str, where: str, advice: str = "Split it into smaller files.") -> InputRefused:
    return InputRefused(error("too_large", f"{what} {advice}", where=where))


def size_in_words(size: int) -> str:
    return f"{size / (1 << 30):g} GB" if size >= 1 << 30 else f"{size / (1 << 20):.3g} MB"
