"""Each regression model's error on American buildings with no known project: fitted on 2016, predicting 2017.

The folder holds NAME_YEAR.csv.gz for each building, weather_SITE_YEAR.csv.gz, where a site is a name's first three
letters, and opendsm.json with the `cv_rmse` and `summer_error` of OpenDSM's two models on each.
"""

import json
from argparse import ArgumentParser
from pathlib import Path
from typing import get_args

import numpy as np
import pandas as pd

from calculations.engine import calculate
from calculations.methods.regression.inputs import ModelName

LARGEST_ERROR = 0.25
"""Some buildings did change, and no model could know."""


def errors(folder: Path, building: str, model: str, peers_cv_rmse: float) -> dict[str, float]:
    files = {"baseline": f"{building}_2016.csv.gz", "reporting": f"{building}_2017.csv.gz"}
    weather = [f"weather_{building[:3]}_{year}.csv.gz" for year in (2016, 2017)]
    request = {"method": "regression", "programme": "pjm-ee", "model": model, "weather": weather} | files
    hours = calculate(request, folder).tables["hourly"].query("actual_kw > 0")
    cv_rmse = np.sqrt(np.square(hours["predicted_kw"] - hours["actual_kw"]).mean()) / hours["actual_kw"].mean()
    seasons = hours.groupby("counts_in", observed=True)[["predicted_kw", "actual_kw"]].mean()
    off = (seasons["predicted_kw"] / seasons["actual_kw"] - 1).abs().clip(upper=LARGEST_ERROR)
    return {"hourly, against the better peer": cv_rmse / peers_cv_rmse, **off}


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    peers = {name: own for name, own in json.loads((folder / "opendsm.json").read_text()).items() if all(own.values())}
    best = {name: min(each["cv_rmse"] for each in own.values()) for name, own in peers.items()}
    rows = {
        model: pd.DataFrame(errors(folder, name, model, best[name]) for name in peers).mean()
        for model in get_args(ModelName)
    }
    for peer in ("caltrack", "hourly"):
        summers = [min(abs(own[peer]["summer_error"]), LARGEST_ERROR) for own in peers.values()]
        rows[f"OpenDSM {peer}"] = pd.Series({"summer": np.mean(summers)})
    print(
        f"Means over {len(peers)} buildings", pd.DataFrame(rows).T.to_string(na_rep="", float_format="%.4f"), sep="\n"
    )


if __name__ == "__main__":
    main()
