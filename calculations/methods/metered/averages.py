"""Mean load in the performance hours, and its fall from a baseline period to a reporting period (Option B)."""

import math

import pandas as pd

from calculations.calendars.performance_hours import SEASONS
from calculations.calendars.seasons import Season
from calculations.findings import warning
from calculations.methods.metered.choice import HoursChoice
from calculations.methods.metered.coverage import seasonal_means, sources_of
from calculations.methods.metered.hours import PerformanceHours
from calculations.methods.metered.means import MeterMeans, total_kw
from calculations.methods.metered.pairs import Pair, pair_meters
from calculations.methods.metered.profiles import profile_chart
from calculations.readers.meters import read_load
from calculations.readers.series import Series
from calculations.readers.sources import Sources
from calculations.requests import Programme
from calculations.results import Values
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.text import figure
from calculations.years import DeliveryYear


class WindowAverageInputs(HoursChoice):
    programme: Programme
    meter: Sources
    year: DeliveryYear | None = None
    """The year whose rules apply. Every season in the data counts, whatever its year."""


def window_average(inputs: WindowAverageInputs, run: Run) -> Values:
    """With several meters, the hours given are the most that any one meter has; the table has each meter's."""
    rules = run.rules(inputs.programme, inputs.year)
    hours, load = PerformanceHours(inputs, rules, run), read_load(inputs.meter, run)
    seasons = hours.of_meters(load)
    meters = seasonal_means(load, rules, run, seasons=seasons)
    for name, season in seasons.items():
        if present := [meter for meter in meters if meter.seasons[name].hours]:
            _mean_step(f"Mean {name} load", present, name, season, rules, run)
            run.charts.append(profile_chart(name, season, {"Load": present}))
    run.tables["meters"] = pd.DataFrame([{"meter": meter.id, **_cells(meter)} for meter in meters])
    return {
        **{f"{name}_kw": total_kw(meters, name) for name in SEASONS},
        **{f"{name}_hours": max((meter.seasons[name].hours for meter in meters), default=0) for name in SEASONS},
        "meters": len(meters),
    }


class MeteredInputs(HoursChoice):
    programme: Programme
    baseline: Sources
    reporting: Sources
    year: DeliveryYear | None = None
    """The year whose rules apply. Every season in the data counts, whatever its year."""


def metered(inputs: MeteredInputs, run: Run) -> Values:
    rules = run.rules(inputs.programme, inputs.year)
    hours = PerformanceHours(inputs, rules, run)
    before, after = read_load(inputs.baseline, run), read_load(inputs.reporting, run)
    seasons = hours.of_meters(before, after)
    pairs = paired(before, after, seasons, rules, run)
    run.tables["meters"] = pairs_table(pairs)
    reductions = {f"{name}_kw": _reduction(pairs, name, season, rules, run) for name, season in seasons.items()}
    return reductions | {"meters": len(pairs)}


def read_pairs(baseline: Sources, reporting: Sources, rules: Rules, run: Run) -> list[Pair]:
    """`paired`, from the files and over the program's own hours."""
    seasons = PerformanceHours(HoursChoice(), rules, run).by_clock
    return paired(read_load(baseline, run), read_load(reporting, run), seasons, rules, run)


def paired(before: list[Series], after: list[Series], seasons: dict[str, Season], rules: Rules, run: Run) -> list[Pair]:
    """Each meter's seasonal means in both periods, with every finding on the data reported."""
    first = seasonal_means(before, rules, run, "baseline data", seasons)
    second = seasonal_means(after, rules, run, "reporting data", seasons)
    return pair_meters(first, second, run, rules.cite("metered"))


def pairs_table(pairs: list[Pair]) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "meter": pair.baseline.id or pair.reporting.id,
            **{f"{name}_kw": pair.reduction_kw(name) for name in SEASONS},
            **_cells(pair.baseline, "baseline_"),
            **_cells(pair.reporting, "reporting_"),
        }
        for pair in pairs
    )


def _reduction(pairs: list[Pair], name: str, season: Season, rules: Rules, run: Run) -> float | None:
    """Only a meter with the season in both periods counts, or its whole load would pass for a saving."""
    reductions = [(pair, kw) for pair in pairs if (kw := pair.reduction_kw(name)) is not None]
    if not reductions:
        if any(meter.seasons[name].hours for pair in pairs for meter in pair):
            message = f"No meter has {name} performance hours in both periods, so there is no {name} value."
            run.report(warning("season_unpaired", message, rule=rules.source(f"{name}_hours")))
        return None
    before, after = [pair.baseline for pair, _ in reductions], [pair.reporting for pair, _ in reductions]
    means = {
        "baseline_kw": _mean_step(f"Mean {name} load in the baseline period", before, name, season, rules, run),
        "reporting_kw": _mean_step(f"Mean {name} load in the reporting period", after, name, season, rules, run),
    }
    kw, rule = math.fsum(kw for _, kw in reductions), rules.cite("metered")
    formula = "baseline mean − reporting mean"
    run.step(f"{name.capitalize()} reduction", kw, formula=formula, inputs=means, unit="kW", rule=rule)
    run.charts.append(profile_chart(name, season, {"Baseline": before, "Reporting": after}))
    if kw < 0:
        message = f"Mean {name} load rose by {figure(-kw)} kW, so the {name} reduction is negative."
        run.report(warning("load_rose", message, rule=rule))
    return kw


def _mean_step(label: str, meters: list[MeterMeans], name: str, season: Season, rules: Rules, run: Run) -> float | None:
    kw, hours = total_kw(meters, name), sum(meter.seasons[name].hours for meter in meters)
    formula = f"kWh ÷ hours, over the complete hours of {season.describe()}"
    inputs: Values = {"kwh": (kw or 0) * hours, "hours": hours}
    if len(meters) > 1:
        formula = f"sum over meters of ({formula}); the table of meters has each one"
        inputs = {"meters": len(meters), "meter_hours": hours}
    rule = rules.source(f"{name}_hours")
    run.step(label, kw, formula=formula, inputs=inputs, unit="kW", rule=rule, where=sources_of(meters))
    return kw


def _cells(meter: MeterMeans, prefix: str = "") -> Values:
    cells: Values = {}
    for name, mean in meter.seasons.items():
        cells |= {f"{name}_kw": mean.kw, f"{name}_hours": mean.hours, f"{name}_hours_missing": len(mean.missing)}
    return {prefix + key: value for key, value in (cells | {"source": meter.where}).items()}
