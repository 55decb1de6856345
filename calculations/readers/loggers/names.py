"""What a logger is called, by its export's title lines and by its file's name."""

import re
from pathlib import PurePosixPath
from typing import NamedTuple

from calculations.readers.tables import Table, normalise

_TITLE = re.compile(r"plot_title|(logger_)?(description|name)|location|site")
_SERIAL = re.compile(r"(logger_)?(serial(_(number|no))?|s_?n)")
_READOUT_TIME = re.compile(r"[ _]+\d{4}-\d\d-\d\d[ _]\d\d_\d\d_\d\d\b.*")
"""HOBOconnect puts it after the logger's name."""


class Names(NamedTuple):
    title: str
    serial: str
    stem: str
    folder: str


def names_of(table: Table) -> Names:
    details = [_detail(row) for row in table.preamble]
    title, serial = (
        next((value for key, value in details if value and pattern.fullmatch(key)), "") for pattern in (_TITLE, _SERIAL)
    )
    path = PurePosixPath(table.file)
    stem = _READOUT_TIME.sub("", re.sub(r"(?i)(\.(csv|txt|tsv|xlsx?|gz))+$", "", path.name))
    if not serial and re.fullmatch(r"\d{7,8}", stem):
        serial = stem
    return Names(title, serial, stem, path.parent.name if len(path.parts) > 2 else "")


def _detail(row: list[str]) -> tuple[str, str]:
    """`Name: value` in one cell, or the two side by side."""
    first, *rest = (cell for cell in row if cell)
    key, _, value = first.partition(":")
    return normalise(key), (value.strip() or next(iter(rest), "")).strip(' "')
