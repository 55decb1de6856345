"""An audit's firm, records and sample of sites, which run on the machinery of every program's audits."""

from django.db import transaction

from calculations.results import Values
from mvportal.accounts.models import Organisation, User
from mvportal.history.services import record
from mvportal.market.selectors import rules_for
from mvportal.refusals import Refusal, Stale
from programmes.isone.access import is_iso, require
from programmes.isone.models import Audit
from programmes.isone.months.performance import report_for
from programmes.isone.programme import PROGRAMME
from reviews.audits import opening
from reviews.audits.models import Audit as Fieldwork
from submissions.models import Calculation, Decision
from submissions.selectors import approvals_in_force


def require_approval(audit: Audit) -> Decision:
    report = report_for(audit.resource, audit.month)
    if report and (approval := approvals_in_force().filter(revision=report).first()):
        return approval
    raise Refusal(f"Sites are sampled from an approved report, and {audit.month.name} has none.", code="not_approved")


def standing(audit: Audit) -> Fieldwork | None:
    return audit.fieldwork if audit.fieldwork and audit.fieldwork.state != Fieldwork.State.CANCELLED else None


@transaction.atomic
def assign_fieldwork(audit: Audit, conductor: User | Organisation, *, by: User) -> Fieldwork:
    """To one of the ISO's reviewers or to a firm. Asking for records announces an audit that the ISO started."""
    require(is_iso(by, audit.resource))
    current = Audit.objects.select_for_update(no_key=True).get(pk=audit.pk)
    if current.state not in (Audit.State.APPROVED, Audit.State.HELD):
        raise Stale(f"That is not possible now: the audit is {current.state}.", code="wrong_state")
    if not (fieldwork := standing(current)):
        approval, reason, path = require_approval(current), current.purpose or str(current), current.get_absolute_url()
        fieldwork = opening.open_fieldwork(
            approval, current.resource, by=by, reason=reason, announced=not current.by_iso, part_of=path
        )
        Audit.objects.filter(pk=current.pk).update(fieldwork=fieldwork)
        record(current.chain, "fieldwork", f"Fieldwork opened, as {fieldwork}", by=by)
    opening.assign_audit(fieldwork, conductor, by=by)
    return fieldwork


def site_inputs(audit: Audit) -> Values:
    """What finalized fieldwork adds to the evaluation of the report that it sampled."""
    fieldwork, season = standing(audit), audit.month.season(rules_for(PROGRAMME, audit.month.year))
    if not (fieldwork and fieldwork.is_finalised and season and fieldwork.decision.revision == audit.report):
        return {}
    return {"site_ratio": fieldwork.found[f"{season[0]}_ratio"]}


def require_taken_in(audit: Audit, calculations: list[Calculation]) -> None:
    """An evaluation from the ISO's own table of measures takes the place of the sample."""
    if (fieldwork := standing(audit)) and fieldwork.is_open:
        raise Refusal(f"Finalize or cancel the fieldwork, {fieldwork}, first.", code="fieldwork_open")
    reported = {file.sha256 for file in audit.report.content.files} if audit.report else set()
    sampled = (each for each in calculations if "measures" in each.request and each.files[0].sha256 in reported)
    if any(each.request.get("site_ratio") != site_inputs(audit).get("site_ratio") for each in sampled):
        raise Stale("The sample of sites was finalized after the evaluation. Evaluate the month again.")


def end_fieldwork(audit: Audit, *, by: User, reason: str) -> None:
    if (fieldwork := standing(audit)) and fieldwork.is_open:
        opening.cancel_audit(fieldwork, by=by, reason=reason)
