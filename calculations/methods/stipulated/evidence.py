"""What a rulebook can ask of each measure's reference document and baseline, as PJM's does from 2025/26."""

import pandas as pd

from calculations.methods.stipulated.resources import Resource
from calculations.methods.stipulated.stakes import at_stake
from calculations.readers.measures import report_rows
from calculations.rulebooks.rules import Rules
from calculations.run import Run


def _applies(flag: str, rules: Rules) -> bool:
    return rules.year is not None and flag in rules.book.parameters and bool(rules.get(flag))


def check_references(rows: pd.DataFrame, resource: Resource | None, rules: Rules, run: Run) -> None:
    """Manual 18B §7a.1: issued within three years of the installation period, and applicable to the location."""
    if not _applies("reference_must_be_recent", rules):
        return
    years, rule = rules["reference_within_years"], rules.source("reference_must_be_recent")
    period = resource and resource.installation_period
    installed = pd.Timestamp(period.start) if period else rows["installation_date"]
    incomplete = (rows["reference_document"] == "") | (rows["reference_place"] == "") | rows["reference_date"].isna()
    for code, column, faulty, message in (
        (
            "reference_missing",
            "reference_document",
            incomplete,
            "Give the reference manual or study, the place that it is for, and its date.",
        ),
        (
            "reference_too_old",
            "reference_date",
            rows["reference_date"] < installed - pd.DateOffset(years=years),
            f"The reference was issued more than {years} years before the installation{' period' if period else ''}.",
        ),
        (
            "reference_elsewhere",
            "reference_place",
            _elsewhere(rows, resource, rules),
            "The reference is for another state.",
        ),
    ):
        report_rows(rows[faulty], run, code, f"{message} {at_stake(rows[faulty])}", column=column, rule=rule)


def _elsewhere(rows: pd.DataFrame, resource: Resource | None, rules: Rules) -> pd.Series:
    """Only a state's two letters can be compared. Whether a region holds the site is for the reviewer to judge."""
    place, state = rows["reference_place"].str.upper(), rows["state"].str.upper()
    zone = rules.book.zone_named(resource.zone) if resource else None
    zone_states = rules.book.zones[zone].states if zone else []
    differs = (place != state).where(state.str.len() == 2, ~place.isin(zone_states) & bool(zone_states))
    return differs & (place.str.len() == 2)


def check_baselines(rows: pd.DataFrame, rules: Rules, run: Run) -> None:
    """§8.2 and §8a.2: new construction takes the standard baseline. §8.1(3), §8a.1(3): current load, proof."""
    if "current_load_restricted" not in rules.book.parameters:
        return
    current_load = rows[rows["baseline_type"] == "current_load"]
    is_new = current_load["project_type"].isin(["new_construction", "major_renovation"])
    if _applies("current_load_restricted", rules):
        rule = rules.source("current_load_restricted")
        evidence = (
            "A current-load baseline needs evidence that the replaced equipment was in full working order, "
            "and that the project would not have happened without the wholesale market."
        )
    else:
        rule = "Manual 18B §8.1(3), §8.2"
        evidence = "A current-load baseline needs a record that the project would not have happened otherwise."
    for code, faulty, message in (
        ("wrong_baseline", current_load[is_new], "New construction or major renovation takes the standard baseline."),
        ("current_load_evidence", current_load[~is_new], evidence),
    ):
        report_rows(faulty, run, code, f"{message} {at_stake(faulty)}", column="baseline_type", rule=rule)
