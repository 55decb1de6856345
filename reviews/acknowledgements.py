"""What a revision's findings and marks ask of a reviewer who would approve it."""

from collections.abc import Collection, Iterable

from calculations.wording import counted, listed
from mvportal.accounts.models import User
from mvportal.history.services import record
from mvportal.refusals import Refusal
from reviews.checklist import VALUES, inadequate_marks, parts_of
from reviews.verdicts import Verdict
from submissions.checks.later import RevisionFinding
from submissions.models import Revision
from submissions.states import APPROVING, State


def unacknowledged(revision: Revision, findings: Iterable[RevisionFinding]) -> list[RevisionFinding]:
    """What an earlier approval of the revision acknowledged is not asked about again."""
    if not (newer := [finding for finding in findings if finding.needs_acknowledgement]):
        return []
    seen = revision.decisions.filter(outcome__in=APPROVING).values_list("findings", flat=True)
    known = {each["code"] for before_them in seen for each in before_them if each.get("needs_acknowledgement")}
    return [finding for finding in newer if finding.code not in known]


def require_approvable(revision: Revision, findings: list[RevisionFinding], acknowledged: Collection[str]) -> None:
    if errors := [finding for finding in findings if finding.stops_approval]:
        message = f"It has {counted(len(errors), 'error')}, so it can only be denied."
        raise Refusal(message, code="has_errors", findings=errors)
    if left := [finding for finding in unacknowledged(revision, findings) if finding.code not in acknowledged]:
        message = f"Acknowledge {counted(len(left), 'later finding')} before you approve."
        raise Refusal(message, code="not_acknowledged", field="acknowledged", findings=left)


def overrule_marks(revision: Revision, verdict: Verdict, *, by: User) -> None:
    """An approval must acknowledge each part that is marked not adequate. A reduction itself answers the values' mark.

    It goes on record apart from the submission's history, since providers do not see the marks.
    """
    reducing, titles = verdict.outcome == State.APPROVED_REDUCED, parts_of(revision.content)
    marks = {code: mark for code, mark in inadequate_marks(revision).items() if not reducing or mark.section != VALUES}
    if left := [f"“{titles[mark.section]}”" for code, mark in marks.items() if code not in verdict.acknowledged]:
        message = f"{listed(left)} {'is' if len(left) == 1 else 'are'} marked not adequate."
        advice = "Deny it, change the mark, or confirm that you approve all the same."
        raise Refusal(f"{message} {advice}", code="marked_inadequate", field="acknowledged")
    if notes := {mark.section: mark.note for mark in marks.values()}:
        summary = f"Revision {revision.number} approved with {counted(len(notes), 'part')} marked not adequate"
        record(f"checklist:{revision.submission.reference}", "overrule", summary, by=by, notes=notes)
