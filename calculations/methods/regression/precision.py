"""How far a season's saving may be off, given that like days come in spells and that buildings drift.

The saving is a weighted sum of days' loads: the baseline's days add and the reporting period's subtract. Its error has
two parts, and each is kept as a series by week whose squares add up to its variance. Meters' series are added before
they are squared, so an error that meters share does not average away.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import stdtrit

from calculations.methods.regression.grid import Floats, Integers, Mask
from calculations.methods.regression.model import Model
from calculations.weather.days import Daily, daily_means, week_of
from calculations.weather.lines import CONFIDENCE

ByWeek = dict[int, float]

FEWEST_WEEKS = 4
"""With fewer of the season in the baseline, its scatter is judged from every working day."""
DRIFT_WEEKS = 13
HIGHEST_LEVERAGE = 0.9
FEWEST_SEASON_DAYS = 10
UNSEEN_SHARE = 0.20
"""Of the predicted load: the error of a season with fewer baseline days than that, which residuals cannot show."""


class Errors(NamedTuple):
    scatter: ByWeek
    drift: ByWeek
    unseen_kw: float = 0.0


class Margin(NamedTuple):
    scatter_kw: float
    drift_kw: float
    unseen_kw: float
    """All three are standard errors."""
    weeks: int

    @property
    def t(self) -> float:
        return float(stdtrit(max(self.weeks - 1, 1), CONFIDENCE))

    @property
    def kw(self) -> float:
        """Half the width of the 80% interval, which is the one-tailed 90% of Manual 18B §10.1."""
        return self.t * math.hypot(self.scatter_kw, self.drift_kw, self.unseen_kw)


def errors_of(
    model: Model,
    hours: list[int],
    in_season: Mask,
    added: Floats,
    span: range,
    taken: Floats,
    *,
    reporting_scatter: bool,
) -> Errors:
    """The errors of a saving at these clock hours. `in_season` marks the baseline's days.

    `added` is the weight of each baseline day, and `taken` that of each day in `span`. A line to a weather standard
    measures the reporting days' scatter itself, and then goes without `reporting_scatter`.
    """
    weeks = week_of(np.concatenate([model.terms.span, span]))
    weights = np.concatenate([added, -taken])
    exposure = float(np.square(_totals(weeks, weights).cumsum()).sum())
    scattered = weights if reporting_scatter else np.concatenate([added, np.zeros(len(taken))])
    likeness = _likeness(_weekly_levels(model, model.residuals(hours)))
    spread = float(scattered @ scattered) * _spell_factor(_totals(weeks, scattered), likeness)
    levels = _weekly_levels(model, model.residuals(hours, causal_only=True))
    return Errors(_scatter(model, hours, in_season, spread), _drift(levels, exposure))


def _totals(weeks: Integers, weights: Floats) -> Floats:
    return np.bincount(weeks - weeks.min(), weights).astype(np.float64)


def _scatter(model: Model, hours: list[int], in_season: Mask, spread: float) -> ByWeek:
    """Variance = spread × Σ(a week's total of daily residuals)² / (1 − its leverage) / days."""
    read = model.known[hours].any(axis=0)
    weeks = week_of(np.array(model.terms.span))
    wanted = in_season & read
    if len(np.unique(weeks[wanted])) < FEWEST_WEEKS:
        wanted = (model.terms.working | in_season) & read
    weekly = daily_means(weeks[wanted], np.nanmean(model.residuals(hours)[:, wanted], axis=0))
    leverage = model.leverage(hours, (weeks == weekly.days[:, None]) & wanted).clip(max=HIGHEST_LEVERAGE)
    return _by_week(weekly.days, weekly.values * weekly.hours * np.sqrt(spread / wanted.sum() / (1 - leverage)))


def _weekly_levels(model: Model, residuals: Floats) -> Daily:
    weeks = week_of(np.array(model.terms.span)[model.terms.working])
    return daily_means(np.tile(weeks, len(residuals)), residuals[:, model.terms.working].ravel())


def _likeness(levels: Daily) -> float:
    """The correlation of one week's residual with the next one's."""
    if len(levels.days) < FEWEST_WEEKS or not np.ptp(levels.values):
        return 0.0
    swings = levels.values - levels.values.mean()
    neighbours = np.clip(swings[1:] @ swings[:-1] / (swings @ swings), 0, 1)
    return float(neighbours ** (1 / np.diff(levels.days).mean()))


def _spell_factor(by_week: Floats, likeness: float) -> float:
    """Like weeks in a row add to the variance; a baseline week beside a reporting week takes from it."""
    products = np.correlate(by_week, by_week, "full")[len(by_week) - 1 :]
    if not products[0]:
        return 1.0
    return float(1 + 2 * products[1:] @ likeness ** np.arange(1, len(by_week)) / products[0])


def _drift(levels: Daily, exposure: float) -> ByWeek:
    """The level is taken as a random walk, at the pace that it kept from one quarter of the baseline to the next.

    One year cannot tell a pattern that will recur from drift, so the pace counts both. A step of the walk matters by
    the square of the weight that lies before it: hardly at all where baseline and reporting weeks alternate, and in
    full over the months between a baseline and a later season. `exposure` is the sum of those squares.
    """
    width = min(DRIFT_WEEKS, len(levels.days) // 2)
    if not width:
        return {}
    window = np.ones(width) / width
    means, middles = (np.convolve(values, window, "valid") for values in (levels.values, levels.days))
    # Between the means of two neighboring stretches, a random walk gathers two thirds of a stretch's variance.
    paces = (means[width:] - means[:-width]) / np.sqrt(2 / 3 * (middles[width:] - middles[:-width]))
    return _by_week(levels.days[width : width + len(paces)], paces * math.sqrt(exposure / len(paces)))


def unseen_error(season_days: int, predicted_kw: float) -> float:
    return UNSEEN_SHARE * abs(predicted_kw) if season_days < FEWEST_SEASON_DAYS else 0.0


def margin_of(meters: Sequence[Errors]) -> Margin:
    scatters, drifts = [meter.scatter for meter in meters], [meter.drift for meter in meters]
    unseen_kw = math.fsum(meter.unseen_kw for meter in meters)
    return Margin(_standard_error(scatters), _standard_error(drifts), unseen_kw, len(set().union(*scatters)))


def _standard_error(meters: Sequence[ByWeek]) -> float:
    """Never less than if the meters were independent: over a few weeks, errors can cancel by luck."""
    together: ByWeek = {}
    for meter in meters:
        for week, error in sorted(meter.items()):
            together[week] = together.get(week, 0.0) + error
    apart = math.hypot(*(error for meter in meters for _, error in sorted(meter.items())))
    return max(math.hypot(*together.values()), apart)


def _by_week(weeks: Integers, errors: Floats) -> ByWeek:
    return dict(zip(weeks.tolist(), errors.tolist(), strict=True))
