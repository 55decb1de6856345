"""Coincidence factors from a sample of loggers (Manual 18B §7.1, §9.3, §10.1; M-MVDR §5.2.1, §7.3)."""

from datetime import UTC, datetime
from typing import NamedTuple

import numpy as np
import pandas as pd

from calculations.calendars.seasons import Season
from calculations.findings import InputRefused, error
from calculations.methods.loggers.charts import factors_chart, profile_chart
from calculations.methods.loggers.estimate import Factor, study_factor
from calculations.methods.loggers.inputs import Study
from calculations.methods.loggers.reporting import report_loggers, unlogged
from calculations.methods.loggers.signs import LABELS
from calculations.methods.loggers.sites import Site, read_sites
from calculations.methods.loggers.study import Logger, Status, loggers_of, read_records
from calculations.methods.metered.hours import PerformanceHours
from calculations.requests import Programme
from calculations.results import Values
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.wording import listed
from calculations.years import DeliveryYear


class FactorsInputs(Study):
    programme: Programme
    year: DeliveryYear | None = None
    """The year whose rules apply. Every season in the records counts, whatever its year."""


class Outcome(NamedTuple):
    loggers: list[Logger]
    sites: list[Site]
    seasons: dict[str, Season]
    factors: dict[str, Factor]


def evaluate(study: Study, rules: Rules, run: Run) -> Outcome:
    sites = read_sites(study.sample, run) if study.sample else None
    hours, records = PerformanceHours(study, rules, run), read_records(study, sites or [], rules, run)
    seasons = hours.over(np.concatenate([record.hours for record in records]))
    loggers = loggers_of(records, seasons, sites)
    if sites and not any(logger.candidates for logger in loggers):
        message = (
            f"No logger matches a site of the sample. The loggers are {listed([each.id for each in loggers], most=4)}, "
            f"and the sites {listed([site.name for site in sites], most=4)}. Add a column of their serial numbers."
        )
        raise InputRefused(error("nothing_matched", message, where="sample"))
    factors = {name: study_factor(loggers, name, each, study.population, rules, run) for name, each in seasons.items()}
    report_loggers(loggers, sites or [], rules, run)
    return Outcome(loggers, sites or [], seasons, factors)


def factors(inputs: FactorsInputs, run: Run) -> Values:
    rules = run.rules(inputs.programme, inputs.year)
    loggers, sites, seasons, found = evaluate(inputs, rules, run)
    if measured := {name: factor.value for name, factor in found.items() if factor.value is not None}:
        run.charts.append(profile_chart(loggers, {name: seasons[name] for name in measured}))
        run.charts += [factors_chart(loggers, name, value) for name, value in measured.items()]
    rows = [_row(logger) for logger in loggers]
    run.tables["loggers"] = _table(rows)
    run.tables["hourly"] = _hourly(loggers)
    values: Values = {}
    for season, factor in found.items():
        names = (f"{season}_{name}" for name in ("cf", "precision", "sites", "required"))
        values |= dict(zip(names, factor, strict=True))
    empty = set(unlogged(loggers, sites))
    return values | {
        "counted": sum(logger.status is Status.COUNTED for logger in loggers),
        "loggers": rows,
        "sites": [
            {"site": each.name, "connected_kw": each.connected_kw, "logged": each not in empty} for each in sites
        ],
    }


def _row(logger: Logger) -> Values:
    record, log, seasons = logger.record, logger.record.log, logger.seasons
    spanned = sum(each.hours_spanned for each in seasons.values())
    first, last = (
        (None, None) if record.is_empty else (datetime.fromtimestamp(at, UTC) for at in (record.first, record.last))
    )
    return {
        "id": log.id,
        **{f"{name}_cf": each.factor for name, each in seasons.items()},
        "status": logger.status.value,
        "left_out": record.adjustment.left_out,
        "site": logger.site and logger.site.name,
        "connected_kw": logger.site and logger.site.connected_kw,
        "serial": log.serial or None,
        "first": first,
        "last": last,
        **{f"{name}_hours": each.hours for name, each in seasons.items()},
        "coverage": sum(each.hours for each in seasons.values()) / spanned if spanned else None,
        "signal": log.signal.value,
        "channel": log.channel,
        "unit": log.unit or None,
        "threshold": record.threshold and record.threshold.value,
        "threshold_found": record.threshold and record.threshold.found,
        "clock": log.clock or None,
        "files": list(log.files),
        "signs": [{"code": sign.code, "label": LABELS[sign.code], "message": sign.message} for sign in logger.signs],
        "weekday_profile": record.profile.round(2).tolist(),
    }


def _table(rows: list[Values]) -> pd.DataFrame:
    table = pd.DataFrame(rows).drop(columns="weekday_profile")
    signs = [" ".join(f"{sign['label']}: {sign['message']}" for sign in row["signs"]) for row in rows]
    return table.assign(files=table["files"].str.join("; "), signs=signs)


def _hourly(loggers: list[Logger]) -> pd.DataFrame:
    hours = pd.concat({each.id: each.record.hourly.tz_convert(UTC) for each in loggers}, names=["logger", "start"])
    return hours.round(4).reset_index()
