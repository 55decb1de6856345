"""Lists as files that a spreadsheet opens."""

import io
from collections.abc import Iterable, Sequence
from typing import Any

from django.http import FileResponse

from calculations.spreadsheets import write_csv
from mvportal.files.responses import download_csv


def csv_download(name: str, header: Sequence[str], rows: Iterable[Sequence[Any]]) -> FileResponse:
    text = io.StringIO(newline="")
    write_csv(text, header, rows)
    return download_csv(text.getvalue().encode("utf-8-sig"), f"{name.replace('/', '-')}.csv")
