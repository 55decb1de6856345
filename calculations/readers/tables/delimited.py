"""CSV and its kin. pyarrow parses the blocks that are regular, and Python's csv module those that are not."""

import csv
import io
import re
from collections import Counter, deque
from collections.abc import Collection, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import islice

import pyarrow as pa
from pyarrow import csv as arrow_csv

from calculations.findings import InputRefused, error
from calculations.readers.tables import limits
from calculations.readers.tables.decoding import whole_lines
from calculations.readers.tables.files import File
from calculations.readers.tables.grids import Area, Block, Marks
from calculations.run import Run

BLOCK_BYTES = 6 << 20
_HEAD_BYTES = 1 << 20
_THREADS = 2
_SEPARATORS = "\t;|,"
"""A tie goes to the earlier, since a comma also stands inside numbers and names."""
_NO_SEPARATOR = "\x1f"
_CODED = pa.dictionary(pa.int32(), pa.string())


class TextGrid:
    sheet: str | None = None
    hidden = False
    merged: Sequence[Area] = ()
    head_text: Sequence[str] = ()

    def __init__(self, file: File, encoding: str | None, run: Run) -> None:
        self._file, self._encoding, self._run = file, encoding, run
        self.marks = Marks()
        csv.field_size_limit(max(csv.field_size_limit(), BLOCK_BYTES + 2 * limits.ROW_BYTES))
        start = next(whole_lines(file, encoding, run, _HEAD_BYTES), (b"", 1.0))[0]
        self._separator = _separator_of(start)
        self.separator: str | None = self._separator
        self.head = [list(map(str.strip, row)) for row in islice(self._split(start), limits.HEAD_ROWS + 1)]
        if max(map(len, self.head), default=0) > limits.COLUMNS:
            raise limits.too_large(f"The table has more than {limits.COLUMNS:,} columns.", file.name)

    def rows(self) -> Iterator[list[str]]:
        for lines, _ in self._whole_rows():
            yield from self._split(lines)

    def blocks(self, skip: int, width: int, columns: Sequence[int], coded: Collection[int]) -> Iterator[Block]:
        usual = Counter(len(row) for row in self.head[skip:] if row).most_common(1)
        # Where the rows end in a separator and the header does not, they are still regular.
        parsed_width = max(width, usual[0][0] if usual else 0)
        pending: deque[Future[Block]] = deque()
        with ThreadPoolExecutor(_THREADS) as pool:
            for lines, share in self._whole_rows():
                lines, skip = self._without_first(lines, skip)
                if lines and share == 1 and not pending:
                    yield self._parse(lines, share, width, parsed_width, columns, coded)
                elif lines:
                    pending.append(pool.submit(self._parse, lines, share, width, parsed_width, columns, coded))
                if len(pending) > _THREADS:
                    yield pending.popleft().result()
            while pending:
                yield pending.popleft().result()

    def _split(self, lines: bytes) -> Iterator[list[str]]:
        return _split(_decoded(lines), self._separator)

    def _without_first(self, lines: bytes, count: int) -> tuple[bytes, int]:
        """The lines after `count` rows, and how many rows are still to be skipped."""
        if not count:
            return lines, 0
        taken: list[int] = []

        def measured() -> Iterator[str]:
            for line in _decoded(lines):
                taken.append(len(line.encode()))
                yield line

        skipped = len(list(islice(_split(measured(), self._separator), count)))
        return lines[sum(taken) :], count - skipped

    def _whole_rows(self) -> Iterator[tuple[bytes, float]]:
        """A quoted cell may hold line ends, so a block must not stop inside one."""
        held = b""
        for lines, share in whole_lines(self._file, self._encoding, self._run, BLOCK_BYTES):
            lines = held + lines
            end = self._end_of_whole_rows(lines)
            held = lines[end:]
            if end:
                yield lines[:end], share
            if len(held) > limits.ROW_BYTES:
                break
        if held:
            line = held.splitlines()[0].decode()[:80]
            message = f"A quotation mark is opened and never closed, in the row that starts: {line}"
            raise InputRefused(error("unclosed_quote", message, where=self._file.name))

    def _end_of_whole_rows(self, lines: bytes) -> int:
        if b'"' not in lines or (len(lines) > _HEAD_BYTES and lines.count(b'"') % 2 == 0):
            return len(lines)
        separator = re.escape(self._separator).encode()
        cell = rb'(?> *"(?:[^"]++|"")*+"|(?! *"))[^%b\r\n]*+' % separator
        whole = re.match(rb"(?:%b(?:%b%b)*+(?:\r\n?|\n|\Z))*+" % (cell, separator, cell), lines)
        return whole.end() if whole else 0

    def _parse(
        self, lines: bytes, share: float, width: int, parsed_width: int, columns: Sequence[int], coded: Collection[int]
    ) -> Block:
        if len(lines) > _HEAD_BYTES and _is_mostly_line_ends(lines):
            raise limits.too_large(f"Over {limits.EMPTY_ROWS:,} rows are empty.", self._file.name, "Delete them.")
        spare = range(width, parsed_width)
        spaced_quotes = b'"' in lines and b' "' in lines
        table = None if spaced_quotes else self._parse_regular(lines, parsed_width, [*columns, *spare], coded)
        if table is None or any(table[str(column)].unique().to_pylist() != [""] for column in spare):
            return self._parse_irregular(lines, share, width, columns)
        return Block(table.num_rows, {column: table[str(column)].chunk(0) for column in columns}, share)

    def _parse_regular(self, lines: bytes, width: int, columns: list[int], coded: Collection[int]) -> pa.Table | None:
        types = {str(column): _CODED if column in coded else pa.string() for column in columns}
        try:
            return arrow_csv.read_csv(
                pa.py_buffer(lines),
                arrow_csv.ReadOptions(
                    column_names=[str(column) for column in range(width)], use_threads=False, block_size=len(lines) + 1
                ),
                arrow_csv.ParseOptions(
                    delimiter=self._separator, ignore_empty_lines=False, newlines_in_values=b'"' in lines
                ),
                arrow_csv.ConvertOptions(column_types=types, include_columns=list(types), check_utf8=False),
            ).combine_chunks()
        except pa.ArrowInvalid:
            return None

    def _parse_irregular(self, lines: bytes, share: float, width: int, columns: Sequence[int]) -> Block:
        text: dict[int, list[str]] = {column: [] for column in columns}
        overlong, height = [], 0
        for row in self._split(lines):
            if len(row) > width and "".join(row[width:]).strip():
                overlong.append(height)
            for column, cells in text.items():
                cells.append(row[column] if column < len(row) else "")
            height += 1
            if height * len(columns) > limits.WORKBOOK_CELLS:
                raise limits.too_large("The table has very many rows that are cut short.", self._file.name, "")
        arrays = {column: pa.array(cells, pa.string()) for column, cells in text.items()}
        return Block(height, arrays, share, overlong=overlong)


def _is_mostly_line_ends(lines: bytes) -> bool:
    """Parsing millions of empty rows in one block would take far more memory than their bytes do."""
    if lines[-1000:].count(b"\n") + lines[-1000:].count(b"\r") < 900:
        return False
    return max(lines.count(b"\n"), lines.count(b"\r")) > limits.EMPTY_ROWS


def _decoded(lines: bytes) -> Iterator[str]:
    """Line by line, as they are asked for. The bytes are UTF-8, though they may be cut inside a letter."""
    return io.TextIOWrapper(io.BytesIO(lines), "utf-8", errors="ignore", newline="")


def _split(lines: Iterator[str], separator: str) -> Iterator[list[str]]:
    return csv.reader(lines, delimiter=separator, skipinitialspace=True)


def _separator_of(start: bytes) -> str:
    """The one that splits the most rows into the same number of cells."""
    if stated := re.match(rb'"?sep=([\t;|,])', start):
        return stated[1].decode()
    lines = list(islice(_decoded(start[:100_000]), limits.HEAD_ROWS))
    with_comma = [line for line in lines if "," in line]
    if with_comma and all(re.fullmatch(r"\s*-?\d+,\d+([eE][-+]?\d+)?\s*", line) for line in with_comma):
        return _NO_SEPARATOR

    def agreement(separator: str) -> int:
        widths = Counter(len(row) for row in _split(iter(lines), separator) if len(row) > 1)
        # Rows may leave out their last cells, so the other widths count too.
        return widths.total() + max(widths.values(), default=0)

    text = "".join(lines)
    present = [separator for separator in _SEPARATORS if separator in text]
    if len(present) < 2:
        return present[0] if present else ","
    return max(present, key=agreement)
