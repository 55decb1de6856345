"""A provider's files, in its own headings and its loggers' formats, and the figures that they should give."""

import numpy as np
import pandas as pd

from tests.calculations.methods.loggers import made

ROWS, LOGGERS = 50_000, 60
STUCK = "Site 013"
_DEEMED = pd.DataFrame(
    [
        ("LTG-101", "LED troffer", 0.045, 0.62, 0.48),
        ("LTG-205", "LED high bay", 0.19, 0.7, 0.55),
        ("LTG-900", "Exit sign", 0.02, 1.0, 1.0),
        ("MTR-310", "Fan drive", 0.8, 0.4, 0.3),
    ],
    columns=["MeasCode", "Measure Name", "Gross_kW", "CF_Sum", "CF_Win"],
)
STUDIED = ["LED troffer", "LED high bay"]


def library(period):
    dates = {"Eff Start": f"1/1/{period.first - 1}", "Eff End": f"12/31/{period.first + 2}"}
    source = {"Reference Document": "Example Technical Reference Manual", "Reference Place": "Mid-Atlantic"}
    return _DEEMED.assign(MeasLife=12, **dates, **source, **{"Reference Date": f"1/1/{period.first}"})


def tracker(period):
    random, numbers = np.random.default_rng(0), np.arange(ROWS)
    zones = random.choice(["PECO", "BGE"], ROWS)
    days = pd.Timestamp(period.start) + pd.to_timedelta(random.integers(330, size=ROWS), "D")
    return pd.DataFrame(
        {
            "ProjectID": [f"P{number:06}" for number in numbers],
            "Acct_No": [f"{7_000_000_000 + 7919 * number}" for number in numbers],
            "Service_Address": [f"{100 + number // 500} Orchard {number % 500 + 1} Road" for number in numbers],
            "ST": np.where(zones == "PECO", "PA", "MD"),
            "ISO_Zone": zones,
            "MeasCode": random.choice(_DEEMED["MeasCode"], ROWS),
            "Qty": random.integers(1, 9, ROWS),
            "InstallDt": days.strftime("%m/%d/%Y"),
            "ISR_Pct": random.choice([95, 98, 100], ROWS),
            "EM&V Adj": random.choice([0.9, 0.96], ROWS),
            "Rebate_Amt": random.integers(20, 900, ROWS),
        }
    )


def _truths():
    return {f"Site {number:03}": made.office(number) for number in range(1, LOGGERS + 1)}


def loggers():
    writers = [
        lambda truth, site, serial: made.hobo_state(truth, f"{site} open office", serial),
        lambda truth, site, serial: made.hobo_levels(made.readings(truth, 15, 6, 380), "Lighting study", serial),
        lambda truth, site, serial: made.dent_transitions(truth, site, f"LL{serial}"),
    ]
    files = {
        f"Summer study/{20_100_000 + number}.csv": writers[number % 3](
            truth | (site == STUCK), site, 20_100_000 + number
        )
        for number, (site, truth) in enumerate(_truths().items())
    }
    return made.zipped(files)


def sites():
    serials = [f"{'LL' if number % 3 == 2 else ''}{20_100_000 + number}" for number in range(LOGGERS)]
    return pd.DataFrame(
        {"Site Name": list(_truths()), "Logger S/N": serials, "Connected kW": 1.0 + np.arange(LOGGERS) % 7}
    )


def study_factor():
    """With the stuck logger left out."""
    counted = sites().assign(share=list(map(made.share_on, _truths().values()))).query("`Site Name` != @STUCK")
    return np.average(counted["share"], weights=counted["Connected kW"])


def summer_kw(period):
    """By zone, with the study's factor."""
    rows = tracker(period).merge(_DEEMED, on="MeasCode")
    factor = rows["CF_Sum"].mask(rows["Measure Name"].isin(STUDIED), study_factor())
    kw = rows["Qty"] * rows["Gross_kW"] * factor * rows["ISR_Pct"] / 100 * rows["EM&V Adj"]
    return kw.groupby(rows["ISO_Zone"]).sum()
