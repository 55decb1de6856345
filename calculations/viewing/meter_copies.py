"""Writing the copy of a calculation's meter readings: a row group for each series."""

from collections.abc import Iterator, Sequence
from typing import IO

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from calculations.readers.meters import read_meters
from calculations.readers.series import Series
from calculations.readers.sources import Source
from calculations.run import Run
from calculations.viewing.readings import METERS, Meter, Meters

_SCHEMA = pa.schema({"start": pa.int64(), "seconds": pa.int64(), "kw": pa.float64(), "estimated": pa.bool_()})


def copy_readings(sources: Sequence[Source], run: Run, target: IO[bytes]) -> None:
    own = read_meters(list(sources), run)
    series = [*((each, True) for each in _sums(own)), *((each, False) for each in own)]
    meters = [
        Meter(
            name=each.id,
            direction=each.direction,
            is_sum=is_sum,
            first=int(each.starts[0]),
            end=int(each.starts[-1] + each.seconds[-1]),
        )
        for each, is_sum in series
    ]
    with pq.ParquetWriter(target, _SCHEMA.with_metadata({METERS: Meters(meters).model_dump_json()})) as writer:
        for each, _ in series:
            readings = pa.table([each.starts, each.seconds, each.kw, each.estimated], schema=_SCHEMA)
            writer.write_table(readings, row_group_size=len(readings))


def _sums(series: list[Series]) -> Iterator[Series]:
    """Where there are several meters: each hour's load, summed over those that have the whole of it."""
    for direction in ("delivered", "received"):
        hourly = [each.hourly() for each in series if each.direction == direction]
        if len(hourly) > 1 and any(len(each.starts) for each in hourly):
            starts, places = np.unique(np.concatenate([each.starts for each in hourly]), return_inverse=True)
            kwh = np.bincount(places, np.concatenate([each.kw for each in hourly])).astype(np.float64)
            yield Series("", direction, 60, starts, kwh, where="")
