"""A made-up utility's tracker of efficiency projects. The same arguments always give the same bytes."""

from datetime import date

import numpy as np
import pandas as pd

from calculations.rulebooks.loader import rulebook
from programmes.isone.programme import PROGRAMME

_MEASURES = pd.DataFrame(
    [
        ("LED troffer", 0.052, 0.68, 0.52, 12, 40),
        ("LED lamp", 0.031, 0.17, 0.23, 6, 30),
        ("Heat pump water heater", 0.42, 0.22, 0.45, 13, 1),
        ("Rooftop unit, 10 tons", 2.3, 0.70, 0.05, 15, 2),
        ("Variable-speed drive", 1.6, 0.55, 0.48, 13, 3),
        ("Refrigerated case lighting", 0.054, 0.92, 0.92, 8, 25),
    ],
    columns=["name", "kw", "summer_cf", "winter_cf", "life", "most"],
)
_SHARES = {"CT": 24, "NEMA": 21, "WCMA": 14, "SEMA": 12, "NH": 10, "ME": 9, "RI": 6, "VT": 4}
_YEARS_KEPT = 5
MAPPING = {"saved_per": "row", "columns": {"saved_kw": "Gross_kW"}, "ignored": ["Program", "Incentive"]}


def projects(first: int, rows: int, until: date, days: int = _YEARS_KEPT * 365) -> pd.DataFrame:
    """Those numbered from `first`, installed in the `days` before `until`."""
    chance, numbers = np.random.RandomState(first), np.arange(first, first + rows)
    measure = _MEASURES.take(chance.randint(len(_MEASURES), size=rows)).reset_index(drop=True)
    quantity, zones = chance.randint(1, measure["most"] + 1), rulebook(PROGRAMME).zones
    zone = pd.Series(chance.choice(list(_SHARES), rows, p=np.array(list(_SHARES.values())) / 100))
    calendar = pd.date_range(end=until, periods=days).strftime("%m/%d/%Y")
    return pd.DataFrame(
        {
            "Record_ID": [f"R-{number:07}" for number in numbers],
            "Program": np.where(measure["most"] > 2, "Business retrofit", "Equipment rebate"),
            "Acct_Num": [f"{7_300_000_000 + number * 37}" for number in numbers],
            "Svc_Addr": [f"{number % 900 + 1} Example Road {number // 900 + 1}" for number in numbers],
            "State": zone.map({key: each.states[0] for key, each in zones.items()}),
            "Utility": "Example Light and Power",
            "ISO_Zone": zone,
            "MeasureName": measure["name"],
            "Qty": quantity,
            "Install_Dt": calendar[chance.randint(days, size=rows)],
            "MeasLife": measure["life"],
            "Gross_kW": (measure["kw"] * quantity).round(3),
            "CF_Sum": measure["summer_cf"],
            "CF_Win": measure["winter_cf"],
            "ISR_Pct": chance.randint(94, 101, rows),
            "Status": "Paid",
            "Incentive": (measure["kw"] * quantity * 400).round(2),
        }
    )


def a_month_on(tracker: pd.DataFrame, until: date) -> pd.DataFrame:
    """With a month's new projects, some inspected and some canceled."""
    later, every = tracker.copy(), np.arange(len(tracker))
    later.loc[every % 400 == 7, "ISR_Pct"] = 80
    later.loc[every % 1000 == 11, "Status"] = "Canceled"
    return pd.concat([later, projects(len(tracker), len(tracker) // 60, until, days=28)], ignore_index=True)


def as_csv(tracker: pd.DataFrame) -> bytes:
    return tracker.to_csv(index=False).encode()
