"""The real buildings that the regression's benchmarks run on.

Their folder holds NAME_2017.csv and NAME_2018.csv for each building, weather_*.csv, and opendsm.json with the CV(RMSE)
of OpenDSM's CalTRACK hourly model on each. It is given as an argument, or is `buildings` in MVPORTAL_REFERENCE_DATA.
"""

import json
import os
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

import pandas as pd

from calculations.engine import calculate
from calculations.results import Result

YEARS = (2017, 2018)
CLOCK = "Etc/GMT+5"


def options_from(parser: ArgumentParser) -> Namespace:
    reference = os.environ.get("MVPORTAL_REFERENCE_DATA")
    parser.add_argument("folder", nargs="?", type=Path, default=reference and Path(reference, "buildings"))
    options = parser.parse_args()
    if not options.folder or not (options.folder / "opendsm.json").is_file():
        parser.error("name a folder of buildings that holds opendsm.json, or set MVPORTAL_REFERENCE_DATA")
    options.folder = options.folder.absolute()
    return options


def caltrack_scores(folder: Path) -> dict[str, float]:
    return json.loads((folder / "opendsm.json").read_text())


def readings(folder: Path, year: int) -> pd.DataFrame:
    """Every building's year as `meter`, `start` and `kWh`."""
    tables = [
        pd.read_csv(folder / f"{name}_{year}.csv", names=["start", "kWh"], header=0).assign(meter=name)
        for name in caltrack_scores(folder)
    ]
    return pd.concat(tables, ignore_index=True)[["meter", "start", "kWh"]]


def source(path: Path) -> dict[str, str]:
    return {"path": str(path), "timezone": CLOCK}


def request_for(folder: Path, baseline: list[Path], reporting: list[Path]) -> dict[str, object]:
    return {
        "method": "regression",
        "programme": "pjm-ee",
        "baseline": [*map(source, baseline)],
        "reporting": [*map(source, reporting)],
        "weather": [*map(source, sorted(folder.glob("weather_*.csv")))],
    }


def compare(folder: Path, baseline: pd.DataFrame, reporting: pd.DataFrame, scratch: Path) -> Result:
    """The regression of these readings, through files and the engine's one call."""
    baseline.to_csv(scratch / "baseline.csv", index=False)
    reporting.to_csv(scratch / "reporting.csv", index=False)
    result = calculate(request_for(folder, [scratch / "baseline.csv"], [scratch / "reporting.csv"]))
    if result.refused:
        sys.exit(result.findings[0].message)
    return result
