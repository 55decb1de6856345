"""What may be wrong with one meter's regression. None of it refuses a request: a reviewer weighs the figures."""

from collections.abc import Iterator

import numpy as np

from calculations.findings import Finding, note, warning
from calculations.methods.regression.comparison import Comparison
from calculations.methods.regression.precision import FEWEST_WEEKS
from calculations.methods.regression.shifts import find_shifts
from calculations.methods.regression.summaries import Fit, Saving
from calculations.weather.days import daily_means, date_of, week_of
from calculations.weather.indices import INDEX_NAMES
from calculations.weather.lines import FEWEST_DAYS, Line
from calculations.weather.normalisation import ENOUGH_DAYS
from calculations.wording import counted, listed, long_date

ENOUGH_COVERAGE = 0.90
HIGHEST_CV_RMSE = 0.30
"""ASHRAE Guideline 14's limit for an hourly model."""
RANGE_TOLERANCE_F = 1.0
SENSITIVE_R_SQUARED = 0.5
SENSITIVE_SWING = 0.25
"""Of the saving, between the season's coolest day and its warmest."""


def doubts(comparison: Comparison, fit: Fit, savings: dict[str, Saving]) -> Iterator[Finding]:
    yield from _thin_baseline(comparison, savings)
    yield from _poor_fit(fit)
    yield from _unpredicted(comparison)
    yield from _out_of_reach(comparison)
    yield from _beyond_baseline_weather(comparison)
    yield from _non_routine_steps(comparison)
    for name in comparison.setting.seasons:
        if name in comparison.setting.standards and name not in comparison.out_of_reach:
            yield from _weak_line(comparison, name)
        elif name in savings:
            yield from _follows_weather(comparison, name)


def _thin_baseline(comparison: Comparison, savings: dict[str, Saving]) -> Iterator[Finding]:
    hours, days = len(comparison.baseline.kw), len(comparison.baseline.span)
    if days < ENOUGH_COVERAGE * 365:
        message = f"The baseline spans {days} days. It takes a year to see the building in all its weather and uses."
        yield warning("short_baseline", message)
    if hours < ENOUGH_COVERAGE * 24 * days:
        message = (
            f"The model rests on {hours:,} of the baseline's {24 * days:,} hours ({hours / (24 * days):.0%}). "
            f"It should have {ENOUGH_COVERAGE:.0%}."
        )
        yield warning("baseline_gaps", message)
    for name in savings:
        if (weeks := len(np.unique(week_of(comparison.baseline_days[name])))) < FEWEST_WEEKS:
            message = (
                f"The baseline has {counted(weeks, 'week')} with {name} performance hours. The {name} load is inferred "
                "from other times of year, and may be further off than its precision says."
            )
            yield warning("season_beyond_baseline", message)


def _poor_fit(fit: Fit) -> Iterator[Finding]:
    if fit.cv_rmse is not None and fit.cv_rmse > HIGHEST_CV_RMSE:
        message = (
            f"The model fits the baseline poorly: its hourly CV(RMSE) is {fit.cv_rmse:.1%}, above the "
            f"{HIGHEST_CV_RMSE:.0%} of ASHRAE Guideline 14, and it explains {fit.r_squared or 0:.0%} of the variance."
        )
        yield warning("poor_fit", message)


def _unpredicted(comparison: Comparison) -> Iterator[Finding]:
    if hours := int(np.isnan(comparison.predicted_kw).sum()):
        message = (
            f"There is no prediction for {counted(hours, 'reporting hour')}: the baseline has no reading at that "
            "time of day on that kind of day."
        )
        yield warning("hours_unpredicted", message)


def _out_of_reach(comparison: Comparison) -> Iterator[Finding]:
    for name, median in comparison.out_of_reach.items():
        low, high = comparison.seen_f
        message = (
            f"No {name} saving is given. The baseline ran from {low:.0f} to {high:.0f} °F, and the {name} "
            f"performance hours were around {median:.0f} °F, so nothing shows what the building used in such weather. "
            f"Add baseline data from a {name}."
        )
        yield warning("season_out_of_reach", message)


def _beyond_baseline_weather(comparison: Comparison) -> Iterator[Finding]:
    seen, met = map(comparison.setting.weather.during, (comparison.baseline, comparison.reporting))
    beyond = comparison.counted & ((met < seen.min() - RANGE_TOLERANCE_F) | (met > seen.max() + RANGE_TOLERANCE_F))
    if beyond.any():
        that_count = sum(int((beyond & hours).sum()) for hours in comparison.performance_hours.values())
        message = (
            f"The baseline saw {seen.min():.0f} to {seen.max():.0f} °F and the reporting period {met.min():.0f} to "
            f"{met.max():.0f} °F. The model is extended beyond its data for {counted(int(beyond.sum()), 'hour')}, "
            f"including {counted(that_count, 'performance hour')}."
        )
        yield (warning if that_count else note)("weather_outside_range", message)


def _non_routine_steps(comparison: Comparison) -> Iterator[Finding]:
    """The reporting period is searched after the model is taken off, so what recurs each year is not a step."""
    size = float(np.abs(comparison.baseline.kw).mean())
    searches = {
        "baseline": (comparison.model.terms, comparison.model.load),
        "reporting period": (comparison.terms, comparison.reporting.laid_out(-comparison.saved_kw)),
    }
    for period, (terms, grid) in searches.items():
        steps = [
            f"{'up' if shift.kw > 0 else 'down'} by {abs(shift.kw):,.1f} kW ({abs(shift.kw) / size:.0%} of the mean) "
            f"around {long_date(date_of(shift.day))}"
            for shift in (find_shifts(terms, grid, size) if size else [])
        ]
        if steps:
            message = (
                f"In the {period}, load steps {listed(steps)}. Neither weather nor calendar explains it. "
                "If the project is not the cause, exclude or adjust the days that are not routine."
            )
            yield warning("non_routine_step", message)


def _follows_weather(comparison: Comparison, name: str) -> Iterator[Finding]:
    hours, weather = comparison.performance_hours[name], comparison.setting.weather.during(comparison.reporting)
    days = comparison.reporting.days[hours]
    temperature, saved = (daily_means(days, values[hours]) for values in (weather, comparison.saved_kw))
    line = Line(saved.days, temperature.values, saved.values)
    if len(line.days) < ENOUGH_DAYS or not line.can_be_fitted or (line.r_squared or 0) < SENSITIVE_R_SQUARED:
        return
    if abs(line.slope) * np.ptp(line.index) > SENSITIVE_SWING * abs(line.kw.mean()):
        message = (
            f"The {name} saving follows the temperature ({line.slope:+,.2f} kW for each °F, R² {line.r_squared:.2f}), "
            "but is stated at the weather that came. State it at a weather standard."
        )
        yield warning("saving_follows_weather", message, rule=comparison.setting.rules.cite("weather"))


def _weak_line(comparison: Comparison, name: str) -> Iterator[Finding]:
    setting = comparison.setting
    days = len(np.unique(comparison.reporting.days[comparison.performance_hours[name]]))
    line, index, rule = comparison.line(name), INDEX_NAMES[name], setting.rules.cite("weather")
    needs = f"all their performance hours and a {index}, which needs {'humidity' if name == 'summer' else 'wind speed'}"
    if days and not line.can_be_fitted:
        message = (
            f"There is no {name} value at the standard: {len(line.days)} of {counted(days, 'day')} have {needs}. "
            f"It takes {FEWEST_DAYS} or more, in differing weather."
        )
        yield warning("too_few_days", message, rule=rule)
    elif days:
        if len(line.days) < days:
            message = f"The line to the {index} standard uses the {len(line.days)} of {days} days that have {needs}."
            yield warning("days_left_out", message, rule=rule)
        if not line.index.min() <= setting.standards[name] <= line.index.max():
            message = (
                f"The {index} standard of {setting.standards[name]:g} is beyond the reporting period's days "
                f"({line.index.min():.1f} to {line.index.max():.1f}), so the line is extended to it."
            )
            yield warning("standard_outside_range", message, rule=rule)
