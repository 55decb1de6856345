"""Time OpenDSM's CalTRACK hourly model from files to predictions. regression_speed.py runs this in its environment.

usage: regression_opendsm.py REQUEST.json METERS      prints the seconds for each meter, as JSON
"""

import json
import sys
import time
import warnings
from pathlib import Path

import pandas as pd
from opendsm import eemeter


def column(source: dict[str, str], position: int) -> pd.Series:
    table = pd.read_csv(source["path"])
    stamps = pd.DatetimeIndex(table["start"] if "start" in table else table.iloc[:, 0], tz=source["timezone"])
    return table.set_index(stamps).iloc[:, position]


def seconds_for(baseline: dict[str, str], reporting: dict[str, str], temperature_f: pd.Series) -> float:
    started = time.perf_counter()
    before = eemeter.HourlyCaltrackBaselineData.from_series(column(baseline, -1), temperature_f, True)
    after = eemeter.HourlyCaltrackReportingData.from_series(column(reporting, -1), temperature_f, True)
    eemeter.HourlyCaltrackModel().fit(before).predict(after)
    return time.perf_counter() - started


def main() -> None:
    warnings.simplefilter("ignore")
    request, meters = json.loads(Path(sys.argv[1]).read_text()), int(sys.argv[2])
    temperature_f = pd.concat(column(source, 1) for source in request["weather"]) * 1.8 + 32
    files = list(zip(request["baseline"], request["reporting"], strict=True))[:meters]
    print(json.dumps([seconds_for(*pair, temperature_f) for pair in files]))


if __name__ == "__main__":
    main()
