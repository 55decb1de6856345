"""A calculation's table `measures`, with every column that matching and evidence read."""

from collections.abc import Callable, Iterator
from typing import IO, Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

from calculations.methods.evidence.names import FACTORS

_TEXT = (
    *("file", "sheet", "resource", "measure", "site", "address", "city", "state", "zip", "account", "serial_number"),
    *("installation_date", "rights_document", "proof_of_installation"),
)
_NUMBERS = ("row", "quantity", "summer_kw", "winter_kw", "average_kw", *FACTORS)
_BLOCK_BYTES = 16 * 1024**2


def read_stored(stream: IO[bytes]) -> Iterator[pd.DataFrame]:
    """The CSV that `spreadsheets.write_table` wrote, in pieces."""
    types = dict.fromkeys(_TEXT, pa.string()) | dict.fromkeys(_NUMBERS, pa.float64())
    reader = csv.open_csv(
        stream,
        csv.ReadOptions(block_size=_BLOCK_BYTES, use_threads=False),
        csv.ParseOptions(newlines_in_values=True),
        csv.ConvertOptions(column_types=types, include_columns=list(types), include_missing_columns=True),
    )
    for batch in reader:
        texts = {name: _as_typed(batch[name]) for name in _TEXT}
        yield with_stake(pa.table(texts | {name: batch[name] for name in _NUMBERS}).to_pandas())


def _as_typed(column: pa.Array) -> pa.Array:
    """Without the apostrophe that keeps a spreadsheet from running the text."""
    return pc.replace_substring_regex(column.fill_null(""), r"^'( *[=+\-@\t\r\n])", r"\1")


def with_stake(measures: pd.DataFrame) -> pd.DataFrame:
    """Adds `kw`, which the row adds to its resource's first value: the month's average, or else the summer's."""
    summer = measures["summer_kw"]
    return measures.assign(
        kw=measures["average_kw"].fillna(summer) if "average_kw" in measures else summer,
        installation_date=pd.to_datetime(measures["installation_date"], format="ISO8601").astype("datetime64[s]"),
        row=measures["row"].astype(np.int64),
    )


def each_distinct(column: pd.Series, function: Callable[[str], Any], dtype: Any = "str") -> pd.Series:
    """`column.map(function)`, with one call for each distinct value."""
    codes, distinct = pd.factorize(column)
    return pd.Series(pd.array([function(each) for each in distinct.tolist()], dtype).take(codes), column.index)
