"""The load that there would have been in each hour of a month, made from earlier data (M-MVDR §6.2(1), (6)(a))."""

import math
from dataclasses import dataclass, replace
from typing import Annotated, Literal, NamedTuple, Self

import numpy as np
import pandas as pd
from pydantic import Field, model_validator
from scipy.special import stdtrit

from calculations.calendars.holidays import holidays_in
from calculations.findings import InputRefused, error, note, warning
from calculations.methods.isone.hourly import Loads, Mask, Starts
from calculations.methods.isone.load_management import by_meter
from calculations.methods.isone.months import Month
from calculations.methods.isone.peak_hours import PeakHours, PeakHoursInputs
from calculations.methods.isone.validation import Validated
from calculations.methods.metered.means import usable_hours, zeros_need_confirmation
from calculations.methods.regression.analysis import analyse
from calculations.methods.regression.inputs import ModelName, RegressionInputs
from calculations.methods.regression.meters import Meter
from calculations.methods.regression.setting import Setting
from calculations.methods.regression.totals import total
from calculations.readers.meters import read_load
from calculations.readers.series import Series
from calculations.readers.sources import Sources
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.weather.days import date_of, eastern_days_and_hours
from calculations.weather.lines import CONFIDENCE
from calculations.wording import listed

RULE = "M-MVDR §6.2(1), (6)(a)"
FEWEST_LIKE_DAYS = 10
"""Of working days. With fewer in the same calendar month, the whole of the earlier data is used."""


class BaselineInputs(PeakHoursInputs):
    history: Sources | None = None
    """The metered load without the measure, from before the month."""
    baseline_method: Literal["like_days", "regression"] = "like_days"
    model: ModelName | None = None
    """The regression's. Without it, the newest."""
    weather: Sources | None = None
    station: Annotated[str, Field(min_length=1)] | None = None

    @model_validator(mode="after")
    def _regression_has_weather(self) -> Self:
        if self.baseline_method == "regression" and not (self.history and self.weather):
            raise ValueError("a regression needs the earlier load, and the weather in both periods")
        return self


class Made(NamedTuple):
    baselines: list[Series]
    margin_kw: float | None
    """Of the meters' summed reduction in the performance hours, at 80% confidence."""


@dataclass(frozen=True)
class Baselines:
    inputs: BaselineInputs
    month: Month
    peak: PeakHours
    rules: Rules
    run: Run

    def of(self, meters: list[Validated]) -> Made:
        earlier = by_meter(meters, read_load(self.inputs.history or [], self.run), self.run, where="history")
        pairs = [(meter, self._before_month(meter, earlier[meter.name])) for meter in meters]
        return self._regressed(pairs) if self.inputs.baseline_method == "regression" else self._like_days(pairs)

    def _before_month(self, meter: Validated, series: Series) -> Series:
        """The month's own readings have the measure in them."""
        kept = series.starts < self.month.span[0]
        if not kept.any():
            message = f"The earlier load of {meter.name} has no reading from before {self.month.name}."
            raise InputRefused(error("no_baseline", message, rule=RULE, where=series.where))
        if not kept.all():
            message = f"The earlier load of {meter.name} runs into {self.month.name}. Those readings are not used."
            self.run.report(warning("history_overlaps", message, rule=RULE, where=series.where))
        return replace(series, id=meter.name, starts=series.starts[kept], kwh=series.kwh[kept])

    def _series(self, meter: Validated, kw: Loads) -> Series:
        known = ~np.isnan(kw)
        return Series(
            meter.name, "delivered", 60, self.month.hours[known], kw[known], meter.where, zeros_confirmed=True
        )

    def _like_days(self, pairs: list[tuple[Validated, Series]]) -> Made:
        """Option B: each hour's mean over the earlier working days, or over the other days."""
        days, clock = eastern_days_and_hours(self.month.hours)
        wanted, peak_clock = self._working(days) * 24 + clock, np.unique(clock[self.peak.counts])
        baselines, daily, borrowing = [], [], []
        for meter, series in pairs:
            hours = self._earlier_hours(series)
            alike = hours[hours["month"] == self.month.first.month]
            if alike.loc[alike["working"], "day"].nunique() < FEWEST_LIKE_DAYS:
                alike = hours
                borrowing.append(meter.name)
            means = alike.groupby(alike["working"] * 24 + alike["clock"])["kw"].mean()
            baselines.append(self._series(meter, means.reindex(wanted).to_numpy()))
            if meter.counts:
                in_peak = alike[alike["working"] & alike["clock"].isin(peak_clock)].groupby("day")["kw"].mean()
                daily.append(in_peak - in_peak.mean())
        self._note_like_days(borrowing)
        return Made(baselines, self._scatter(daily, len(np.unique(days[self.peak.counts]))))

    def _earlier_hours(self, series: Series) -> pd.DataFrame:
        hourly = usable_hours(series, confirm_zeros=zeros_need_confirmation(self.rules))
        days, clock = eastern_days_and_hours(hourly.starts)
        months = days.astype("datetime64[D]").astype("datetime64[M]").astype(int) % 12 + 1
        columns = {"day": days, "clock": clock, "month": months, "working": self._working(days), "kw": hourly.kw}
        return pd.DataFrame(columns)

    def _working(self, days: Starts) -> Mask:
        holidays = self.rules["summer_hours"].holidays
        dates = {number: date_of(number) for number in np.unique(days).tolist()}
        working = [n for n, day in dates.items() if day.weekday() < 5 and day not in holidays_in(holidays, day.year)]
        return np.isin(days, working)

    def _note_like_days(self, borrowing: list[str]) -> None:
        if borrowing:
            message = (
                f"The earlier load of {listed(borrowing)} has under {FEWEST_LIKE_DAYS} working days in "
                f"{self.month.first:%B}, so all of it is used. That suits only a load that does not follow the season."
            )
            self.run.report(warning("baseline_other_months", message, rule="M-MVDR §8.2(2)", where="history"))
        if self.peak.basis == "seasonal_peak":
            message = "Seasonal Peak Hours fall on extreme days, which a mean of like days does not allow for."
            self.run.report(note("baseline_ignores_weather", message, rule="M-MVDR §8.2(2)"))

    def _scatter(self, daily: list[pd.Series], month_days: int) -> float | None:
        """§6.2(2). The meters' days are added before they are squared, so that what they share does not cancel."""
        together = pd.concat(daily, axis=1).sum(axis=1) if daily else pd.Series([], dtype=float)
        if len(together) < 2 or not month_days:
            return None
        t, spread = float(stdtrit(len(together) - 1, CONFIDENCE)), float(np.std(together.to_numpy(dtype=float), ddof=1))
        margin = t * spread * math.sqrt(1 / len(together) + 1 / month_days)
        self.run.step(
            "Margin of the baseline, at 80% confidence",
            margin,
            formula="t × standard deviation of the earlier days' means × √(1 / earlier days + 1 / days in the month)",
            inputs={"t": t, "deviation_kw": spread, "earlier_days": len(together), "month_days": month_days},
            unit="kW",
            rule="M-MVDR §6.2(2)",
        )
        return margin

    def _regressed(self, pairs: list[tuple[Validated, Series]]) -> Made:
        """Option C: the method `regression`, over the month's validated hours."""
        inputs, aside = self._regression_inputs(), replace(self.run, findings=[], tables={})
        meters = [Meter(series, self._series(meter, meter.kw)) for meter, series in pairs]
        try:
            summaries = analyse(meters, Setting(inputs, aside), aside)
            counting = [each for each, (meter, _) in zip(summaries, pairs, strict=True) if meter.counts]
            values = total(counting or summaries, inputs, aside)
        finally:
            self.run.report(*(each for each in aside.findings if each.code != "no_season_value"))
        table = aside.tables["hourly"]
        hours = pd.to_datetime(self.month.hours, unit="s", utc=True)
        predicted = {
            name: rows.set_index("start")["predicted_kw"] for name, rows in table.groupby("meter", observed=True)
        }
        unknown = pd.Series(np.nan, index=hours)
        baselines = [
            self._series(each, predicted.get(each.name, unknown).reindex(hours).to_numpy()) for each, _ in pairs
        ]
        season = self.month.season(self.rules)
        return Made(baselines, values[f"{season[0]}_margin_kw"] if season and self.peak.basis else None)

    def _regression_inputs(self) -> RegressionInputs:
        given, season = self.inputs, self.month.season(self.rules)
        hours = {}
        if season and self.peak.basis == "seasonal_peak":
            hours = {"resource_type": "seasonal_peak", "system_load": given.system_load}
            hours[f"{season[0]}_forecast_mw"] = given.forecast_mw  # type: ignore[assignment]
        files = {"baseline": given.history, "reporting": given.history, "weather": given.weather}
        model = {"model": given.model} if given.model else {}
        return RegressionInputs.model_validate(
            {"programme": "isone", "year": self.month.year, "station": given.station} | files | hours | model
        )
