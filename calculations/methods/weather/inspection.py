"""What was understood of weather files, for a provider to check and correct."""

from datetime import UTC, datetime

import numpy as np
import pandas as pd

from calculations.calendars.eastern import EASTERN
from calculations.charts.spec import HeatMap
from calculations.readers.sources import Sources
from calculations.readers.weather import hourly_stations, read_reports
from calculations.readers.weather.account import account_of
from calculations.readers.weather.headings import COLUMN_NAMES
from calculations.readers.weather.reports import Reports
from calculations.readers.weather.stations import missing_hours
from calculations.readers.weather_series import Station
from calculations.requests import Inputs
from calculations.results import Values
from calculations.run import Run

_STATIONS_CHARTED = 3
_DAYS_CHARTED = 731


class ReadWeatherInputs(Inputs):
    weather: Sources


def read_weather_file(inputs: ReadWeatherInputs, run: Run) -> Values:
    files = read_reports(inputs.weather, run)
    stations = hourly_stations(files, run)
    run.charts.extend(map(_heat_map, stations[:_STATIONS_CHARTED]))
    run.tables["readings"] = run.tables["hourly"] = pd.concat(map(_hours, stations), ignore_index=True)
    return {"stations": list(map(_summary, stations)), "understood": list(map(_understood, files))}


def _summary(station: Station) -> Values:
    return {
        "id": station.id,
        "hours": len(station.starts),
        "min_f": station.temperature_f.min(),
        "mean_f": station.temperature_f.mean(),
        "max_f": station.temperature_f.max(),
        "first_start": datetime.fromtimestamp(int(station.starts[0]), UTC),
        "last_start": datetime.fromtimestamp(int(station.starts[-1]), UTC),
        "missing_hours": missing_hours(station),
        "hours_with_humidity": np.isfinite(station.humidity).sum(),
        "hours_with_wind": np.isfinite(station.wind_mph).sum(),
    }


def _understood(reports: Reports) -> Values:
    """The names are those of the source options that correct them. `timezone` is null where stamps have offsets."""
    table = reports.table
    return {
        "file": table.file,
        "format": reports.format,
        "sheet": table.sheet,
        "sheets": table.sheets,
        "header_row": table.header_row if reports.headings else 0,
        "headers": table.header if reports.headings else [],
        "column": reports.headings.get("temperature"),
        "columns": {name: heading for name, heading in reports.headings.items() if name in COLUMN_NAMES},
        "unit": reports.unit,
        "wind_unit": reports.wind_unit,
        "timezone": reports.timezone,
        "stamp": reports.stamp,
        **{basis: getattr(reports, basis) for basis in ("unit_from", "timezone_from", "stamp_from")},
        "rows": len(reports.rows),
        "account": account_of(reports),
    }


def _hours(station: Station) -> pd.DataFrame:
    quantities = {name: getattr(station, name) for name in ("temperature_f", "humidity", "wind_mph")}
    return pd.DataFrame(
        {"station": station.id, "start": pd.to_datetime(station.starts, unit="s", utc=True), **quantities}
    )


def _heat_map(station: Station) -> HeatMap:
    clock = pd.to_datetime(station.starts, unit="s", utc=True).tz_convert(EASTERN).tz_localize(None)
    days = pd.date_range(
        end=clock[-1].normalize(), periods=min((clock[-1].normalize() - clock[0].normalize()).days + 1, _DAYS_CHARTED)
    )
    grid = pd.Series(station.temperature_f).groupby([clock.normalize(), clock.hour]).mean().unstack()
    cells = grid.reindex(index=days, columns=range(24)).round(1).to_numpy()
    return HeatMap(
        title="Temperature by day and hour (Eastern)" + (f": station {station.id}" if station.id else ""),
        description="Afternoons should be the warmest hours. If they are not, the time zone is probably wrong.",
        unit="°F",
        columns=days.strftime("%Y-%m-%d").tolist(),
        rows=[f"{hour:02}:00" for hour in range(24)],
        cells=[[None if np.isnan(cell) else cell for cell in day] for day in cells.tolist()],
    )
