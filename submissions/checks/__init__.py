"""What is found in a submission before anyone decides on it. An error stops it from being submitted."""

from collections.abc import Iterable, Iterator

from calculations.findings import Severity, worst_first
from submissions.checks import calculations, carried, claims, completeness
from submissions.checks.findings import CHECKS, NEED_THE_OPERATOR, TaskFinding
from submissions.checks.later import beside_frozen
from submissions.dossiers import Dossier

__all__ = ["TaskFinding", "findings_for", "findings_today"]

_ALWAYS = (
    completeness.sections_complete,
    completeness.resources_complete,
    claims.values_in_order,
    claims.claimed_once,
    claims.within_calculated,
    carried.claims_current,
    carried.answers_own,
    calculations.inputs_complete,
    calculations.results,
    calculations.counted_once,
)


def findings_for(dossier: Dossier) -> list[TaskFinding]:
    """A draft's are today's. A revision's are those that were frozen, and any that came later."""
    today = findings_today(dossier)
    return [*beside_frozen(dossier, today)] if dossier.revision else today


def findings_today(dossier: Dossier) -> list[TaskFinding]:
    """The checks that every kind has, and those that the manifests add for its own."""
    own = CHECKS.functions(dossier.submission)
    flags = (flag for check in (*_ALWAYS, *own) for flag in check(dossier))
    found = sorted(flags, key=lambda flag: -(flag.mw_at_stake or 0))
    return worst_first(dict.fromkeys(_in_rehearsal(dossier, found) if dossier.content.rehearsal else found))


def _in_rehearsal(dossier: Dossier, found: Iterable[TaskFinding]) -> Iterator[TaskFinding]:
    codes = {code for each in NEED_THE_OPERATOR.functions(dossier.submission) for code in each}
    for flag in found:
        message = f"Not checked, because it rests on the operator's records. Here it would read: {flag.message}"
        yield flag.model_copy(update={"severity": Severity.NOTE, "message": message}) if flag.code in codes else flag
