"""A check is one small function of a dossier. A program's manifest lists its own for each kind."""

from collections.abc import Callable, Collection, Iterable

from calculations.findings import Finding
from calculations.records.revision import CalculationRecord, ResourceRecord, SectionRecord
from mvportal.manifests import Hook
from submissions.dossiers import Dossier


class TaskFinding(Finding):
    """A finding, with the task in which the provider can fix it."""

    task: str = ""
    """`section:KEY`, `resource:ID`, `analysis:ID` or `resources`."""
    mw_at_stake: float | None = None


Check = Callable[[Dossier], Iterable[TaskFinding]]
CHECKS: Hook[Check] = Hook()
RECHECKED: Hook[Collection[str]] = Hook()
"""See `Programme.rechecked`."""
NEED_THE_OPERATOR: Hook[Collection[str]] = Hook()
"""The codes of findings that rest on the operator's own records, which a rehearsal does not have."""


def flag(
    finding: Finding,
    at: SectionRecord | ResourceRecord | CalculationRecord | None = None,
    *,
    mw_at_stake: float | None = None,
) -> TaskFinding:
    """Place a finding at a part of the submission, or at its list of resources."""
    match at:
        case SectionRecord():
            task, name = f"section:{at.key}", at.title
        case ResourceRecord():
            task, name = f"resource:{at.id}", at.name
        case CalculationRecord():
            task, name = f"analysis:{at.analysis}", at.label
        case None:
            task, name = "resources", "Resources"
    stake = None if mw_at_stake is None else round(mw_at_stake, 6)
    return TaskFinding(**finding.model_dump() | {"task": task, "where": finding.where or name, "mw_at_stake": stake})
