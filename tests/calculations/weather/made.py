"""Weather and loads whose answers are known."""

import numpy as np
import pandas as pd

from calculations.readers.weather_series import Station


def clock(first, last):
    return pd.date_range(first, f"{last} 23:00", freq="h", tz="America/New_York")


def seconds(hours):
    return hours.as_unit("s").asi8


def station(hours, temperature_f, humidity=100.0, wind_mph=5.0):
    """At 100% humidity the THI is the temperature, and in a light wind so is the WWP."""
    columns = (np.broadcast_to(column, len(hours)).astype(float) for column in (temperature_f, humidity, wind_mph))
    return Station("", seconds(hours), *columns, "weather.csv")


def changing_days(hours, low, high, seed=1):
    """A temperature that holds for each day, and that day's WTHI at 100% humidity."""
    day = pd.factorize(hours.date)[0]
    daily = np.random.default_rng(seed).uniform(low, high, day.max() + 1).round(1)
    return daily[day], (4 * daily[day] + daily[day - 1]) / 5
