"""Checks on a post-installation report, and the condition on its approval."""

from collections.abc import Iterator

from calculations.findings import error, warning
from calculations.records.revision import CalculationRecord
from calculations.wording import listed
from mvportal.accounts.models import User
from mvportal.refusals import Refusal
from programmes.pjm_ee.approvals import earlier_approvals
from programmes.pjm_ee.programme import REPORTS, ZERO
from programmes.pjm_ee.reports.planned import Planned, planned
from reviews.verdicts import Approved, value_field
from submissions.checks.findings import TaskFinding, flag
from submissions.dossiers import Dossier

TIMELINE = "Manual 18B §5.2.3"


def report_in_sequence(dossier: Dossier) -> Iterator[TaskFinding]:
    """Manual 18B §5.1.3, §5.1.4: a report follows an approved plan, and an updated report an earlier one."""
    content, plans, reports = dossier.content, earlier_approvals(dossier), earlier_approvals(dossier, REPORTS)
    for resource in content.resources:
        earlier = [each for each in reports.get(resource.id, []) if each.submission.year < content.year]
        if resource.id not in plans:
            message = "This resource has no approved M&V plan to report against."
            yield flag(error("no_plan", message, rule="Manual 18B §1.1"), resource)
        elif earlier and content.kind == "initial-report":
            message = f"It has an approved report, {earlier[-1].submission}. A later year takes an updated one."
            yield flag(warning("report_exists", message, rule="Manual 18B §5.1.4"), resource)
        elif not earlier and content.kind == "updated-report":
            message = "It has no approved report for an earlier year, so this must do the work of its initial one."
            yield flag(warning("first_report", message, rule="Manual 18B §5.1.3"), resource)


def method_as_planned(dossier: Dossier) -> Iterator[TaskFinding]:
    """Manual 18B §4a.1 binds a report to the plan's methodology. Before it, §4.1 lets a report update the plan."""
    binding = dossier.rules["report_bound_to_method"]
    for each in planned(dossier):
        in_plan = set(each.content.given("approach").get("options") or [])
        in_plan |= {record.option for record in each.content.calculations_of(each.line.resource) if record.counts}
        if strange := sorted({record.option for record in _counting(dossier, each) if record.option} - in_plan):
            message = (
                f"This uses option {listed(strange)}, but the approved plan, {each.plan.submission}, "
                f"has only option {listed(sorted(in_plan))}."
            )
            finding, rule = (error, "Manual 18B §4a.1") if binding else (warning, "Manual 18B §4.1")
            yield flag(finding("method_not_planned", message, rule=rule), each.line.resource)


def _counting(dossier: Dossier, each: Planned) -> list[CalculationRecord]:
    """A workbook counts only for the resources that have rows in it."""
    resource = each.line.resource
    results = {working.record.analysis: working.result for working in dossier.workings}

    def has_rows(record: CalculationRecord) -> bool:
        result = results[record.analysis]
        return bool(result and any(row["resource"] == resource.name for row in result.values.get("resources", [])))

    counted = (record for record in dossier.content.calculations_of(resource) if record.counts)
    return [record for record in counted if record.resource or has_rows(record)]


def equipment_listed(dossier: Dossier) -> Iterator[TaskFinding]:
    """Manual 18B §4.1: a detailed list of what was installed, which the plan's list is not."""
    content = dossier.content
    section = content.section("installed-equipment")
    workbooks = [record for record in content.calculations if record.offer == "stipulated"]
    files = {file.sha256 for each in workbooks for file in each.files}
    for each in planned(dossier):
        resource, parts = each.line.resource, each.line.parts
        in_workbook = any(record in workbooks for record in _counting(dossier, each))
        if parts and not in_workbook and not section.files:
            message = f"{resource.name} has no rows in a workbook of measures. Attach the list of its equipment."
            finding = warning if dossier.revision else error
            yield flag(finding("equipment_unlisted", message, rule=section.rule), section)
        if in_workbook and content.kind == "initial-report" and files <= {file.sha256 for file in each.content.files}:
            message = f"The workbook is that of the plan, {each.plan.submission}. Is it what was in fact installed?"
            yield flag(warning("workbook_as_planned", message, rule=section.rule), section)


def timeline_kept(dossier: Dossier) -> Iterator[TaskFinding]:
    """A report that missed its timeline can be filed once that is accepted: it may cover resources that did not."""
    section = dossier.content.section("schedule")
    for number, row in enumerate(section.given["activities"] or [], start=1):
        if (row.get("completed") or "") > dossier.submitted_on.isoformat():
            message = f"Row {number} is completed on a day that has not come. Leave it empty until it is done."
            yield flag(error("completed_in_future", message, rule=TIMELINE), section)
    for each in planned(dossier):
        if each.missed:
            message = f"{listed(each.missed)}. As it stands, {each.line.resource.name} will have final values of 0 MW."
            yield flag(warning("timeline_missed", message, rule=TIMELINE), section)
    late = [each.line.resource.name for each in planned(dossier) if each.missed]
    if late and not dossier.revision and not section.given["zero_accepted"]:
        message = (
            f"The report can be approved only at 0 MW for {listed(late, most=4)}. "
            "Enter the day on which each activity was completed, or check the box to file it all the same."
        )
        yield flag(error("zero_not_accepted", message, rule=TIMELINE), section)


def zeros_admitted(dossier: Dossier) -> Iterator[str]:
    for each in (each for each in planned(dossier) if each.missed):
        yield (
            f"I understand that {each.line.resource.name} missed the timeline of its plan, so its final values for "
            f"{dossier.content.year} can be approved only at 0 MW, and any commitment of it will be a shortfall."
        )


def zero_if_timeline_missed(dossier: Dossier, approved: Approved, by: User) -> None:
    for each in planned(dossier):
        resource = each.line.resource
        if each.missed and any(approved[resource.id].values()):
            message = f"{resource.name} missed its timeline: {listed(each.missed)}. Reduce its values to 0, or deny."
            field = value_field(resource.id, "nominated_mw")
            raise Refusal(message, code="timeline_missed", rule=TIMELINE, field=field)


def zero_for_missed_timeline(dossier: Dossier) -> Approved:
    return {each.line.resource.id: ZERO._asdict() for each in planned(dossier) if each.missed}
