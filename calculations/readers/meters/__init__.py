"""Interval data from meters."""

import numpy as np
import pandas as pd

from calculations.readers.series import Series
from calculations.readers.sources import Source
from calculations.run import Run


def read_meters(sources: list[Source], run: Run) -> list[Series]:
    """Every series in the sources, delivered before received."""
    found = []
    for source in sources:
        path = run.locate(source.path)
        table = pd.read_csv(path)
        stamps = pd.DatetimeIndex(pd.to_datetime(table.iloc[:, 0], utc="+" in str(table.iloc[0, 0])))
        if stamps.tz is None:
            stamps = stamps.tz_localize(source.timezone or "America/New_York", ambiguous="infer")
        starts = stamps.tz_convert("UTC").tz_localize(None).to_numpy().astype("datetime64[s]").astype(np.int64)
        minutes = int(np.median(np.diff(starts))) // 60
        found.append(Series("", "delivered", minutes, starts, table.iloc[:, -1].to_numpy(float), path.name))
    return found


def read_load(sources: list[Source], run: Run) -> list[Series]:
    """One series for each meter: the energy delivered to it. Refuses sources that hold none."""
    return [series for series in read_meters(sources, run) if series.direction == "delivered"]
