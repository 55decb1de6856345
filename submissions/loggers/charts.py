"""One logger's record, drawn from the study's table of hours."""

from calculations.calendars.eastern import EASTERN
from calculations.charts.spec import Chart, Guide, HeatMap, Plot, Trace
from submissions.loggers.selectors import Logger, hours_of
from submissions.models import Calculation


def charts_of(calculation: Calculation, logger: Logger) -> list[Chart]:
    import pandas as pd

    hours = hours_of(calculation, logger)
    if hours.empty:
        return []
    starts = pd.DatetimeIndex(pd.to_datetime(hours["start"], utc=True)).tz_convert(EASTERN).tz_localize(None)
    by_hour = hours[["share_on", "reading"]].groupby(starts).mean()
    days = pd.date_range(starts.min().normalize(), starts.max().normalize())
    every_hour = by_hour.reindex(pd.date_range(days[0], periods=24 * len(days), freq="h"))
    shares, readings = (
        [None if pd.isna(value) else value for value in column]
        for column in (100 * every_hour["share_on"], every_hour["reading"])
    )
    heat_map = HeatMap(
        title="Time on, hour by hour",
        description="A column for each day, and a row for each hour of the Eastern clock.",
        unit="% of the hour",
        columns=[f"{day:%Y-%m-%d}" for day in days],
        rows=[f"{hour:02}:00" for hour in range(24)],
        cells=[shares[start : start + 24] for start in range(0, len(shares), 24)],
    )
    if logger["threshold"] is None:
        return [heat_map]
    levels = Plot(
        title="Readings and the threshold",
        description="The mean reading of each hour. Above the threshold, the load counts as on.",
        x_label="Eastern time",
        y_label=logger.records + (f" ({logger['unit']})" if logger["unit"] else ""),
        x_scale="time",
        from_zero=True,
        traces=[Trace(label="Hourly mean", x=[f"{start:%Y-%m-%dT%H:%M}" for start in every_hour.index], y=readings)],
        guides=[Guide(label=f"Threshold, {logger['threshold']:,g}", axis="y", at=logger["threshold"])],
    )
    return [heat_map, levels]
