"""Checks on a project and its M&V plan."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from calculations.findings import error, note, warning
from calculations.methods.nws import sections
from calculations.wording import listed
from mvportal.accounts.models import User
from mvportal.refusals import Refusal
from programmes.coned_nws.projects.agreements import overload_times
from reviews.verdicts import Approved, value_field
from submissions.checks.findings import TaskFinding, flag
from submissions.dossiers import Dossier
from submissions.workflow import permissions


def one_project(dossier: Dossier) -> Iterator[TaskFinding]:
    if len(dossier.content.resources) > 1:
        message = "Each project has its own agreement, so file each in a submission of its own."
        yield flag(error("one_project", message, rule=sections.AGREEMENT))


def terms(dossier: Dossier) -> Iterator[TaskFinding]:
    section, year = dossier.content.section("agreement"), dossier.content.year.first
    given = section.given
    if given["overload_start"] and given["overload_end"]:
        start, end = overload_times(given)
        if start == end or not (start.endswith(":00") and end.endswith(":00")):
            message = "The overload period starts on one whole hour and ends on another, as performance is hourly."
            yield flag(error("overload_hours", message, rule=sections.ASSESSMENT), section)
    if given["last_year"] and Decimal(given["last_year"]) < year:
        message = f"The contract's last summer is before {year}, for which this is filed."
        yield flag(error("contract_over", message, rule=section.rule), section)
    for resource in dossier.content.resources:
        if resource.claimed.get("capacity_kw") == 0:
            yield flag(error("no_capacity", "The pledge or guaranty must be above 0 kW.", rule=section.rule), resource)


def trend_points(dossier: Dossier) -> Iterator[TaskFinding]:
    """Data Requirements: fuel and heat are trended where they apply, and the other points always."""
    section, technology = dossier.content.section("metering"), dossier.content.given("agreement")["technology"]
    applies = {
        "fuel": section.given["burns_fuel"] or technology in ("chp", "fuel_cell"),
        "heat_recovered": technology == "chp",
    }
    trended = section.given["trend_points"]
    missing = [
        f"“{point['label']}”"
        for key, point in dossier.submission.book.tables["trend_points"].items()
        if trended and key not in trended and (point["required"] or applies[key])
    ]
    if missing:
        yield flag(error("trend_points", f"This system must also trend {listed(missing)}.", rule=section.rule), section)


def drawings(dossier: Dossier) -> Iterator[TaskFinding]:
    section = dossier.content.section("drawings")
    if section.given["stage"] == "none":
        message = "There are no drawings yet. They are due once they are available."
        yield flag(warning("no_drawings", message, rule=section.rule), section)
    elif section.given["stage"] and not section.files:
        yield flag(error("drawings_missing", "Attach the drawings.", rule=section.rule), section)


def commissioning(dossier: Dossier) -> Iterator[TaskFinding]:
    """Verification Requirements: the test is to show that the system can give the load reduction."""
    section = dossier.content.section("commissioning")
    given, rule = section.given, section.rule
    if given["commissioned"] is False:
        yield flag(note("not_commissioned", "The system is not commissioned yet.", rule=rule), section)
    if given["commissioned"] and not section.files:
        yield flag(error("record_missing", "Attach the commissioning report.", rule=rule), section)
    if given.get("operation_date") and date.fromisoformat(given["operation_date"]) > dossier.submitted_on:
        yield flag(warning("not_operating", "Commercial operation has not begun yet.", rule=rule), section)
    spec = dossier.content.values[0]
    for resource in dossier.content.resources:
        if given.get("tested_kw") and (tested := Decimal(given["tested_kw"])) < resource.claimed.get(spec.key, 0):
            message = f"The test showed {spec.show(tested)} of the {spec.show(resource.claimed[spec.key])} guaranteed."
            yield flag(warning("test_below_capacity", message, rule=rule), section)


def has_capacity(dossier: Dossier) -> Iterator[TaskFinding]:
    for resource in dossier.content.resources:
        if resource.claimed.get("capacity_kw") == 0:
            message = "A pledge or guaranty of 0 kW cannot be approved, since it gives no performance factor."
            yield flag(error("no_capacity", message, rule=sections.AGREEMENT), resource)


def utility_confirms(dossier: Dossier, approved: Approved, reviewer: User) -> None:
    if not permissions.operator(dossier.submission, reviewer):
        message = "Approving a project confirms the terms of its agreement, which only the utility's own staff can do."
        raise Refusal(message, code="utility_only", rule=sections.AGREEMENT)
    for project, values in approved.items():
        if not values["capacity_kw"]:
            message = "A pledge or guaranty of 0 kW gives no performance factor. Deny the project instead."
            raise Refusal(message, code="no_capacity", field=value_field(project, "capacity_kw"))
