"""Meter and weather files are written anew from their readings, so nothing else that they held can pass."""

from typing import IO

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from calculations.readers.meters import read_meters
from calculations.readers.sources import Source
from calculations.readers.weather.reader import read_weather
from calculations.records.packages.redacting.tokens import Tokens
from calculations.results import Values
from calculations.run import Run


def _stamps(seconds: NDArray[np.int64]) -> NDArray[np.str_]:
    return np.datetime_as_string(seconds.astype("datetime64[s]"), timezone="UTC")


def redact_meters(target: IO[str], source: Source, tokens: Tokens, run: Run) -> Values:
    every = read_meters([source], run)
    for number, series in enumerate(every):
        columns = {"meter_id": tokens.token(series.id)} if any(each.id for each in every) else {}
        readings = {
            "interval_start": _stamps(series.starts),
            "interval_end": _stamps(series.starts + series.seconds),
            "direction": series.direction,
            "kwh": series.kwh,
            "quality": np.where(series.estimated, "estimated", "actual"),
        }
        pd.DataFrame(columns | readings).to_csv(target, index=False, header=not number, lineterminator="\r\n")
    return {
        "zeros_confirmed": source.zeros_confirmed,
        "timezone": every[0].timezone,
        "decimal": ".",
        "cumulative": False,
    }


def redact_weather(target: IO[str], source: Source, tokens: Tokens, run: Run) -> Values:
    stations = read_weather([source], run)
    frames = (
        pd.DataFrame(
            {
                "station": tokens.token(each.id) or None,
                "interval_start": _stamps(each.starts),
                "temperature_f": each.temperature_f,
                "humidity": each.humidity,
                "wind_mph": each.wind_mph,
            }
        )
        for each in stations
    )
    pd.concat(frames).dropna(axis="columns", how="all").to_csv(target, index=False, lineterminator="\r\n")
    return {"decimal": "."}
