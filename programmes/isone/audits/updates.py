"""An audited value takes the reported one's place (M-MVDR §13.2(1))."""

from collections.abc import Iterator
from decimal import Decimal

from mvportal.accounts.models import User
from mvportal.history.models import Event
from mvportal.refusals import Refusal
from programmes.isone.audits.evaluation import performance_spec
from programmes.isone.models import Audit
from programmes.isone.programme import MONTHLY, PROGRAMME
from reviews.decisions import decide
from reviews.values.facts import Cause, Fact, Figures, Subject
from reviews.values.models import RecordedFact
from reviews.values.recording import record_fact
from reviews.values.selection import Selection
from reviews.verdicts import Verdict
from submissions.models import Decision, Revision
from submissions.occasions import Occasion
from submissions.states import State


def _reference(audit: Audit) -> str:
    return f"ISO audit {audit.pk}"


def update_performance(audit: Audit, audited: Figures, reviewer: User) -> None:
    """The audit is a fact of its own, which outlasts a revision. A superseding decision puts it in a letter."""
    if audit.report is None or (last := audit.report.decisions.last()) is None:
        message = "Only an approved value can be updated. Decide the month's report first."
        raise Refusal(message, code="not_approved", field="update_performance")
    decided = {each.key: each.approved for each in last.values.filter(resource=audit.resource)}
    published = _publish(audit, audit.report, last, audited, reviewer) if decided != audited else None
    record_fact(
        audit.resource,
        MONTHLY,
        audit.report.submission.occasion,
        Cause.AUDIT,
        audited,
        reason=audit.conclusion,
        by=reviewer,
        reference=_reference(audit),
        path=audit.get_absolute_url(),
        decision=published,
    )


def _publish(audit: Audit, report: Revision, last: Decision, audited: Figures, reviewer: User) -> Decision:
    """It leaves the report's other resources as they were."""
    if report.submission.is_unsent:
        message = (
            "The provider is revising this month. Complete the audit without the update, or wait for the revision."
        )
        raise Refusal(message, code="being_revised", field="update_performance")
    key, figures = performance_spec().key, dict[int, dict[str, Decimal]]()
    for each in last.values.all():
        value = audited[each.key] if each.resource_id == audit.resource_id else each.approved
        if value is not None:
            figures.setdefault(each.resource_id, {})[each.key] = value
    values = {resource: {key: each.pop(key)} for resource, each in figures.items() if key in each}
    as_claimed = all(values.get(each.id, {}) == each.claimed for each in report.content.resources)
    outcome, reason = State.APPROVED if as_claimed else State.APPROVED_REDUCED, f"{audit}: {audit.conclusion}"
    verdict = Verdict(outcome, report.number, reason, values, supersedes=last.pk, following=figures)
    return decide(report.submission, verdict, by=reviewer)


def earlier_updates(selection: Selection) -> Iterator[Fact]:
    """The first release recorded an update only as a decision, and in the audit's history."""
    completed = Audit.objects.filter(state=Audit.State.COMPLETED, **selection.where(year=None))
    audits = {each.chain: each for each in completed.exclude(audited_mw=None).defer("annex_json")}
    if not audits:
        return
    facts = RecordedFact.objects.filter(programme=PROGRAMME, cause=Cause.AUDIT, **selection.where(year=None))
    recorded = set(facts.values_list("reference", flat=True))
    earlier = [chain for chain, audit in audits.items() if _reference(audit) not in recorded]
    for event in Event.objects.filter(chain__in=earlier, action="complete"):
        audit = audits[event.chain]
        month = Occasion.of_month(PROGRAMME, audit.window_start)
        if event.entry.detail.get("performance_updated") and selection.covers(month):
            yield Fact(
                f"isone-audit-{audit.pk}",
                Cause.AUDIT,
                Subject(audit.resource_id, MONTHLY, month),
                event.at,
                {performance_spec().key: audit.audited_mw},
                reference=_reference(audit),
                reason=audit.conclusion,
                path=audit.get_absolute_url(),
                tested={performance_spec().key: audit.reported_mw},
            )
