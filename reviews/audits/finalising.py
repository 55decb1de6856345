"""Putting an audit's confirmed values on record (Manual 18B §6.1)."""

from decimal import Decimal

from django.db import transaction

from calculations.calendars.eastern import eastern_date
from calculations.records.canonical import canonical, digest
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.history.services import record
from mvportal.market.selectors import rules_for
from mvportal.refusals import Refusal, Stale
from reviews.audits.access import held, is_operator
from reviews.audits.annexes import annex_of, effect_of
from reviews.audits.costs import due_dates
from reviews.audits.drafts import require_fieldwork_done, require_time_to_answer
from reviews.audits.models import Audit, Outcome
from reviews.audits.notifications import conductors_of, tell
from reviews.hooks import AFTER_AUDIT, Confirmed
from submissions.selectors import approvals_in_force
from submissions.workflow.hand_offs import providers_of
from submissions.workflow.transitions import locked


@transaction.atomic
def finalise_audit(audit: Audit, *, by: User, findings: int, conclusion: str) -> Outcome:
    """`findings` is the id of the calculation that the user read."""
    current = held(audit, by, is_operator)
    submission, now = locked(current.submission), clock.now()
    _require_ready(current, findings, conclusion)
    annex = annex_of(current, conclusion.strip(), now)
    today, rules = eastern_date(now), rules_for(submission.programme, current.year)
    cost_due, charge_due = (today, today) if current.part_of else due_dates(today, rules)
    outcome = Outcome.objects.create(
        audit=current,
        conclusion=conclusion.strip(),
        annex_json=canonical(annex.model_dump(mode="json")),
        finalised_at=now,
        cost_due=cost_due,
        charge_due=charge_due,
    )
    current.state, current.announced = Audit.State.FINALISED, True
    current.cost = Decimal(0) if current.part_of else None
    current.save(update_fields=["state", "announced", "cost"])
    values = {figure.spec.key: figure.recorded for figure in annex.figures if figure.recorded is not None}
    facts = {"confirmed": values, "annex": digest(outcome.annex_json)}
    event = record(current.chain, "finalise", "Finalized", by=by, reason=outcome.conclusion, **facts)
    record(submission.chain, "audit", f"Audit {current} of {current.audited.name} was finalized", by=by, **facts)
    for follow in () if current.part_of else AFTER_AUDIT.functions(submission):
        follow(Confirmed(current.reference, current.resource, current.year, values, by, now))
    lines = [f"{figure.spec.label}: {figure.spec.show(values[figure.spec.key])}" for figure in annex.figures]
    body = "\n".join([*lines, "", effect_of(current, now), "", outcome.conclusion])
    tell([*providers_of(submission), *conductors_of(current)], current, event, body)
    return outcome


def _require_ready(audit: Audit, findings: int, conclusion: str) -> None:
    require_fieldwork_done(audit)
    require_time_to_answer(audit)
    if audit.findings_id != findings:
        raise Stale("Other findings have come in since. Read them before you finalize.")
    if not approvals_in_force().filter(pk=audit.decision_id).exists():
        message = "The approval that this audit tests has been replaced. Cancel it, and audit the one in force."
        raise Refusal(message, code="superseded")
    if not conclusion.strip():
        raise Refusal("Say what the audit concluded.", code="reason_missing", field="conclusion")
