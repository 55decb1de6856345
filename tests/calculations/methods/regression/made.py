"""A made-up office and its weather, for 2023 and 2024."""

import numpy as np
import pandas as pd
import pyarrow as pa
from pyarrow import csv

from calculations.engine import calculate

HOURS = pd.date_range("2023-01-01", "2025-01-01", freq="h", tz="America/New_York", inclusive="left")
_STAMPS = pd.Series(np.char.add(np.datetime_as_string(HOURS.tz_convert(None).to_numpy(), "s"), "Z"), HOURS)


def spells(random, days, size):
    """A slow wander about zero, by the hour."""
    knots = random.normal(0, size, len(HOURS) // (24 * days) + 2)
    return np.interp(np.arange(len(HOURS)) / (24 * days), np.arange(len(knots)), knots)


def _temperature():
    """The second year is 4 °F warmer."""
    season = -22 * np.cos(2 * np.pi * (HOURS.day_of_year - 20) / 365)
    daily = -7 * np.cos(2 * np.pi * (HOURS.hour - 4) / 24)
    fronts = spells(np.random.default_rng(1), 2, 5)
    return pd.Series(54 + season + daily + fronts + 4 * (HOURS.year == 2024), HOURS).round(1)


TEMPERATURE = _temperature()
COOLING = 3 * (TEMPERATURE - 63).clip(lower=0)
AFTER = pd.Series(HOURS.year == 2024, HOURS)


def office(seed=0, noise=2.0):
    """Its kW with no project."""
    occupied = (HOURS.day_of_week < 5) & (HOURS.hour >= 7) & (HOURS.hour < 19)
    heating = (48 - TEMPERATURE).clip(lower=0)
    return 80 + 50 * occupied + COOLING + heating + np.random.default_rng(seed).normal(0, noise, len(HOURS))


def during(first, last):
    return pd.Series((first <= HOURS) & (HOURS.tz_localize(None).normalize() <= last), HOURS)


def _write(path, table):
    """Several times as fast as pandas."""
    csv.write_csv(pa.Table.from_pandas(table, preserve_index=False), path, csv.WriteOptions(quoting_style="none"))
    return path.name


def write_load(path, meters):
    tables = [
        pd.DataFrame({"meter": name, "start": _STAMPS.reindex(kw.index), "kWh": kw.round(3)})
        for name, kw in meters.items()
    ]
    return _write(path, pd.concat(tables))


def write_weather(path, temperature=TEMPERATURE):
    columns = {"time": _STAMPS.reindex(temperature.index), "temperature (F)": temperature}
    return _write(path, pd.DataFrame(columns | {"humidity (%)": 100, "wind speed (mph)": 5}))


def request_for(folder, meters, temperature=TEMPERATURE, **inputs):
    """Each meter's 2023 is its baseline and its 2024 its reporting period."""
    meters = meters if isinstance(meters, dict) else {"A": meters}
    return {
        "method": "regression",
        "programme": "pjm-ee",
        "baseline": write_load(folder / "before.csv", {name: kw[:"2023"] for name, kw in meters.items()}),
        "reporting": write_load(folder / "after.csv", {name: kw["2024":] for name, kw in meters.items()}),
        "weather": write_weather(folder / "weather.csv", temperature),
    } | inputs


def regress(folder, meters, **inputs):
    return calculate(request_for(folder, meters, **inputs), folder)


def said(result):
    """The findings' messages by code."""
    codes = {finding.code for finding in result.findings}
    return {code: " ".join(item.message for item in result.findings if item.code == code) for code in codes}
