"""A table's cells as text, column by column, each with the number of its row."""

import unicodedata
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from calculations.findings import Severity
from calculations.readers.sources import Source
from calculations.readers.tables.faults import Faults

MISSING_MARKS = frozenset(
    {"", "-", "--", "---", "–", "—", "−", ".", "?", "na", "n/a", "n.a.", "#n/a", "nan", "null", "none", "nd", "\\n"}
    | {"missing", "no data", "nat", "<na>"}
)
UNCALCULATED = "a formula without a result"
ERROR_VALUE = r"^#([A-Z][A-Z/_0]+[!?]|N/A|NV|GETTING_DATA|#+)\s*$"
"""What a spreadsheet shows for a formula that failed, or a number too wide for its column."""
_SPACES = " \x00\t\r\n\x0b\x0c\xa0\u2007\u2009\u202f\u200b\u200e\u200f\u2060\u3000\ufeff"


def trimmed(text: Any) -> Any:
    """Without outer spaces, and without the ="…" in which exports wrap a number to keep its leading zeros."""
    text = pc.utf8_trim(text, _SPACES)
    if pc.any(pc.starts_with(text, '="')).as_py():
        return pc.replace_substring_regex(text, r'^="([^"]*)"$', r"\1")
    return text


def _tidied(texts: pa.Array) -> pa.Array:
    """Trimmed, and with one spelling for what looks the same: accented letters and no-break spaces."""
    texts = trimmed(texts)
    if pc.all(pc.string_is_ascii(texts), min_count=0).as_py():
        return texts
    return pa.array([unicodedata.normalize("NFC", text).replace("\xa0", " ") for text in texts.to_pylist()])


def is_missing_mark(text: Any) -> NDArray[np.bool_]:
    return np.asarray(pc.is_in(pc.utf8_lower(text), pa.array(sorted(MISSING_MARKS))), dtype=bool)


@dataclass(frozen=True)
class Column:
    heading: str
    text: pa.ChunkedArray
    """Untrimmed, and perhaps dictionary-encoded."""
    rows: NDArray[np.int32]
    faults: Faults
    source: Source
    separator: str | None = ","
    """None in a workbook."""
    typed: NDArray[np.bool_] | None = None
    """The cells that a workbook holds as numbers."""
    decimal_elsewhere: str | None = None
    """The decimal mark that the table's first rows show beyond doubt, in any column."""
    serial_offset: int = 0
    """The days to add to a date's serial number, in a workbook that counts from 1904."""
    in_records: bool = False
    """Its error cells have been refused already."""

    def __len__(self) -> int:
        return len(self.rows)

    def strings(self) -> list[str]:
        """Each cell, trimmed."""
        return _tidied(self.text.cast(pa.string())).to_pylist()

    def distinct(self) -> tuple[pa.Array, NDArray[np.int32]]:
        """The different trimmed texts in order of first appearance, and for each cell the position of its own."""
        if not len(self):
            return pa.array([], pa.string()), np.empty(0, np.int32)
        # Encoding gives all chunks one dictionary, which unifying would go through again for each of them.
        is_coded = pa.types.is_dictionary(self.text.type)
        chunks = (self.text.unify_dictionaries() if is_coded else self.text.dictionary_encode()).chunks
        codes = np.concatenate([chunk.indices.to_numpy() for chunk in chunks])
        texts = _tidied(chunks[0].dictionary)
        if texts.equals(chunks[0].dictionary):
            return texts, codes
        merged = texts.dictionary_encode()
        return merged.dictionary, merged.indices.to_numpy()[codes]

    def blank(self) -> NDArray[np.bool_]:
        """The cells that are empty, or hold a mark for a missing value such as a dash or NA."""
        texts, codes = self.distinct()
        return is_missing_mark(texts)[codes]

    def only(self, keep: NDArray[np.bool_]) -> Self:
        text = self.text.cast(pa.string()).filter(pa.array(keep))
        return replace(self, text=text, rows=self.rows[keep], typed=None if self.typed is None else self.typed[keep])

    def fault(
        self,
        code: str,
        message: str,
        faulty: NDArray[np.bool_],
        *,
        severity: Severity = Severity.ERROR,
        rule: str | None = None,
    ) -> None:
        """Report the cells where `faulty` is true, if there are any, quoting the first few."""
        positions = np.flatnonzero(faulty)
        examples = [text for at in positions[:20] if (text := self.text[int(at)].as_py().strip())]
        self.faults.add(code, message, self.rows[positions], self.heading, severity=severity, rule=rule, cells=examples)


@dataclass(frozen=True)
class Cells:
    rows: NDArray[np.int32]
    """As a spreadsheet numbers them."""
    columns: dict[int, Column]

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, position: int) -> Column:
        return self.columns[position]

    def only(self, keep: NDArray[np.bool_]) -> "Cells":
        return Cells(self.rows[keep], {position: column.only(keep) for position, column in self.columns.items()})
