"""Made-up files for the methods that meter, sample, fit and simulate. The buildings do not drift from year to year."""

from typing import Any

import numpy as np
import pandas as pd

from submissions.demo import data

STORES = {"small": 140, "large": 30}
SAMPLED = {"small": 12, "large": 6}
_CLAIMED_KW = {"small": 4.0, "large": 22.0}


def weather_csv(*years: int) -> bytes:
    """With the humidity and wind that the zonal standards need."""
    outside = pd.concat([data.temperatures(year) for year in years])
    chance = np.random.RandomState(years[0])
    columns = {
        "temperature_f": outside,
        "relative_humidity": (75 - 0.5 * (outside - 50) + chance.normal(0, 4, len(outside))).clip(20, 100),
        "wind_mph": pd.Series(chance.gamma(4, 2, len(outside)), index=outside.index),
    }
    return _table(pd.DataFrame(columns))


def _table(columns: pd.DataFrame) -> bytes:
    stamps = pd.DatetimeIndex(columns.index).tz_convert("UTC").tz_localize(None).to_numpy()
    spelled = pd.Index(np.datetime_as_string(stamps, unit="m", timezone="UTC"), name="interval_start")
    return columns.round(2).set_axis(spelled).to_csv().encode()


def _metered(load: pd.Series, meter: int) -> pd.Series:
    """With a jitter of its own, as every real meter has."""
    return load * np.random.RandomState([meter, load.index[0].year]).normal(1, 0.004, len(load))


def meters_csv(year: int, count: int, *, retrofitted: bool = False) -> bytes:
    """Buildings of like size, a column for each."""
    load = data.building_load(year, size_kw=1, retrofitted=retrofitted)
    sizes = np.random.RandomState(count).uniform(85, 115, count)
    return _table(
        pd.DataFrame({f"M{100 + number} kWh": _metered(load * size, number) for number, size in enumerate(sizes, 1)})
    )


def reduction_csv(year: int) -> bytes:
    """Old and new units, metered side by side."""
    saved = data.building_load(year, size_kw=400) - data.building_load(year, size_kw=400, retrofitted=True)
    return data.series_csv(_metered(saved, 0), "kwh")


def simulation_csv(year: int, *, retrofitted: bool = False) -> bytes:
    """A model of the building in `hospital_csv`, which runs 3% high and misses its hour-to-hour changes."""
    load = data.building_load(year, size_kw=1500, retrofitted=retrofitted)
    return data.series_csv(1.03 * load.rolling(3, center=True, min_periods=1).mean(), "kwh")


def hospital_csv(year: int) -> bytes:
    return data.meter_csv(year, size_kw=1500)


def frame_csv() -> bytes:
    return data.as_csv(
        ["id", "stratum"], ([f"{size}-{n}", size] for size in STORES for n in range(1, STORES[size] + 1))
    )


def sample_csv(drawn: list[dict[str, Any]]) -> bytes:
    """What was measured at the stores that were drawn."""
    chance = np.random.RandomState(len(drawn))
    rows = []
    for store in drawn:
        claimed, realised = _CLAIMED_KW[store["stratum"]] * chance.uniform(0.7, 1.3), chance.normal(0.93, 0.12)
        figures = (claimed * realised, claimed * realised * 0.8, claimed, claimed * 0.8)
        rows.append([store["id"], store["stratum"], *(round(kw, 2) for kw in figures)])
    return data.as_csv(["id", "stratum", "summer_kw", "winter_kw", "summer_claimed_kw", "winter_claimed_kw"], rows)


def claimed_kw() -> float:
    return sum(count * _CLAIMED_KW[size] for size, count in STORES.items())


def logger_csv(year: int) -> bytes:
    """Two weeks as a logger gives it, with no unit and no zone, and with two cells that are no readings."""
    load = data.building_load(year)[f"{year}-07-01" : f"{year}-07-14"]  # type: ignore[misc]
    times = pd.DatetimeIndex(load.index).strftime("%m/%d/%Y %H:%M")
    rows: list[list[Any]] = [[time, round(kwh, 1)] for time, kwh in zip(times, load, strict=True)]
    rows[40][1] = rows[41][1] = "overrange"
    return data.as_csv(["Time", "Reading"], rows)


def tracking_sheet(rows: list[dict[str, Any]]) -> bytes:
    """Measures under a provider's own headings."""
    theirs = {"resource": "Program line", "quantity": "Fitted", "summer_cf": "Summer CF (TRM)"}
    return data.measures_csv([{theirs.get(name, name): value for name, value in row.items()} for row in rows])
