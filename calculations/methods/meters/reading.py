"""What a meter file holds, and how it was understood."""

from datetime import UTC, datetime

import numpy as np
import pandas as pd

from calculations.methods.meters.heat_map import day_by_hour
from calculations.readers.meters import read_meter_data
from calculations.readers.series import Series
from calculations.readers.sources import Sources
from calculations.requests import Inputs
from calculations.results import Values
from calculations.run import Run


class ReadMeterInputs(Inputs):
    meter: Sources


def read_meter(inputs: ReadMeterInputs, run: Run) -> Values:
    data = read_meter_data(inputs.meter, run)
    zone = next((file.timezone for file in data.understood if file.timezone not in (None, "UTC")), None)
    for direction in ("delivered", "received"):
        if chart := day_by_hour([series for series in data.series if series.direction == direction], zone):
            run.charts.append(chart)
    run.tables["readings"] = _readings(data.series)
    return {"series": [_summary(series) for series in data.series], "understood": data.understood}


def _readings(meters: list[Series]) -> pd.DataFrame:
    """A missing reading has no row."""
    counts = [len(series.starts) for series in meters]
    starts = np.concatenate([series.starts for series in meters]).astype("datetime64[s]")
    columns = {
        "meter": pd.Categorical([series.id for series in meters]).repeat(counts),
        "direction": pd.Categorical([series.direction for series in meters]).repeat(counts),
        "start": pd.DatetimeIndex(starts, tz="UTC"),
        "kwh": np.concatenate([series.kwh for series in meters]),
        "kw": np.concatenate([series.kw for series in meters]),
        "estimated": np.concatenate([series.estimated for series in meters]),
    }
    return pd.DataFrame(columns, copy=False)


def _summary(series: Series) -> Values:
    kw = series.kw
    return {
        "id": series.id,
        "direction": series.direction,
        "readings": len(series.starts),
        "interval_minutes": series.interval_minutes,
        "first_start": datetime.fromtimestamp(int(series.starts[0]), UTC),
        "last_start": datetime.fromtimestamp(int(series.starts[-1]), UTC),
        "total_kwh": series.kwh.sum(),
        "min_kw": kw.min(),
        "max_kw": kw.max(),
        "missing": series.gaps().readings.sum(),
        "estimated": sum(map(len, series.estimates.values())),
    }
