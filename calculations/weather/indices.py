"""The Temperature Humidity Index, its weighted form, and the Winter Weather Parameter."""

import numpy as np
from numpy.typing import NDArray

from calculations.calendars.seasons import Season
from calculations.readers.weather_series import Station
from calculations.weather.days import Daily, daily_maxima, daily_means, eastern_days_and_hours

INDEX_NAMES = {"summer": "WTHI", "winter": "WWP"}
THI_FORMULA = "T − 0.55 × (1 − RH / 100) × (T − 58); T itself below 58 °F"
WTHI_FORMULA = "(4 × the day's highest THI + the previous day's) / 5"
WWP_FORMULA = "T − 0.5 × (wind − 10) above 10 mph, else T"

AFTERNOON = range(12, 18)
FEWEST_AFTERNOON_HOURS = 2
"""A station that reports every third hour has this many. With fewer, the day's highest THI was probably missed."""


def thi(temperature_f: NDArray[np.float64], humidity: NDArray[np.float64]) -> NDArray[np.float64]:
    """Manual 18B Appendix A. NaN for a warm hour of unknown humidity."""
    return np.where(
        temperature_f <= 58, temperature_f, temperature_f - 0.55 * (1 - humidity / 100) * (temperature_f - 58)
    )


def wwp(temperature_f: NDArray[np.float64], wind_mph: NDArray[np.float64]) -> NDArray[np.float64]:
    """NaN for an hour of unknown wind: taking it as calm would overstate a heating reduction at the standard."""
    return temperature_f - 0.5 * np.maximum(wind_mph - 10, 0)


def daily_max_thi(station: Station) -> Daily:
    """The highest hourly THI of each Eastern calendar day whose afternoon was observed."""
    days, hours = eastern_days_and_hours(station.starts)
    hourly = thi(station.temperature_f, station.humidity)
    observed, counts = np.unique(days[np.isin(hours, AFTERNOON) & np.isfinite(hourly)], return_counts=True)
    highest = daily_maxima(days, hourly)
    return highest.only(np.isin(highest.days, observed[counts >= FEWEST_AFTERNOON_HOURS]))


def daily_wthi(station: Station) -> Daily:
    """Manual 18B Appendix A. A day has none unless the day before it has a THI too."""
    highest = daily_max_thi(station)
    weighted = (4 * highest.values + highest.on(highest.days - 1)) / 5
    return highest._replace(values=weighted).only(np.isfinite(weighted))


def daily_wwp(station: Station, winter: Season) -> Daily:
    """The mean WWP over the clock hours of the winter performance hours, for any day of the year."""
    days, hours = eastern_days_and_hours(station.starts)
    wanted = np.isin(hours, winter.clock_hours)
    return daily_means(days[wanted], wwp(station.temperature_f, station.wind_mph)[wanted])


def daily_index(station: Station, name: str, season: Season) -> Daily:
    """The index that the `summer` or the `winter` is normalized by."""
    return daily_wthi(station) if name == "summer" else daily_wwp(station, season)
