"""Meters as loads that can be read at a weather standard (Manual 18B §10.2)."""

from typing import Annotated, Literal, NamedTuple

import numpy as np
from pydantic import Field

from calculations.calendars.seasons import Season
from calculations.findings import warning
from calculations.methods.metered.choice import HoursChoice
from calculations.methods.metered.coverage import seasonal_means
from calculations.methods.metered.means import usable_hours, zeros_need_confirmation
from calculations.methods.metered.pairs import Pair, pair_meters
from calculations.readers.series import Hourly, Series
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.weather.indices import INDEX_NAMES
from calculations.weather.normalisation import Load
from calculations.weather.standards import standard_for

ONLY_FOR_MEANS = ("missing_hours", "partial_season", "season_absent", "periods_overlap")
"""A line has its own findings on missing days, and old and new equipment may well run side by side."""


class StandardsInputs(HoursChoice):
    station: str | None = None
    summer_standard: Annotated[float, Field(ge=50, le=110)] | None = None
    winter_standard: Annotated[float, Field(ge=-60, le=70)] | None = None
    zone: str | None = None
    sensitive_in: Literal["both", "summer", "winter"] = "both"
    """In the other season, the reduction is the plain mean."""

    def standard(self, name: str, rules: Rules, run: Run) -> float | None:
        """Of a season that follows the weather. None, with a warning, where there is none."""
        standard = standard_for(name, getattr(self, f"{name}_standard"), self.zone, rules, run)
        if standard is None:
            remedy = f"the operator has entered none for {self.zone}" if self.zone else "give one, or a zone"
            message = f"There is no {name} value without a {INDEX_NAMES[name]} standard: {remedy}."
            run.report(warning("no_standard", message, rule=rules.cite("weather"), where=f"{name}_standard"))
        return standard


class Unit(NamedTuple):
    """One meter in both periods."""

    pair: Pair
    loads: list[Load]
    """Their signed sum is its reduction."""


def paired_units(
    before: list[Series], after: list[Series], seasons: dict[str, Season], rules: Rules, run: Run
) -> list[Unit]:
    """Meters are checked and paired as in `metered`, which does both through their seasonal means."""
    first = seasonal_means(before, rules, run, "baseline data", seasons)
    second = seasonal_means(after, rules, run, "reporting data", seasons)
    loads = {id(means): load_of(one, seasons, rules) for means, one in zip(first + second, before + after, strict=True)}
    pairs = pair_meters(first, second, run, rules.cite("weather"))
    return [Unit(pair, _difference(*(loads[id(means)] for means in pair))) for pair in pairs]


def load_of(series: Series, seasons: dict[str, Season], rules: Rules) -> Load:
    label = f"meter {series.id}, {series.where}" if series.id else series.where
    return Load(label, usable_hours(series, confirm_zeros=zeros_need_confirmation(rules)), seasons=seasons)


def _difference(before: Load, after: Load) -> list[Load]:
    """Series that ran side by side are subtracted hour by hour. Those from different periods each get a line."""
    first, second = before.hourly, after.hourly
    shared, in_first, in_second = np.intersect1d(first.starts, second.starts, return_indices=True)
    if 2 * len(shared) > max(len(first.starts), len(second.starts)):
        reduction = Hourly(shared, first.kw[in_first] - second.kw[in_second])
        return [before._replace(label=f"{before.label} less {after.label}", hourly=reduction)]
    return [before, after._replace(sign=-1)]
