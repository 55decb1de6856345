"""Fit each building on one year, predict the next, and compare the error with that of OpenDSM's CalTRACK model."""

from argparse import ArgumentParser
from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd
from regression_buildings import YEARS, caltrack_scores, compare, options_from, readings


def cv_rmse(hours: pd.DataFrame) -> float:
    """The publisher wrote 0 for a missing reading, so those hours are not scored."""
    read = hours[hours.actual_kw > 0]
    return ((read.actual_kw - read.predicted_kw) ** 2).mean() ** 0.5 / read.actual_kw.mean()


def main() -> None:
    folder = options_from(ArgumentParser(description=__doc__)).folder
    with TemporaryDirectory() as scratch:
        hourly = compare(folder, *(readings(folder, year) for year in YEARS), Path(scratch)).tables["hourly"]
    scores = pd.DataFrame({"CalTRACK": caltrack_scores(folder)})
    scores["ours"] = [cv_rmse(hourly[hourly.meter == name]) for name in scores.index]
    scores["ratio"] = scores.ours / scores.CalTRACK
    print(scores.round(3))
    print(f"Mean ratio of CV(RMSE) over {len(scores)} buildings: {scores.ratio.mean():.3f}")


if __name__ == "__main__":
    main()
