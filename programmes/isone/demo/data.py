"""Made-up months of New England data. The same month always gives the same bytes."""

from collections.abc import Sequence
from typing import Any
from zlib import crc32

import numpy as np
import pandas as pd

from calculations.calendars.eastern import EASTERN
from calculations.methods.isone.months import Month
from calculations.rulebooks.loader import rulebook
from calculations.years import DeliveryYear
from programmes.isone.programme import PROGRAMME
from submissions.demo.data import measure_rows, series_csv
from submissions.models import Resource

FORECASTS_MW = {"summer": 25_000, "winter": 20_000}


def hours_of(month: Month) -> pd.DatetimeIndex:
    return pd.to_datetime(month.hours, unit="s", utc=True).tz_convert(EASTERN)


def steady(month: Month, kw: float, *, wobble: float = 0.02, site: str = "") -> pd.Series:
    """No two sites wobble alike."""
    noise = np.random.RandomState((month.first.toordinal() + crc32(site.encode())) % 2**32).normal(
        1, wobble, len(month.hours)
    )
    return pd.Series(kw * noise, index=hours_of(month))


def meter_csv(kw: pd.Series) -> bytes:
    return series_csv(kw, "kwh")


def load_reduction(month: Month) -> pd.Series:
    """A cold store that cools ahead at night, and coasts through the afternoon and evening."""
    hour = np.asarray(hours_of(month).hour)
    return steady(month, 1) * np.where((hour >= 13) & (hour < 19), 420, -150)


def net_facility_load(month: Month, site: str = "") -> pd.Series:
    """A plant that exports, except while its morning shift starts up."""
    return steady(month, 1, wobble=0.1, site=f"{site} load") * np.where(np.asarray(hours_of(month).hour) == 7, 60, -120)


def system_load_csv(month: Month) -> bytes:
    """It passes 90% of the forecast late in the day, in a spell around the 17th."""
    hours, season = hours_of(month), "summer" if 4 < month.first.month < 11 else "winter"
    daily = 0.14 * np.cos((np.asarray(hours.hour) - 17) / 24 * 2 * np.pi)
    spell = 0.15 * np.exp(-(((np.asarray(hours.day) - 17) / 3.5) ** 2))
    return series_csv(pd.Series(FORECASTS_MW[season] * (0.65 + daily + spell), index=hours), "mw")


def measures_of(resources: Sequence[Resource], installed: DeliveryYear) -> list[dict[str, Any]]:
    zones = rulebook(PROGRAMME).zones
    return [
        row | {"distribution_company": "Example Light and Power"}
        for each in resources
        for row in measure_rows(each.name, each.zone, zones[each.zone].states[0], installed)
    ]
