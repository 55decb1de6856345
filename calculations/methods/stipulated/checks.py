"""Rows that may not count for their resource. Each is a warning with the kW at stake, and no value is changed."""

from datetime import date

import numpy as np
import pandas as pd

from calculations.calendars.performance_hours import SEASONS, seasons_of
from calculations.calendars.seasons import Season
from calculations.methods.stipulated.evidence import check_baselines, check_references
from calculations.methods.stipulated.resources import Resource
from calculations.methods.stipulated.stakes import at_stake
from calculations.readers.measures import report_rows
from calculations.readers.measures.columns import SAVING_COLUMNS
from calculations.readers.measures.reader import life_end
from calculations.readers.measures.zones import zone_key
from calculations.readers.tables.faults import quoted
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.wording import listed, long_date
from calculations.years import DeliveryYear

_CHECKED = [
    *("file", "sheet", "row", "resource", "summer_kw", "winter_kw"),
    *("zone", "state", "installation_date", "life_years", "life_ends"),
    *("reference_document", "reference_place", "reference_date"),
]


def check_measures(measures: pd.DataFrame, resources: list[Resource], rules: Rules, run: Run) -> None:
    rising = measures[measures["installed_kw"] > measures["baseline_kw"]]
    message = "The installed load is above the baseline, so the row takes from the total. Are the two swapped?"
    report_rows(rising, run, "load_rose", f"{message} {at_stake(rising)}", rule=rules.cite("stipulated"))
    negative = measures[measures[SAVING_COLUMNS].lt(0).any(axis=1)]
    message = f"The saving is negative, so the row takes from the total. {at_stake(negative)}"
    report_rows(negative, run, "load_rose", message, rule=rules.cite("stipulated"))
    _check_departures(measures, run)
    _check_shapes(measures, rules, run)
    check_baselines(measures, rules, run)
    if not resources:
        check_references(measures, None, rules, run)
        _check_life(measures, None, rules, run)
        return
    by_name = {resource.name: resource for resource in resources}
    for name, rows in measures[_CHECKED].groupby("resource", sort=False):
        resource = by_name[str(name)]
        _check_place(rows, resource, rules, run)
        _check_period(rows, resource, rules, run)
        _check_life(rows, resource, rules, run)
        check_references(rows, resource, rules, run)


def _check_departures(measures: pd.DataFrame, run: Run) -> None:
    """The reader has named each value that differs. This says how much rests on them all."""
    rows = measures[measures["departs"]]
    report_rows(rows, run, "library_departures", f"The row departs from the measure library. {at_stake(rows)}")


def _check_shapes(measures: pd.DataFrame, rules: Rules, run: Run) -> None:
    offer = rules.book.methods.get("load_shape")
    if offer and rules.year and not offer.holds_in(rules.year):
        rows = measures[measures["form"] == "energy"]
        message = f"The rules for {rules.year} do not provide for annual kWh through a load shape. {at_stake(rows)}"
        report_rows(rows, run, "shape_not_offered", message, column="load_shape", rule=offer.rule)


def _check_place(rows: pd.DataFrame, resource: Resource, rules: Rules, run: Run) -> None:
    """A site in a sub-zone lies in its zone too."""
    book, rule = rules.book, rules.book.resource.rule or None
    if not (zone := book.zone_named(resource.zone)):
        return
    keys = {spelling: zone_key(spelling, book) for spelling in rows["zone"].unique() if spelling}
    if others := [spelling for spelling, key in keys.items() if key is None or zone not in book.enclosing(key)]:
        faulty = rows[rows["zone"].isin(others)]
        message = (
            f"{resource.name} is in zone {zone}, but the row gives {listed(list(map(quoted, others)), joiner='or')}."
        )
        report_rows(faulty, run, "wrong_zone", f"{message} {at_stake(faulty)}", column="zone", rule=rule)
    states = book.zones[zone].states
    if states and (
        others := [each for each in rows["state"].unique() if len(each) == 2 and each.upper() not in states]
    ):
        faulty = rows[rows["state"].isin(others)]
        message = f"{resource.name} is in zone {zone}, which does not reach into {listed(others, joiner='or')}."
        report_rows(faulty, run, "wrong_state", f"{message} {at_stake(faulty)}", column="state", rule=rule)


def _check_period(rows: pd.DataFrame, resource: Resource, rules: Rules, run: Run) -> None:
    if period := resource.installation_period:
        installed = rows["installation_date"]
        faulty = rows[(installed < pd.Timestamp(period.start)) | (installed > pd.Timestamp(period.end))]
        message = (
            f"The installation date lies outside {resource.name}'s installation period, "
            f"{long_date(period.start)} to {long_date(period.end)}. {at_stake(faulty)}"
        )
        rule = rules.book.resource.rule or None
        report_rows(faulty, run, "outside_installation_period", message, column="installation_date", rule=rule)


def _check_life(rows: pd.DataFrame, resource: Resource | None, rules: Rules, run: Run) -> None:
    """Equipment that outlasts the summer but not the winter puts only its winter kW at stake."""
    if rules.year is None or not all(f"{name}_hours" in rules.book.parameters for name in SEASONS):
        return
    ends = rows["life_ends"].to_numpy()
    if resource and resource.installation_period:
        # Without a date, the most that can be hoped for is installation on the period's last day.
        latest = np.full(len(rows), np.datetime64(resource.installation_period.end))
        ends = np.where(np.isnat(ends), life_end(latest, rows["life_years"].to_numpy()), ends)
    last_days = sorted((_last_day(season, rules.year), name) for name, season in seasons_of(rules).items())
    reported = np.zeros(len(rows), bool)
    for position, (last_day, name) in enumerate(last_days):
        short = (ends < np.datetime64(last_day)) & ~reported
        reported |= short
        message = (
            f"The equipment's life{f' in {resource.name}' if resource else ''} ends before the {name} peak season of "
            f"{rules.year} does, on {long_date(last_day)}. "
            f"{at_stake(rows[short], tuple(later for _, later in last_days[position:]))}"
        )
        report_rows(rows[short], run, "life_too_short", message, column="life_years", rule=rules.cite("equipment_life"))


def _last_day(season: Season, year: DeliveryYear) -> date:
    day = date.fromisoformat(f"{year.first}-{season.last_day}")
    return day if day >= year.start else day.replace(year=year.first + 1)
