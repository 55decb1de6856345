"""Made-up meter files."""

from collections.abc import Callable
from datetime import date, datetime, time, timedelta

Power = Callable[[datetime], float | None]
"""The kW at a time on the Eastern clock; None for a missing reading."""


def meter_file(first: date, last: date, power: Power, minutes: int = 15) -> bytes:
    start, step = datetime.combine(first, time.min), timedelta(minutes=minutes)
    moments = (start + step * number for number in range(((last - first).days + 1) * 1440 // minutes))
    rows = (
        f"{moment.isoformat(' ', 'minutes')},{kw * minutes / 60:.3f}"
        for moment in moments
        if (kw := power(moment)) is not None
    )
    return "\n".join(["Interval start (Eastern),Net energy (kWh)", *rows, ""]).encode()
