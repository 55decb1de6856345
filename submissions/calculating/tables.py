"""A result's tables, which are stored as CSV files."""

import io
import shutil
from collections.abc import Sequence
from tempfile import TemporaryFile
from typing import TYPE_CHECKING

from django.core.files import File

from calculations.results import Result
from calculations.spreadsheets import write_table
from mvportal.files.models import StoredFile
from mvportal.files.services import store
from submissions.models import Calculation, ResultTable

if TYPE_CHECKING:
    import pandas as pd


def store_tables(calculation: Calculation, result: Result) -> list[ResultTable]:
    """The files are stored, and the rows are not yet saved."""
    return [
        ResultTable(calculation=calculation, name=name, rows=len(table), file=store_table(table))
        for name, table in result.tables.items()
    ]


def store_table(table: "pd.DataFrame") -> StoredFile:
    with TemporaryFile() as binary:
        text = io.TextIOWrapper(binary, encoding="utf-8", newline="")
        write_table(text, table)
        text.detach().flush()
        return store(File(binary, name="table.csv"))


def read_table(file: StoredFile) -> "pd.DataFrame":
    """Every cell as text."""
    import pandas as pd

    with file.open() as stream:
        return pd.read_csv(stream, dtype=str, keep_default_na=False)


def store_joined(files: Sequence[StoredFile]) -> StoredFile:
    """Tables with the same header, one below the other. They are copied, since they can outgrow the memory."""
    with TemporaryFile() as joined:
        for position, file in enumerate(files):
            with file.open() as stream:
                if position:
                    stream.readline()
                shutil.copyfileobj(stream, joined)
        joined.flush()
        return store(File(joined, name="table.csv"))
