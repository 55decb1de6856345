from collections.abc import Iterable
from io import TextIOWrapper
from tempfile import TemporaryFile
from typing import IO

from calculations.methods.evidence.names import ROW_COLUMNS
from calculations.results import Values
from calculations.spreadsheets import write_csv
from reviews.coverage.selectors import KINDS

_HEADER = [*(name for name in ROW_COLUMNS if not name.endswith("_file")), *(f"has_{kind}" for kind in KINDS)]


def as_csv(rows: Iterable[Values]) -> IO[bytes]:
    """On disk, since there can be millions."""
    text = TextIOWrapper(TemporaryFile(), encoding="utf-8-sig", newline="")  # noqa: SIM115
    write_csv(text, _HEADER, ([row[name] for name in _HEADER] for row in rows))
    binary = text.detach()
    binary.seek(0)
    return binary
