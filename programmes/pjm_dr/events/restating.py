"""An approved report after one of its events is canceled: its values are worked out again without it."""

from decimal import Decimal

from django.db import transaction

from calculations.records.canonical import canonical
from calculations.results import Values
from calculations.run import Progress
from mvportal.jobs.services import enqueue
from mvportal.jobs.types import JobFailed
from mvportal.locks import hold
from programmes.pjm_dr.events.reports import reports
from programmes.pjm_dr.models import Dispatch
from programmes.pjm_dr.programme import REPORT
from programmes.pjm_dr.results import finished_calculation
from reviews.values.facts import Cause, Figures
from reviews.values.models import RecordedFact
from reviews.values.recording import record_fact
from submissions.calculating.jobs import run_calculation
from submissions.dossiers import valued
from submissions.models import Calculation, Revision
from submissions.selectors import unsuperseded_decisions
from submissions.states import APPROVING
from submissions.workflow.transitions import locked

RESTATE = "pjm_dr.restate_report"
REGISTRATIONS_AT_ONCE = 200
"""Up to so many are calculated while the operator waits, and so show in the preview. Workers do the rest."""

_NOTHING_OWED: Figures = {spec.key: None for spec in REPORT.values} | {"shortfall_mwh": Decimal("0.000")}


def approved_with(dispatch: Dispatch) -> list[tuple[Revision, Calculation]]:
    """The approved reports that count it."""
    month = reports().filter(month=dispatch.occasion.month)
    approvals = unsuperseded_decisions().filter(outcome__in=APPROVING, revision__submission__in=month)
    revisions = Revision.objects.filter(pk__in=approvals.values("revision")).select_related("submission")
    signed = ((each, finished_calculation(each)) for each in revisions)
    return [(each, found) for each, found in signed if found and dispatch.name_in(found.request["events"])]


def restate_reports(dispatch: Dispatch) -> list[Revision]:
    """Gives those that are left to the workers."""
    hold(reports().filter(month=dispatch.occasion.month))
    room, queued = REGISTRATIONS_AT_ONCE, []
    for revision, signed in approved_with(dispatch):
        if _without_cancelled(revision, signed)["events"]:
            room -= len(signed.request["registrations"])
            if room < 0:
                enqueue(RESTATE, revision=revision.pk)
                queued.append(revision)
                continue
        restate(lambda share, doing: None, revision.pk)
    return queued


def _cancelled(revision: Revision, signed: Calculation) -> dict[str, Dispatch]:
    """By their names in the signed request. One that was declared again before the signing is not among them."""
    since = Dispatch.objects.filter(cancelled_at__gte=revision.received_at).order_by("pk")
    return {name: each for each in since if (name := each.name_in(signed.request["events"]))}


def _without_cancelled(revision: Revision, signed: Calculation) -> Values:
    request, gone = signed.request, set(_cancelled(revision, signed))
    left = request | {"events": [each for each in request["events"] if each["name"] not in gone]}
    if request.get("without_data") and signed.result:
        nettings = {row["event"] for row in signed.result.values["events"] if set(row["calls"]) - gone}
        called = {row["id"] for row in signed.result.values["registrations"] if row["event"] in nettings}
        left["without_data"] = [each for each in request["without_data"] if each["registration"] in called]
    return left


def restate(progress: Progress, revision: int) -> None:
    """From the signed files and parameters. Safe to run twice, and whatever the order of two cancellations."""
    report = Revision.objects.select_related("submission").get(pk=revision)
    if (signed := finished_calculation(report)) is None:
        return
    cancelled, request, again = _cancelled(report, signed), _without_cancelled(report, signed), None
    if request["events"]:
        again = Calculation.objects.create(request_json=canonical(request), file_records=signed.file_records)
        run_calculation(progress, again.pk)
        again = Calculation.objects.get(pk=again.pk)
    reference = "dispatches " + " ".join(str(each.pk) for each in cancelled.values())
    reason = " ".join(f"The {each} was canceled: {each.cancelled_because}" for each in cancelled.values())
    with transaction.atomic():
        submission = locked(report.submission)
        done = RecordedFact.objects.filter(revision=report, cause=Cause.CANCELLATION, reference=reference)
        if done.exists() or _cancelled(report, signed) != cancelled:
            return
        figures = _figures(report, signed, again)
        for resource in report.resources.order_by("pk"):
            about = (resource, REPORT.key, submission.occasion, Cause.CANCELLATION, figures[resource.pk])
            record_fact(*about, reason=reason, by=None, reference=reference, revision=report, calculation=again)


def _figures(report: Revision, signed: Calculation, again: Calculation | None) -> dict[int, Figures]:
    result, content = again.result if again else None, report.content
    if result is None or any(each.code == "none_dispatched" for each in result.findings):
        return {each.id: _NOTHING_OWED for each in content.resources}
    if result.refused:
        raise JobFailed(f"{report} cannot be calculated without the canceled event. Supersede its approval.")
    lines = (valued(content, each, {signed.pk: result}) for each in content.resources)
    return {
        line.resource.id: {
            spec.key: None if calculated is None else spec.rounded(calculated) for spec, _, calculated in line.figures
        }
        for line in lines
    }
