"""Placebo runs: where the true saving is zero, how often does the 80% interval hold zero?"""

from argparse import ArgumentParser
from collections.abc import Callable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd
from regression_buildings import YEARS, compare, options_from, readings

from calculations.calendars.performance_hours import SEASONS
from calculations.results import Result

Splits = Iterator[tuple[pd.DataFrame, pd.DataFrame]]
Z = 1.282
DRAWS = 10
SEED = 2024


def held_out(years: list[pd.DataFrame], choose: Callable[[np.ndarray], list[np.ndarray]]) -> Splits:
    """Each year against itself, with the chosen Monday-to-Sunday weeks as the reporting period."""
    for year in years:
        weeks = pd.to_datetime(year.start).dt.to_period("W").factorize(sort=True)[0]
        for chosen in choose(np.unique(weeks)):
            out = np.isin(weeks, chosen)
            yield year[~out], year[out]


def unseen_seasons(years: list[pd.DataFrame]) -> Splits:
    """Four months of baseline against a season that is not among them."""
    for year in years:
        months = pd.to_datetime(year.start).dt.month
        yield year[months <= 4], year[months.between(6, 8)]
        yield year[months.between(6, 9)], year[months <= 2]


def designs(years: list[pd.DataFrame]) -> dict[str, Splits]:
    random = np.random.default_rng(SEED)

    def drawn(share: float) -> Splits:
        return held_out(
            years, lambda weeks: [random.permutation(weeks)[: int(share * len(weeks))] for _ in range(DRAWS)]
        )

    def rotated(every: int, run: int = 1) -> Splits:
        return held_out(years, lambda weeks: [weeks[weeks // run % every == turn] for turn in range(every)])

    return {
        "a random quarter of the weeks": drawn(0.25),
        "a random tenth": drawn(0.1),
        "a random half": drawn(0.5),
        "every fourth week": rotated(4),
        "every other week": rotated(2),
        "four weeks in a row": rotated(4, run=4),
        "a season never seen": unseen_seasons(years),
        "the year ahead": iter([(years[0], years[1])]),
        "the year before": iter([(years[1], years[0])]),
    }


def guideline_14_margin(meters: pd.DataFrame, season: str) -> pd.Series:
    """ASHRAE Guideline 14's savings uncertainty for autocorrelated residuals, in kW, on the same fit."""
    hours, rho = meters.baseline_hours, meters.baseline_autocorrelation
    independent = hours * (1 - rho) / (1 + rho)
    spread = hours / independent * (1 + 2 / independent) / meters[f"{season}_hours"]
    return Z * 1.26 * meters.baseline_rmse_kw * spread**0.5


def trials(result: Result) -> Iterator[pd.DataFrame]:
    """One for each building and season."""
    for season in SEASONS:
        meters = result.tables["meters"].dropna(subset=f"{season}_kw")
        if len(meters):
            error, margin, load = (meters[f"{season}_{name}"].abs() for name in ("kw", "margin_kw", "predicted_kw"))
            yield pd.DataFrame(
                {
                    "ours": error <= margin,
                    "Guideline 14": error <= guideline_14_margin(meters, season),
                    "all as one": result.values[f"{season}_precision"] >= 1,
                    "error": error / load,
                    "margin": margin / load,
                }
            )


def main() -> None:
    folder = options_from(ArgumentParser(description=__doc__)).folder
    print(f"{'Held out':30} trials   ours  Guideline 14  all as one  median error  median margin")
    with TemporaryDirectory() as scratch:
        for name, splits in designs([readings(folder, year) for year in YEARS]).items():
            runs = pd.concat(trial for split in splits for trial in trials(compare(folder, *split, Path(scratch))))
            share, median = runs.mean(), runs.median()
            print(
                f"{name:30} {len(runs):6} {share['ours']:6.0%} {share['Guideline 14']:13.0%} "
                f"{share['all as one']:11.0%} {median['error']:13.1%} {median['margin']:14.1%}"
            )


if __name__ == "__main__":
    main()
