"""Weather: NOAA's hourly formats, and any table with a time and a temperature."""

from calculations.readers.weather.reader import is_from_noaa, read_reports, read_weather
from calculations.readers.weather.stations import hourly_stations

__all__ = ["hourly_stations", "is_from_noaa", "read_reports", "read_weather"]
