"""A study's charts."""

import numpy as np
import pandas as pd

from calculations.calendars.seasons import Season
from calculations.charts.spec import Band, Guide, Plot, Trace
from calculations.methods.loggers.study import Logger, Status


def profile_chart(loggers: list[Logger], seasons: dict[str, Season]) -> Plot:
    counted = [each for each in loggers if each.status is Status.COUNTED]
    shares = (100 * pd.concat([each.record.profile for each in counted], axis=1).mean(axis=1)).round(1)
    levels = [None if np.isnan(share) else share for share in shares]
    return Plot(
        title="The average weekday of the loggers that count",
        description="The share of the loggers that are on, by the hour. A wrong clock shifts the working day.",
        x_label="Hour of the day (Eastern)",
        y_label="On (%)",
        x_ticks=list(range(0, 25, 3)),
        from_zero=True,
        traces=[Trace(label="Loggers on", mark="step", x=list(range(25)), y=[*levels, levels[-1]])],
        bands=[
            Band(label=f"{name.capitalize()} performance hours", start=start, end=end)
            for name, season in seasons.items()
            for start, end in season.hours
        ],
    )


def factors_chart(loggers: list[Logger], season: str, factor: float) -> Plot:
    ranked = sorted(
        (value, each.status is Status.COUNTED) for each in loggers if (value := each.seasons[season].factor) is not None
    )
    traces = [
        Trace(label=label, mark="points", x=[rank for rank, _ in points], y=[round(value, 4) for _, value in points])
        for label, wanted in (("Counted", True), ("Not counted", False))
        if (points := [(rank, value) for rank, (value, counts) in enumerate(ranked, 1) if counts is wanted])
    ]
    return Plot(
        title=f"The {season} factor of each logger",
        description="From lowest to highest. Loggers left out at one end only would bias the study.",
        x_label="Logger, in order of its factor",
        y_label="Coincidence factor",
        from_zero=True,
        traces=traces,
        guides=[Guide(label=f"The study, {factor:.3f}", axis="y", at=factor)],
    )
