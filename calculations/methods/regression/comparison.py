"""One meter's reporting period against the model of its baseline."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from calculations.calendars.seasons import Season
from calculations.methods.regression.grid import Floats, Integers, Mask, Period
from calculations.methods.regression.inputs import Adjustment, Exclusion
from calculations.methods.regression.model import Model
from calculations.methods.regression.precision import errors_of, unseen_error
from calculations.methods.regression.setting import Setting
from calculations.methods.regression.summaries import Fit, Profile, Saving
from calculations.methods.regression.terms import Terms
from calculations.weather.days import daily_means, day_number, hours_on
from calculations.weather.lines import Line

FEWEST_DAYS = 14
"""Of baseline. With fewer, a day of the week is seen only once, and nothing shows how far the model can be trusted."""
REACH_F = 10
"""How far the model may be extended beyond the baseline's weather, for half of a season's hours."""


def covered_by(event: Exclusion, period: Period) -> Mask:
    return (period.days >= day_number(event.first_day)) & (period.days <= day_number(event.last_day))


def _effects(events: list[Exclusion], period: Period) -> tuple[Mask, Floats]:
    """For each hour, whether it is kept, and the load that adjustments say was added."""
    kept, added = np.ones(len(period.kw), dtype=bool), np.zeros(len(period.kw))
    for event in events:
        if isinstance(event, Adjustment):
            added += event.kw * covered_by(event, period)
        else:
            kept &= ~covered_by(event, period)
    return kept, added


def routine(baseline: Period, events: list[Exclusion]) -> Period:
    """The baseline without its excluded days, and less the load that adjustments say was added."""
    kept, added = _effects(events, baseline)
    return replace(baseline, kw=baseline.kw - added).only(kept)


def profile(keys: Integers, kw: Floats) -> Profile:
    """The mean of the known values for each key."""
    means = daily_means(keys, kw)
    return dict(zip(means.days.tolist(), means.values.tolist(), strict=True))


@dataclass(frozen=True)
class Comparison:
    setting: Setting
    baseline: Period
    reporting: Period
    model: Model
    terms: Terms
    """Those of the reporting period."""
    added_kw: Floats
    predicted_kw: Floats
    """The model's load with the adjustments added: what would have been metered without the project."""
    counted: Mask
    """The reporting hours that have a prediction and are not excluded."""

    @classmethod
    def of(cls, baseline: Period, reporting: Period, events: list[Exclusion], setting: Setting) -> "Comparison":
        """`baseline` is routine already."""
        model = Model.fit(
            setting.terms(baseline.span, baseline.span), baseline.laid_out(baseline.kw), setting.drift_fades
        )
        terms = setting.terms(reporting.span, baseline.span)
        kept, added = _effects(events, reporting)
        predicted = reporting.read_from(model.predict(terms)) + added
        return cls(setting, baseline, reporting, model, terms, added, predicted, kept & np.isfinite(predicted))

    @cached_property
    def residuals(self) -> Floats:
        """Metered less fitted, in each hour of the baseline."""
        return self.baseline.kw - self.baseline.read_from(self.model.fitted)

    @cached_property
    def saved_kw(self) -> Floats:
        return np.where(self.counted, self.predicted_kw - self.reporting.kw, np.nan)

    @cached_property
    def seasons(self) -> dict[str, Season]:
        """As they fell in the reporting period."""
        return self.setting.hours.over(self.reporting.starts)

    @cached_property
    def performance_hours(self) -> dict[str, Mask]:
        """The reporting hours that count in each season."""
        return {name: self.reporting.in_season(season) & self.counted for name, season in self.seasons.items()}

    @cached_property
    def baseline_days(self) -> dict[str, Integers]:
        """The baseline's days with a performance hour, in each season."""
        seasons = self.setting.seasons
        return {name: np.unique(self.baseline.days[self.baseline.in_season(seasons[name])]) for name in seasons}

    @cached_property
    def seen_f(self) -> tuple[float, float]:
        """The baseline's lowest and highest temperature."""
        seen = self.setting.weather.during(self.baseline)
        return float(seen.min()), float(seen.max())

    @cached_property
    def out_of_reach(self) -> dict[str, float]:
        """The seasons whose median temperature lies far outside the baseline's, each with that median."""
        (low, high), met = self.seen_f, self.setting.weather.during(self.reporting)
        medians = {name: float(np.median(met[hours])) for name, hours in self.performance_hours.items() if hours.any()}
        return {name: median for name, median in medians.items() if not low - REACH_F <= median <= high + REACH_F}

    def fit(self) -> Fit:
        load, errors = self.baseline.kw, self.residuals
        freedom = max(len(load) - self.model.parameters, 1.0)
        squares = float(np.square(errors).sum())
        varies = np.ptp(load) > 0 and squares > 0
        return Fit(
            hours=len(load),
            parameters=self.model.parameters,
            mean_kw=load.mean(),
            rmse_kw=math.sqrt(squares / freedom),
            bias_kw=errors.sum() / freedom,
            r_squared=1 - squares / (load.var() * len(load)) if varies else None,
            autocorrelation=(errors[1:] * errors[:-1]).sum() / squares if varies else None,
        )

    def saving(self, name: str) -> Saving | None:
        """None where the season has no hours, is out of the model's reach, or has too few days for its standard."""
        hours = self.performance_hours[name]
        if not hours.any() or name in self.out_of_reach:
            return None
        line = self.line(name) if name in self.setting.standards else None
        if line and not line.can_be_fitted:
            return None
        period = self.reporting.only(hours)
        weights = self._at_standard(name, line, period) if line else np.full(len(period.kw), 1 / len(period.kw))
        clock = self.seasons[name].clock_hours
        grid = np.nan_to_num(period.laid_out(weights, self.terms.span))[clock]
        errors = errors_of(
            self.model,
            clock,
            np.isin(self.baseline.span, self.baseline_days[name]),
            self.model.influence(clock, self.terms, grid),
            self.terms.span,
            grid.sum(axis=0),
            reporting_scatter=line is None,
        )
        predicted_kw = float(self.predicted_kw[hours].mean())
        return Saving(
            kw=line.at(self.setting.standards[name]) if line else self.saved_kw[hours].mean(),
            hours=len(period.kw),
            predicted_kw=predicted_kw,
            actual_kw=period.kw.mean(),
            errors=errors._replace(unseen_kw=unseen_error(len(self.baseline_days[name]), predicted_kw)),
            daily_kw=profile(period.days, self.saved_kw[hours]),
            daily_index=dict(zip(line.days.tolist(), line.index.tolist(), strict=True)) if line else {},
        )

    def line(self, name: str) -> Line:
        """Manual 18B §10.2: each whole day's mean saving against its weather index."""
        hours = self.performance_hours[name]
        daily = daily_means(self.reporting.days[hours], self.saved_kw[hours])
        index = self.setting.indices[name].on(daily.days)
        usable = np.isfinite(index) & (daily.hours == hours_on(self.seasons[name], daily.days))
        return Line(daily.days[usable], index[usable], daily.values[usable])

    def _at_standard(self, name: str, line: Line, period: Period) -> Floats:
        """The weight that each performance hour has in the line's value at the standard."""
        spread = line.index - line.index.mean()
        by_day = 1 / len(spread) + spread * (self.setting.standards[name] - line.index.mean()) / (spread @ spread)
        return (period.days[:, None] == line.days) @ by_day / len(self.setting.seasons[name].clock_hours)
