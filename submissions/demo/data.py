"""Made-up measures, weather and meter readings. The same arguments always give the same bytes."""

import io
import random
from collections.abc import Iterable, Sequence
from datetime import timedelta
from typing import Any

import numpy as np
import pandas as pd

from calculations.calendars.eastern import EASTERN
from calculations.spreadsheets import write_csv
from calculations.years import DeliveryYear

_MEASURES = [
    # name, kW before, kW after, summer and winter coincidence, life, most units at a site
    ("LED troffer", 0.088, 0.036, 0.68, 0.52, 15, 1800),
    ("LED high bay", 0.458, 0.150, 0.72, 0.61, 15, 320),
    ("Rooftop unit, 10 tons", 12.4, 10.1, 0.70, 0.0, 15, 24),
    ("Variable-speed drive", 15.8, 11.2, 0.55, 0.48, 13, 12),
    ("Refrigerated case lighting", 0.076, 0.022, 0.92, 0.92, 8, 400),
]
_STREETS = ["Example Street", "Sample Avenue", "Specimen Road", "Pattern Lane", "Model Drive"]


def as_csv(header: Sequence[str], rows: Iterable[Sequence[Any]]) -> bytes:
    text = io.StringIO(newline="")
    write_csv(text, header, rows)
    return text.getvalue().encode()


def measure_rows(
    resource: str, zone: str, state: str, period: DeliveryYear, *, sites: int = 24
) -> list[dict[str, Any]]:
    chance = random.Random(f"{resource} {zone} {period}")
    rows = []
    for _ in range(sites):
        name, before, after, summer, winter, life, most = chance.choice(_MEASURES)
        account = f"{chance.randrange(10**9):010}"
        rows.append(
            {
                "resource": resource,
                "measure": name,
                "quantity": chance.randrange(most // 4, most),
                "baseline_kw": before,
                "installed_kw": after,
                "summer_cf": summer,
                "winter_cf": winter,
                "in_service_rate": 0.98,
                "zone": zone,
                "site": f"Site {account[-5:]}",
                "address": f"{chance.randrange(10, 9900)} {chance.choice(_STREETS)}",
                "city": "Example City",
                "state": state,
                "account": account,
                "installation_date": period.start + timedelta(days=chance.randrange(330)),
                "life_years": life,
                "project_type": "replacement",
                "baseline_type": "standard",
                "reference_document": "Example Technical Reference Manual",
                "reference_place": state,
                "reference_date": period.start,
                "rights_document": f"Agreement {account}",
                "proof_of_installation": f"Invoice {account}",
            }
        )
    return rows


def measures_csv(rows: Sequence[dict[str, Any]]) -> bytes:
    return as_csv(list(rows[0]), (list(row.values()) for row in rows))


def temperatures(year: int) -> pd.Series:
    """A calendar year of hourly °F, on the Eastern clock."""
    hours = pd.date_range(f"{year}-01-01", f"{year + 1}-01-01", freq="h", tz=EASTERN, inclusive="left")
    chance = np.random.RandomState(year)
    spells = np.interp(np.arange(len(hours)), np.arange(0, len(hours), 72), chance.normal(0, 6, len(hours[::72])))
    season = -22 * np.cos((np.asarray(hours.day_of_year) - 20) / 365 * 2 * np.pi)
    daily = -7 * np.cos((np.asarray(hours.hour) - 3) / 24 * 2 * np.pi)
    return pd.Series(56 + season + daily + spells, index=hours)


def building_load(year: int, *, size_kw: float = 900, retrofitted: bool = False) -> pd.Series:
    """An office's hourly kWh in that year's weather. The retrofit cuts lighting by a third and cooling by a fifth."""
    outside = temperatures(year)
    hours = pd.DatetimeIndex(outside.index)
    occupied = (hours.day_of_week < 5) & (hours.hour >= 7) & (hours.hour < 20)
    lighting = np.where(occupied, 0.36, 0.08) * (0.67 if retrofitted else 1)
    cooling = (outside - 62).clip(lower=0) * np.where(occupied, 0.013, 0.005) * (0.8 if retrofitted else 1)
    heating = (45 - outside).clip(lower=0) * 0.003
    noise = np.random.RandomState(year + 1 + round(abs(size_kw - 900))).normal(0, 0.012, len(hours))
    return size_kw * (0.3 + lighting + cooling + heating + noise)


def series_csv(series: pd.Series, column: str) -> bytes:
    stamps = pd.DatetimeIndex(series.index).tz_convert("UTC").tz_localize(None).to_numpy()
    spelled = np.datetime_as_string(stamps, unit="m", timezone="UTC")
    return pd.DataFrame({"interval_start": spelled, column: series.round(2).to_numpy()}).to_csv(index=False).encode()


def meter_csv(year: int, **building: Any) -> bytes:
    return series_csv(building_load(year, **building), "kwh")


def weather_csv(*years: int) -> bytes:
    return series_csv(pd.concat([temperatures(year) for year in years]), "temperature_f")
