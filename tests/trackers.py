"""A made-up export of a utility's program database, with its own 21 headings."""

import random
from datetime import timedelta

from submissions.demo.data import as_csv

HEADINGS = [
    *("ProjectID", "Program", "Acct_Num", "Svc_Addr", "Town", "ISO_Zone", "MeasCode", "MeasureName", "Qty"),
    *("Install_Dt", "MeasLife", "Gross_kWh", "Gross_kW", "CF_Sum", "CF_Win", "ISR_Pct", "RR_kW_Summer"),
    *("RR_kW_Winter", "NTG", "LoadShapeID", "Incentive"),
]
_MEASURES = [("L1", "LED troffer", "C&I lighting"), ("V2", "Fan drive", "HVAC fans"), ("C3", "Chiller", "Cooling")]


def tracker(rows, zones, first_day, seed=0):
    """The CSV, and its summer kW where each saving is for its whole row."""
    chance, lines, summer_kw = random.Random(seed), [], 0
    for number in range(rows):
        code, measure, shape = chance.choice(_MEASURES)
        kw, cf, isr, rate = chance.randint(50, 9000) / 1000, chance.randint(40, 90) / 100, chance.randint(90, 100), 0.98
        day = first_day + timedelta(days=chance.randrange(300))
        site = [f"P-{number:06}", "Retrofit", f"{5_100_000 + number}", f"{number + 1} Mill Street", "Exampleton"]
        what = [chance.choice(zones), code, measure, chance.randint(1, 120), f"{day:%m/%d/%Y}", 12, round(kw * 3900)]
        lines.append([*site, *what, kw, cf, 0.55, isr, rate, 0.95, 0.82, shape, f"${kw * 400:,.2f}"])
        summer_kw += kw * cf * isr / 100 * rate
    return as_csv(HEADINGS, lines), summer_kw
