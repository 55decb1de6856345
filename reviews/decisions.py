"""Deciding a submission."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from django.core.exceptions import PermissionDenied
from django.db import transaction

from calculations.records.figures import approved_figure
from mvportal import clock
from mvportal.accounts.models import User
from mvportal.refusals import Refusal, Stale
from reviews.acknowledgements import overrule_marks, require_approvable
from reviews.adopting import scenario_of
from reviews.assignment import start_review
from reviews.checklist import parts_of
from reviews.hooks import GUARDS, LIMITS
from reviews.verdicts import Approved, Verdict, approved_values, outcome_of
from submissions.checks import TaskFinding, findings_today
from submissions.checks.later import beside_frozen
from submissions.deadlines import Deadlines
from submissions.discretion import RIVAL_NAMED, require_discretion
from submissions.documents.services import order_documents
from submissions.dossiers import Dossier, Figure, ResourceValues
from submissions.models import DecidedValue, Decision, Revision, Submission
from submissions.scenarios.services import adopt
from submissions.selectors import family_of
from submissions.states import APPROVING, State
from submissions.workflow import permissions
from submissions.workflow.transitions import advance, locked

_TRANSITIONS: dict[str, str] = {State.APPROVED: "approve", State.APPROVED_REDUCED: "reduce", State.DENIED: "deny"}


def supported_values(dossier: Dossier) -> Approved:
    """For each claim, the least of itself, its calculated value and every limit. A reduction starts from these."""
    lower = [limit(dossier) for limit in LIMITS.functions(dossier.submission)]
    supported: Approved = {line.resource.id: {} for line in dossier.lines}
    for line in dossier.lines:
        for spec, claimed, calculated in (each for each in line.figures if each.spec.key in line.resource.claimed):
            bounds = (claimed, calculated, *(each.get(line.resource.id, {}).get(spec.key) for each in lower))
            supported[line.resource.id][spec.key] = min(spec.rounded(each) for each in bounds if each is not None)
    return supported


def is_later(submission: Submission, revision: Revision) -> bool:
    """Whether a decision on it supersedes one, or follows an approval of its resources for the same period."""
    others = {f"decision__revision__submission__{name}": value for name, value in submission.occasion.columns.items()}
    kinds = family_of(submission.kind, submission.book)
    same = DecidedValue.objects.filter(decision__revision__submission__kind_key__in=kinds, **others)
    approved = same.filter(resource__in=revision.resources.all(), decision__outcome__in=APPROVING)
    return revision.decisions.exists() or submission.has_approval or approved.exists()


@transaction.atomic
def decide(submission: Submission, verdict: Verdict, *, by: User) -> Decision:
    """Of two who decide at once, one waits for the lock, and is then told of the other's decision."""
    current = locked(submission)
    if not permissions.reviewer(current, by) or current.revision is None:
        raise PermissionDenied
    revision = current.revision
    _require_as_seen(current, revision, verdict)
    if current.state == State.SUBMITTED:
        start_review(current, by=by)
    recorded = replace(verdict, outcome=outcome_of(verdict, revision.content))
    with advance(current, _TRANSITIONS[recorded.outcome], by=by) as change:
        dossier = Dossier.of_revision(revision)
        findings = beside_frozen(dossier, findings_today(dossier))
        if verdict.outcome != State.DENIED:
            require_approvable(revision, findings, verdict.acknowledged)
            overrule_marks(revision, verdict, by=by)
        approved = approved_values(verdict, dossier)
        scenario = scenario_of(recorded, dossier, approved, by)
        if RIVAL_NAMED not in verdict.acknowledged:
            words = [verdict.reason, *verdict.inadequacies.values(), *(scenario.words if scenario else ())]
            require_discretion(current, words, by=by, field="reason")
        if verdict.outcome != State.DENIED:
            for guard in GUARDS.functions(current):
                guard(dossier, approved, by)
        approved = {
            resource: values | dict(verdict.following.get(resource, {})) for resource, values in approved.items()
        }
        decision = change.submission.decision = _write(dossier, revision, recorded, approved, findings, by)
        change.detail |= {"revision": revision.number, "reason": decision.reason, "approved": approved}
        change.detail |= {"inadequacies": decision.inadequacies, "supersedes": verdict.supersedes is not None}
        if scenario:
            change.detail["scenario"] = adopt(scenario, decision).sha256
        if decision.approves and (newer := {each.code for each in findings if each.needs_acknowledgement}):
            change.detail["acknowledged"] = sorted(newer)
        order_documents(revision)
    return decision


def _require_as_seen(submission: Submission, revision: Revision, verdict: Verdict) -> None:
    if verdict.outcome not in _TRANSITIONS:
        raise Refusal("Choose to approve, reduce or deny.", field="outcome")
    if revision.number != verdict.revision:
        raise Stale(f"Revision {revision.number} has come in since. Read it before you decide.")
    last = submission.decision if submission.decision and submission.decision.revision_id == revision.pk else None
    if last and last.pk != verdict.supersedes:
        outcome, when = last.get_outcome_display().lower(), clock.long_moment(last.decided_at)
        raise Stale(f"{last.reviewer_name} has already decided this ({outcome}), on {when}.", code="already_decided")
    if verdict.supersedes and not last:
        raise Stale("This revision has no decision to supersede.")
    if last and not verdict.reason.strip():
        raise Refusal("Say why the earlier decision is superseded.", code="reason_missing", field="reason")


def _write(
    dossier: Dossier,
    revision: Revision,
    verdict: Verdict,
    approved: Approved,
    findings: Sequence[TaskFinding],
    reviewer: User,
) -> Decision:
    denied = verdict.outcome == State.DENIED
    correction = Deadlines().to_correct(dossier.submission) if denied else None
    decision = Decision.objects.create(
        revision=revision,
        outcome=verdict.outcome,
        reason=verdict.reason.strip(),
        inadequacies=[
            {"section": key, "title": title, "note": verdict.inadequacies[key].strip()}
            for key, title in parts_of(dossier.content).items()
            if denied and key in verdict.inadequacies
        ],
        findings=[flag.model_dump(mode="json") for flag in findings],
        supersedes_id=verdict.supersedes,
        correction_due=correction.day if correction else None,
        reviewer=reviewer,
        reviewer_name=reviewer.name,
    )
    DecidedValue.objects.bulk_create(
        DecidedValue(
            decision=decision,
            resource_id=line.resource.id,
            key=figure.spec.key,
            claimed=figure.claimed,
            calculated=figure.calculated,
            approved=None if denied else _approved(figure, line, approved[line.resource.id]),
        )
        for line in dossier.lines
        for figure in line.figures
    )
    return decision


def _approved(figure: Figure, line: ResourceValues, values: dict[str, Decimal]) -> Decimal | None:
    return approved_figure(figure.spec, {each.spec.key: (each.spec, each.calculated) for each in line.figures}, values)
