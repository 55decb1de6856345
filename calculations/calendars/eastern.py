"""Eastern prevailing time, on which every program runs."""

from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

EASTERN = ZoneInfo("America/New_York")
HOUR = 3600
DAY = 24 * HOUR


def as_eastern(moment: datetime) -> datetime:
    """The moment on the Eastern clock. One without an offset is taken to be Eastern already."""
    return moment.astimezone(EASTERN) if moment.tzinfo else moment.replace(tzinfo=EASTERN)


def eastern_date(moment: datetime) -> date:
    return as_eastern(moment).date()


def start_of(day: date) -> datetime:
    return datetime.combine(day, time.min, EASTERN).astimezone(UTC)


def end_of(day: date) -> datetime:
    """The midnight that ends the day: the first moment that is too late for a deadline on it."""
    return start_of(day + timedelta(days=1))
