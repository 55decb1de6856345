"""Checks on an M&V plan."""

from collections.abc import Iterator

from calculations.engine import calculate
from calculations.findings import Severity, error, warning
from calculations.wording import listed
from submissions.checks.findings import TaskFinding, flag
from submissions.dossiers import Dossier


def eligible(dossier: Dossier) -> Iterator[TaskFinding]:
    """Manual 18B §1.2 and Schedule 6 §L.4: the installation period, and the equipment's life."""
    content = dossier.content
    for resource in content.resources:
        request = {
            "method": "pjm.eligibility",
            "installation_period": str(resource.installation_period),
            "year": str(content.year),
            # Without an auction this is a report, for which any of the four years will do.
            "auction": content.auction.kind if content.auction else "BRA",
            "life_ends": resource.given.get("life_ends"),
            "summer_only": resource.claimed.get("capacity_performance_mw") == 0,
            "rule_parameters": content.rule_parameters,
        }
        for finding in calculate(request).findings:
            yield flag(finding.model_copy(update={"severity": Severity.ERROR}), resource)


def schedule_complete(dossier: Dossier) -> Iterator[TaskFinding]:
    """Manual 18B §3.1.3: a timeline for the installation and for the M&V activities."""
    section = dossier.content.section("schedule")
    activities = section.given["activities"] or []
    for number, row in enumerate(activities, start=1):
        if row.get("starts") and row.get("ends") and row["ends"] < row["starts"]:
            yield flag(error("schedule_order", f"Row {number} ends before it starts.", rule=section.rule), section)
    kinds = {row.get("kind") for row in activities}
    for kind, name in (("installation", "installation"), ("post_installation", "post-installation M&V")):
        if activities and kind not in kinds:
            yield flag(warning("schedule_gap", f"The schedule has no {name} activity.", rule=section.rule), section)


def options_declared(dossier: Dossier) -> Iterator[TaskFinding]:
    """Manual 18B §3.2.3: the plan names the options that its calculations use."""
    section = dossier.content.section("approach")
    declared = set(section.given["options"] or [])
    used = {record.option for record in dossier.content.calculations if record.counts and record.option}
    if declared and (undeclared := sorted(used - declared)):
        message = f"The calculations use option {listed(undeclared)}, which the M&V approach does not name."
        yield flag(warning("option_undeclared", message, rule=section.rule), section)
