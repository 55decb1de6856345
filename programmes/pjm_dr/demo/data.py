"""Made-up sites, registrations and loads."""

import math
import random
from collections.abc import Collection, Mapping, Sequence
from datetime import UTC, date, datetime, time, timedelta
from typing import Any

from calculations.calendars.eastern import EASTERN, as_eastern
from calculations.methods.demand.columns import REGISTRATIONS, SITES, Sheet
from submissions.demo.data import as_csv

Row = dict[str, Any]
_LOAD_HEADINGS = ["meter", "interval_start", "kwh"]


def site(customer: str, address: str, account: str, kw: float, zone: str = "PECO", status: str = "existing") -> Row:
    return {
        "status": status,
        "zone": zone,
        "customer": customer,
        "address": address,
        "account": account,
        "segment": "medium industrial",
        "peak_load_contribution_kw": kw * 2,
        "expected_peak_load_contribution_kw": kw * 2,
        "nominated_kw": kw,
    }


def segment(zone: str, customers: int, kw: float) -> Row:
    averages = {"average_peak_load_contribution_kw": kw * 3, "average_nominated_kw": kw}
    return {"zone": zone, "segment": "commercial", "customers": customers, **averages}


def registration(name: str, kind: str, peak_kw: float, contract_kw: float, **more: Any) -> Row:
    summer = {"peak_load_contribution_kw": peak_kw, "summer_kw": contract_kw}
    winter = {"winter_peak_load_kw": peak_kw * 0.9, "winter_kw": contract_kw}
    account = f"{random.Random(name).randrange(10**7):07}"
    return {"id": name, "type": kind, "account": account, **summer, **winter, "loss_factor": 1.05, **more}


def _table(sheet: Sheet, rows: Sequence[Row]) -> bytes:
    used = [heading for heading in sheet.headings if any(heading.key in row for row in rows)]
    return as_csv([each.label for each in used], ([row.get(each.key, "") for each in used] for row in rows))


def sites_csv(rows: Sequence[Row]) -> bytes:
    return _table(SITES, rows)


def registrations_csv(rows: Sequence[Row]) -> bytes:
    return _table(REGISTRATIONS, rows)


def _usual_kw(registration: Row, hour: datetime) -> float:
    daytime = max(0.0, math.sin((as_eastern(hour).hour - 6) / 17 * math.pi))
    return float(registration["peak_load_contribution_kw"]) * (0.55 + 0.3 * daytime)


def comparison_csv(registration: Row, day: date) -> bytes:
    """What it would have used in each hour of one day."""
    hours = (datetime.combine(day, time(number), EASTERN).astimezone(UTC) for number in range(24))
    rows = ([registration["id"], f"{hour:%Y-%m-%dT%H:%MZ}", round(_usual_kw(registration, hour), 1)] for hour in hours)
    return as_csv(_LOAD_HEADINGS, rows)


def loads_csv(
    registrations: Sequence[Row],
    events: Collection[tuple[datetime, datetime]],
    effort: Mapping[str, float],
    unread: Collection[tuple[str, date]] = (),
) -> bytes:
    """Hourly kWh from four weeks before the events. `effort` is the share of its promise that a registration keeps.

    `unread` has the days on which a registration's meter gave nothing.
    """
    first = min(start for start, _ in events).astimezone(UTC).replace(minute=0) - timedelta(days=28)
    count = (max(end for _, end in events) - first) // timedelta(hours=1) + 8
    hours = [first + timedelta(hours=number) for number in range(count)]
    rows = []
    for each in registrations:
        chance = random.Random(each["id"])
        for hour in hours:
            if (each["id"], as_eastern(hour).date()) in unread:
                continue
            usual = _usual_kw(each, hour) * chance.uniform(0.98, 1.02)
            promised = usual - each["summer_kw"] if each["type"] == "fsl" else each["summer_kw"]
            called = any(start - timedelta(hours=1) < hour < end for start, end in events)
            kwh = usual - called * promised * effort.get(each["id"], 1.04)
            rows.append([each["id"], f"{hour:%Y-%m-%dT%H:%MZ}", round(kwh, 1)])
    return as_csv(_LOAD_HEADINGS, rows)
