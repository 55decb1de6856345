"""A month's performance of efficiency, from the measures that are in service in it."""

import math
from collections import defaultdict

import numpy as np
import pandas as pd

from calculations.findings import InputRefused, Severity, error
from calculations.methods.isone import measure_checks
from calculations.methods.isone.assets import DemandAsset, Owner, Owners, by_asset
from calculations.methods.isone.in_service import capacity_chart, future_capacity, share_in_service
from calculations.methods.isone.losses import with_losses
from calculations.methods.isone.months import Month
from calculations.methods.isone.peak_hours import out_of_season
from calculations.methods.loggers.applying import precision_of, studied_columns
from calculations.methods.stipulated.checks import check_measures
from calculations.methods.stipulated.formulas import formulas_of
from calculations.methods.stipulated.lookups import LookupInputs
from calculations.methods.stipulated.resources import Resource
from calculations.methods.stipulated.savings import valued_measures
from calculations.readers.measures import report_rows, rows_where
from calculations.readers.sources import Sources
from calculations.requests import NonNegative
from calculations.results import Values
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.wording import listed

RULE = "M-MVDR §3.1, §8.2(3)"
_RESOURCES_CHARTED = 8
_SHOWN = ["file", "sheet", "row", "resource", "measure", "site", "address", "distribution_company", "account"]
_WORKING = ["installation_date", "life_ends", "summer_kw", "winter_kw", "share_in_service", "average_kw"]


class EfficiencyInputs(LookupInputs):
    month: Month
    measures: Sources
    resources: list[Resource] | None = None
    """With them, each row must name one, and is checked against its load zone."""
    precision: NonNegative | None = None
    """Relative, at 80% confidence, where a factor comes from a sample."""
    justified_documents: list[str] | None = None
    """The titles of aged reference documents whose justification the ISO has approved."""
    demand_assets: list[DemandAsset] = []
    """With them, performance is given by asset, and the rows of one that is not approved do not count."""


def efficiency(inputs: EfficiencyInputs, run: Run) -> Values:
    return efficiency_performance(inputs, run)


def efficiency_performance(inputs: EfficiencyInputs, run: Run, *, only: str | None = None) -> Values:
    """With `only`, the rows of every other resource are passed over."""
    month, rules = inputs.month, run.rules("isone", inputs.month.year)
    measures = valued_measures(inputs.measures, inputs.resources, inputs, "isone", run)
    measures = _rows_of(only, measures) if only else measures
    _check(measures, inputs, rules, run)
    measures = _in_month(measures, month, rules, run)
    measures, assets = _by_asset(measures, inputs.demand_assets, run)
    run.tables["measures"] = measures[[*_SHOWN, *_WORKING, *_given(measures), *(["demand_asset"] if assets else [])]]
    run.tables["future_capacity"] = future = future_capacity(measures, month, rules)
    resources: list[Values] = [
        {"resource": name, "average_precision": _precision(rows, inputs, rules)}
        | _performance(str(name), rows, month, rules, run)
        for name, rows in measures.groupby("resource", sort=False)
    ]
    run.charts += [capacity_chart(str(each["resource"]), future) for each in resources[:_RESOURCES_CHARTED]]
    totals = {name: _total([each[name] for each in resources]) for name in ("average_kw", "with_losses_kw")}
    values = totals | {"average_precision": _precision(measures, inputs, rules), "resources": resources}
    return values | ({"assets": assets} if assets else {})


def _by_asset(measures: pd.DataFrame, assets: list[DemandAsset], run: Run) -> tuple[pd.DataFrame, list[Values]]:
    """§13.2: each row with its asset and, where that is not approved, without its kW; and each asset's total."""
    if not assets:
        return measures, []
    keys = ["resource", "site", "account", "distribution_company"]
    places = measures[keys].astype("string").fillna("").groupby(keys, sort=False)
    kw = measures["average_kw"].groupby(places.ngroup()).sum(min_count=1)
    owners = {
        name: Owners([each for each in assets if each.resource in (None, name)])
        for name in measures["resource"].unique()
    }
    found: list[Owner] = []
    parts = defaultdict(list)
    for (resource, site, account, company), amount in zip(places.size().index, kw, strict=True):
        found.append(owners[resource].of_measure(site, account, company))
        parts[resource].append((found[-1], site or account or "a row without a site", amount))
    of_rows = pd.DataFrame(found).iloc[places.ngroup()].set_axis(measures.index)
    counted = measures.assign(demand_asset=of_rows["asset"], average_kw=measures["average_kw"] * of_rows["counts"])
    return counted, [row for resource, own in parts.items() for row in by_asset(own, run, resource=resource)]


def _precision(rows: pd.DataFrame, inputs: EfficiencyInputs, rules: Rules) -> float | None:
    """The stated one is of another sampled factor, so a logger study's error is independent of it."""
    season = inputs.month.season(rules)
    studied = precision_of(rows, season[0], "average_kw") if season else None
    return inputs.precision if studied is None else math.hypot(studied, inputs.precision or 0.0)


def _given(measures: pd.DataFrame) -> list[str]:
    """The files' other columns, which the search for double claims and the coverage of evidence read."""
    given = {name for headings in measures.attrs["headings"].values() for name in headings}
    return [
        name
        for name in measures.columns
        if name in {*given, *studied_columns(measures)} and name not in (*_SHOWN, *_WORKING)
    ]


def _rows_of(resource: str, measures: pd.DataFrame) -> pd.DataFrame:
    rows = measures[measures["resource"].str.lower() == resource.strip().lower()]
    if rows.empty:
        message = f"No measure belongs to {resource!r}. The table has {listed(list(measures['resource'].unique()))}."
        raise InputRefused(error("unknown_resource", message, where="resource"))
    return rows


def _check(measures: pd.DataFrame, inputs: EfficiencyInputs, rules: Rules, run: Run) -> None:
    measure_checks.check_lives(measures, run)
    month = inputs.month
    ended = measures["life_ends"] < pd.Timestamp(month.first)
    waiting = measures["installation_date"] > pd.Timestamp(month.last)
    for idle, code, why in (
        (ended, "life_ended", "its life ended before"),
        (waiting, "not_yet_installed", "it is installed after"),
    ):
        message = f"The measure does not count: {why} {month.name}."
        report_rows(measures[idle], run, code, message, severity=Severity.NOTE, rule=RULE)
    current = measures[~ended & ~waiting]
    # Without a year, the shared checks say nothing of lives that end within it, which here simply drop out.
    check_measures(current, inputs.resources or [], run.rules("isone"), run)
    measure_checks.check_baselines(current, run)
    measure_checks.check_site_records(current, rules, run)
    measure_checks.check_references(current, month.last, inputs.justified_documents or [], rules, run)


def _in_month(measures: pd.DataFrame, month: Month, rules: Rules, run: Run) -> pd.DataFrame:
    """Each performance day has the same hours, so a share of the days is that share of the month's average."""
    if not (found := month.season(rules)):
        run.report(out_of_season(month))
        return measures.assign(share_in_service=np.nan, average_kw=np.nan)
    name, season = found
    share = share_in_service(measures, month.days_of(season))
    return measures.assign(share_in_service=share, average_kw=measures[f"{name}_kw"] * share)


def _performance(name: str, rows: pd.DataFrame, month: Month, rules: Rules, run: Run) -> Values:
    if not (found := month.season(rules)):
        return dict.fromkeys(("average_kw", "with_losses_kw"))
    share, average = rows["share_in_service"], math.fsum(rows["average_kw"])
    run.step(
        f"{name}: reduction in {month.name}",
        average,
        formula=f"sum over rows of {formulas_of(rows)} × share of the performance days in service",
        inputs={
            "resource": name,
            "season": found[0],
            "performance_days": len(month.days_of(found[1])),
            "rows_in_service": int((share == 1).sum()),
            "rows_partly_in_service": int(share.between(0, 1, inclusive="neither").sum()),
            "rows_out_of_service": int((share == 0).sum()),
        },
        unit="kW",
        rule=RULE,
        where=rows_where(rows),
    )
    return {"average_kw": average, "with_losses_kw": with_losses(f"{name}: with avoided losses", average, rules, run)}


def _total(amounts: list[float | None]) -> float | None:
    known = [amount for amount in amounts if amount is not None]
    return math.fsum(known) if known else None
