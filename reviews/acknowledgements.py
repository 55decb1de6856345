"""What a revision's findings ask of a reviewer who would approve it."""

from collections.abc import Collection, Iterable

from calculations.wording import counted
from mvportal.refusals import Refusal
from submissions.checks.later import RevisionFinding
from submissions.models import Revision
from submissions.states import APPROVING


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
