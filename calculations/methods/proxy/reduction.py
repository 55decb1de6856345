"""Option A with a logged proxy, such as current or running time, in place of demand (Manual 18B §7.1)."""

import math
from typing import Annotated, Literal, NamedTuple, Self

import numpy as np
from pydantic import Field, model_validator

from calculations.calendars.performance_hours import in_season
from calculations.calendars.seasons import Season
from calculations.findings import InputRefused, error, warning
from calculations.methods.metered.choice import HoursChoice
from calculations.methods.metered.hours import PerformanceHours
from calculations.methods.metered.means import meter_means
from calculations.methods.metered.profiles import profile_chart
from calculations.methods.proxy.correlation import Correlation, correlate
from calculations.methods.proxy.files import read_log, read_pairs
from calculations.readers.series import Hourly, Series
from calculations.readers.sources import Source, Sources
from calculations.requests import Inputs, Programme
from calculations.results import Values
from calculations.run import Run
from calculations.weather.days import daily_means, eastern_days_and_hours
from calculations.weather.lines import FEWEST_DAYS, Line, read_at
from calculations.weather.normalisation import ENOUGH_DAYS

MOST_OUTSIDE = 0.1
"""The share of performance hours in which the proxy may lie beyond its paired measurements without a warning."""


class Columns(Inputs):
    proxy: str | None = None
    kw: str | None = None


class ProxyInputs(HoursChoice):
    programme: Programme
    variable: Annotated[str, Field(min_length=1)] = "the proxy"
    pairs: Sources
    """Measurements of the proxy and of true power, taken together."""
    baseline_pairs: Sources | None = None
    """The same for the old equipment, where the project changed the relation."""
    columns: Columns = Columns()
    reporting: Sources
    baseline: Sources | None = None
    """The proxy's log before the project, where the project changed the proxy."""
    timezone: Literal["Etc/GMT+5", "America/New_York"] | None = None
    """The logger's clock, where a log's source does not say."""

    @model_validator(mode="after")
    def _something_changed(self) -> Self:
        if not (self.baseline or self.baseline_pairs):
            raise ValueError("give baseline, baseline_pairs or both: otherwise nothing differs from before")
        return self


class Period(NamedTuple):
    label: str
    sign: int
    line: Correlation
    log: Hourly


def proxy(inputs: ProxyInputs, run: Run) -> Values:
    rules = run.rules(inputs.programme)
    rule, hours = rules.cite("proxy"), PerformanceHours(inputs, rules, run)

    def line(sources: list[Source]) -> Correlation:
        return correlate(
            *read_pairs(sources, inputs.columns.model_dump(exclude_none=True), run), inputs.variable, rule, run
        )

    after = Period("Reporting", -1, line(inputs.pairs), read_log(inputs.reporting, inputs.timezone, run))
    before = Period(
        "Baseline",
        1,
        line(inputs.baseline_pairs) if inputs.baseline_pairs else after.line,
        read_log(inputs.baseline, inputs.timezone, run) if inputs.baseline else after.log,
    )
    values: Values = {}
    for name, season in hours.over(before.log.starts, after.log.starts).items():
        values[f"{name}_kw"], values[f"{name}_precision"] = _season(name, season, [before, after], rule, run)
    if all(value is None for value in values.values()):
        raise InputRefused(error("no_performance_hours", "The logs have too few days in either season.", rule=rule))
    return values


def _season(
    name: str, season: Season, periods: list[Period], rule: str | None, run: Run
) -> tuple[float | None, float | None]:
    logged = [_in_season(period, season) for period in periods]
    days = [_daily_kw(period) for period in logged]
    if (fewest := min(len(line.days) for line in days)) < FEWEST_DAYS:
        message = f"There is no {name} value: a log needs {FEWEST_DAYS} {name} performance days, and one has {fewest}."
        run.report(warning("too_few_days", message, rule=rule))
        return None, None
    if fewest < ENOUGH_DAYS:
        message = f"The {name} value rests on only {fewest} days of a log. Show that they stand for the season."
        run.report(warning("few_days", message, rule=rule))
    before, after = (_mean_kw(name, period, rule, run) for period in logged)
    kw = before - after
    run.step(f"Reduction in the {name}", kw, formula="baseline − reporting demand", unit="kW", rule=rule)
    margins = {"correlation_kw": _correlation_margin(*logged), "days_kw": read_at(days, 0.0).margin_kw}
    precision = math.hypot(*margins.values()) / abs(kw) if kw else None
    formula = "√(margin of the correlation² + margin from the days logged²) / reduction"
    run.step(f"Relative precision in the {name}", precision, share=True, formula=formula, inputs=margins, rule=rule)
    demand = {
        p.label: [
            meter_means(Series("", "delivered", 60, p.log.starts, p.line.kw_at(p.log.kw), p.label), {name: season})
        ]
        for p in periods
    }
    run.charts.append(profile_chart(name, season, demand))
    return kw, precision


def _in_season(period: Period, season: Season) -> Period:
    wanted = in_season(season, period.log.starts)
    return period._replace(log=Hourly(period.log.starts[wanted], period.log.kw[wanted]))


def _daily_kw(period: Period) -> Line:
    daily = daily_means(eastern_days_and_hours(period.log.starts)[0], period.line.kw_at(period.log.kw))
    return Line(daily.days, np.zeros(len(daily.days)), daily.values, period.sign, level=True)


def _mean_kw(name: str, period: Period, rule: str | None, run: Run) -> float:
    readings, line = period.log.kw, period.line
    kw = float(line.kw_at(readings).mean())
    run.step(
        f"{period.label} demand in the {name}",
        kw,
        formula="intercept + slope × the proxy's mean in the performance hours",
        inputs={"mean_proxy": readings.mean(), "hours": len(readings)},
        unit="kW",
        rule=rule,
        where=line.where,
    )
    lowest, highest = line.proxy.min(), line.proxy.max()
    if (outside := np.mean((readings < lowest) | (readings > highest))) > MOST_OUTSIDE:
        message = (
            f"In {outside:.0%} of the {name} hours, the {period.label.lower()} proxy lies outside the paired "
            f"measurements, which run from {lowest:g} to {highest:g}. The line is extended to reach it."
        )
        run.report(warning("proxy_outside_range", message, rule=rule, where=line.where))
    return kw


def _correlation_margin(before: Period, after: Period) -> float:
    terms = [(period.sign, float(period.log.kw.mean())) for period in (before, after)]
    if before.line is after.line:
        return after.line.margin_of(terms)
    return math.hypot(before.line.margin_of(terms[:1]), after.line.margin_of(terms[1:]))
