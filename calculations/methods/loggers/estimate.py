"""From the loggers that count to the study's coincidence factor and its precision."""

from typing import NamedTuple

import numpy as np

from calculations.calendars.seasons import Season
from calculations.findings import note, warning
from calculations.methods.loggers.sites import Site
from calculations.methods.loggers.study import Logger, Status
from calculations.methods.sampling.expansion import FEW_UNITS
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.sampling.estimates import Estimate, Stratum, ratio_estimate
from calculations.sampling.standard import Standard
from calculations.wording import counted

_COUNTLESS = 10**9


class Factor(NamedTuple):
    value: float | None = None
    precision: float | None = None
    sites: int = 0
    required: int | None = None
    """The sites that meet the standard of precision, at the spread measured."""


class Unit(NamedTuple):
    factor: float
    connected_kw: float | None


def units_of(loggers: list[Logger], season: str) -> list[Unit]:
    """Loggers of one site are averaged first: they are one draw from the population, and not several."""
    factors: dict[Site | str, list[float]] = {}
    for logger in loggers:
        if (factor := logger.seasons[season].factor) is not None:
            factors.setdefault(logger.site or logger.id, []).append(factor)
    return [
        Unit(float(np.mean(each)), site.connected_kw if isinstance(site, Site) else None)
        for site, each in factors.items()
    ]


def mean_factor(units: list[Unit]) -> float:
    return float(np.average([unit.factor for unit in units], weights=[unit.connected_kw or 1.0 for unit in units]))


def study_factor(
    loggers: list[Logger], season: str, hours: Season, population: int | None, rules: Rules, run: Run
) -> Factor:
    units = units_of([each for each in loggers if each.status is Status.COUNTED], season)
    if not units:
        message = f"No logger that counts has {season} performance hours, so there is no {season} factor."
        run.report(note("season_absent", message, rule=rules.source(f"{season}_hours")))
        return Factor()
    value, rule = mean_factor(units), rules.cite("sample_precision")
    weighted = all(unit.connected_kw for unit in units)
    run.step(
        f"{season.capitalize()} coincidence factor",
        value,
        formula=("Σ(connected kW × factor) / Σ connected kW" if weighted else "mean of the factors")
        + f", where a logger's factor is its hours on ÷ its hours recorded, in {hours.describe()}",
        inputs={"sites": len(units)}
        | ({"connected_kw": sum(unit.connected_kw or 0 for unit in units)} if weighted else {}),
        rule=rules.cite("stipulated"),
    )
    if len(units) == 1 and population != 1:
        message = f"Only one site has {season} performance hours, so the {season} factor has no precision."
        run.report(warning("no_precision", message, rule=rule))
        return Factor(value, sites=1)
    estimate = _estimate(units, population or _COUNTLESS, Standard.of(rules))
    required = sum(estimate.recalibrated_sizes() or []) or None
    _show_precision(estimate, season, required, rule, run)
    return Factor(value, estimate.precision, len(units), required)


def _estimate(units: list[Unit], population: int, standard: Standard) -> Estimate:
    """The ratio of the load that is on to the load that is connected. With equal loads it is the plain mean."""
    connected = np.array([unit.connected_kw or 1.0 for unit in units])
    on = connected * [unit.factor for unit in units]
    return ratio_estimate([Stratum("", population, on, connected)], population * float(connected.mean()), standard)


def _show_precision(estimate: Estimate, season: str, required: int | None, rule: str | None, run: Run) -> None:
    standard, sample = estimate.standard, estimate.strata[0]
    if estimate.precision is None:
        run.report(note("no_precision", f"The {season} factor is zero, so it has no relative precision.", rule=rule))
        return
    corrected = standard.corrects(sample.population)
    run.step(
        f"Relative precision of the {season} factor",
        estimate.precision,
        share=True,
        formula="t × c.v. / √n" + (" × √(1 − n / N)" if corrected else ""),
        inputs={"t": standard.t_value, "cv": estimate.cv, "n": sample.size}
        | ({"N": sample.population} if corrected else {}),
        rule=rule,
    )
    if estimate.precision > standard.precision:
        message = (
            f"The precision of the {season} factor is {estimate.precision:.1%}, weaker than the standard of "
            f"{standard.precision:.0%}. At the spread measured, it takes about {counted(required or 0, 'site')}; "
            f"{sample.size:,} count."
        )
        run.report(warning("weak_precision", message, rule=rule))
    if sample.size < min(FEW_UNITS, sample.population):
        message = f"With {sample.size} sites, a t value of {standard.t_value:g} flatters the precision."
        run.report(note("few_units", message, rule=rule))
