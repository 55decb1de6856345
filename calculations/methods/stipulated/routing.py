"""Sends the rows of a table that names no resources to the resource of their zone."""

import numpy as np
import pandas as pd

from calculations.findings import Severity
from calculations.methods.stipulated.resources import Resource
from calculations.readers.measures import report_rows
from calculations.readers.measures.zones import zone_key
from calculations.readers.tables.faults import quoted
from calculations.rulebooks.schema import Rulebook
from calculations.run import Run
from calculations.wording import listed


def with_resources_by_zone(measures: pd.DataFrame, resources: list[Resource], book: Rulebook, run: Run) -> pd.DataFrame:
    """A row without a zone goes by its distribution company, where a zone has that name."""
    unplaced = measures[measures["resource"] == ""]
    if unplaced.empty:
        return measures
    names = measures["resource"].copy()
    zones = unplaced["zone"].where(unplaced["zone"] != "", unplaced["distribution_company"])
    for spelling, rows in unplaced.groupby(zones, sort=False):
        candidates = _resources_of(str(spelling), resources, book)
        names[rows.index] = chosen = _among(candidates, rows)
        faulty = rows[chosen == ""]
        faulty.attrs = measures.attrs
        message = _why_not(str(spelling), candidates, resources)
        report_rows(faulty, run, "resource_of_zone", message, column="zone", severity=Severity.ERROR)
    run.stop_on_errors()
    return measures.assign(resource=names)


def _resources_of(spelling: str, resources: list[Resource], book: Rulebook) -> list[Resource]:
    """Those of the zone itself, or else of the nearest zone that holds it."""
    key = zone_key(spelling, book)
    for zone in book.enclosing(key) if key else []:
        if found := [resource for resource in resources if zone_key(resource.zone, book) == zone]:
            return found
    return [resource for resource in resources if spelling and resource.zone.casefold() == spelling.casefold()]


def _among(candidates: list[Resource], rows: pd.DataFrame) -> np.ndarray:
    """Resources of one zone are told apart by their installation periods. Empty where that leaves none, or several."""
    if len(candidates) < 2:
        return np.full(len(rows), candidates[0].name if candidates else "", object)
    day = rows["installation_date"]
    holds = np.array(
        [
            day.between(pd.Timestamp(period.start), pd.Timestamp(period.end)) if period else np.ones(len(rows), bool)
            for period in (resource.installation_period for resource in candidates)
        ]
    )
    names = np.array([resource.name for resource in candidates], object)
    return np.where(holds.sum(axis=0) == 1, names[holds.argmax(axis=0)], "")


def _why_not(spelling: str, candidates: list[Resource], resources: list[Resource]) -> str:
    if not spelling:
        return "The row names neither a resource nor a zone."
    if candidates:
        names = listed([quoted(resource.name) for resource in candidates], joiner="or")
        return f"A row in zone {quoted(spelling)} could belong to {names}. Give its resource."
    zones = listed([f"{quoted(each.name)} ({each.zone or 'no zone'})" for each in resources], most=20)
    return f"No resource is in the zone {quoted(spelling)}. The resources are: {zones}."
