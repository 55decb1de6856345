"""What M-MVDR asks of a table of measures beyond its numbers. Each check takes the frame of `with_reductions`."""

from collections.abc import Collection
from datetime import date

import pandas as pd

from calculations.findings import Severity
from calculations.methods.isone.references import ages_on, title_key
from calculations.readers.measures import COLUMNS, report_rows
from calculations.readers.tables.faults import quoted
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.wording import counted, listed, long_date


def check_lives(measures: pd.DataFrame, run: Run) -> None:
    """Without both dates nobody can tell whether a measure is in service, so these faults refuse the table."""
    installed, ends = measures["installation_date"], measures["life_ends"]
    lifeless = ends.isna() & measures["life_years"].isna()
    for faulty, code, column, message in (
        (installed.isna(), "no_installation_date", "installation_date", "Give the installation date."),
        (lifeless, "no_life", "life_years", "Give the Measure Life in years, or the day on which it ends."),
        (ends < installed, "life_before_installation", "life_ends", "The life ends before the installation date."),
    ):
        report_rows(measures[faulty], run, code, message, column=column, severity=Severity.ERROR, rule="M-MVDR §8.2(3)")
    run.stop_on_errors()


def check_baselines(measures: pd.DataFrame, run: Run) -> None:
    existing_load = measures[measures["baseline_type"] == "current_load"]
    for project_types, what, rule in (
        (["replacement"], "Replacing failed equipment", "M-MVDR §6.2(4)"),
        (["new_construction", "major_renovation"], "New construction or major renovation", "M-MVDR §6.3"),
    ):
        faulty = existing_load[existing_load["project_type"].isin(project_types)]
        message = f"{what} takes a code, a standard or standard practice as its baseline, not the existing load."
        report_rows(faulty, run, "wrong_baseline", message, column="baseline_type", rule=rule)


def _facility_names(measures: pd.DataFrame) -> pd.Series:
    """A facility is known by its site, or else its address or account."""
    names = measures["site"]
    for column in ("address", "account"):
        names = names.where(names != "", measures[column])
    return names.str.lower()


def facility_kw(measures: pd.DataFrame) -> pd.Series:
    """For each row, its whole facility's reduction in the better season."""
    names, seasons = _facility_names(measures), measures[["summer_kw", "winter_kw"]]
    total_kw = seasons.groupby([measures["resource"], names]).transform("sum").max(axis=1)
    # A row that names no facility may total many small ones (§12.2(2)), so only one of its units is sure to be at one.
    unit_kw = seasons.max(axis=1) / measures["quantity"].clip(lower=1)
    return total_kw.where(names != "", unit_kw).round(9)


def check_site_records(measures: pd.DataFrame, rules: Rules, run: Run) -> None:
    """§12.2(1): from 10 kW, a facility's address, distribution company and account are on record."""
    limit, rule = rules["site_records_kw"], rules.source("site_records_kw")
    names = _facility_names(measures)
    facility, named, large = [measures["resource"], names], names != "", facility_kw(measures) >= limit
    for column in ("address", "distribution_company", "account"):
        given = measures[column] != ""
        recorded = given | (named & given.groupby(facility).transform("any"))
        label = COLUMNS[column].label.lower()
        message = f"The facility saves {limit:g} kW or more, so its {label} must be on record."
        report_rows(measures[large & ~recorded], run, "site_record_missing", message, column=column, rule=rule)
    totals = measures[~named & ~large]
    message = (
        f"The row names no facility, so it is taken as a total of facilities under {limit:g} kW each. "
        "Such records are kept by load zone and distribution company."
    )
    report_rows(totals, run, "aggregated_records", message, severity=Severity.NOTE, rule="M-MVDR §12.2(2)")


def check_references(measures: pd.DataFrame, on: date, justified: Collection[str], rules: Rules, run: Run) -> None:
    """`justified` holds the titles of the documents whose justification the ISO has approved."""
    rule, dates = rules.source("reference_document_years"), measures["reference_date"]
    aged = measures[dates.isin([each for each in dates.dropna().unique() if ages_on(each.date(), rules) <= on])]
    approved = {title_key(title) for title in justified} - {""}
    if titles := [title for title in aged["reference_document"].unique() if title_key(title) not in approved]:
        named = listed([quoted(title) if title else "one without a title" for title in titles])
        message = (
            f"On {long_date(on)} the reference document is more than "
            f"{counted(rules['reference_document_years'], 'year')} old, and needs a justification in the plan: {named}."
        )
        faulty = aged[aged["reference_document"].isin(titles)]
        report_rows(faulty, run, "reference_aged", message, column="reference_date", rule=rule)
    check_references_dated(measures, rules, run)


def check_references_dated(measures: pd.DataFrame, rules: Rules, run: Run) -> None:
    rule, dates = rules.source("reference_document_years"), measures["reference_date"]
    undated = measures[dates.isna() & (measures["reference_document"] != "")]
    message = "The reference document has no date, so its age cannot be checked."
    report_rows(undated, run, "reference_undated", message, column="reference_date", rule=rule)
