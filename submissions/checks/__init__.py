"""What is found in a submission before anyone decides on it. An error stops it from being submitted."""

from calculations.findings import worst_first
from submissions.checks import calculations, claims, completeness
from submissions.checks.findings import CHECKS, TaskFinding
from submissions.checks.later import beside_frozen
from submissions.dossiers import Dossier

__all__ = ["TaskFinding", "findings_for", "findings_today"]

_ALWAYS = (
    completeness.sections_complete,
    completeness.resources_complete,
    claims.values_in_order,
    claims.claimed_once,
    claims.within_calculated,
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
    return worst_first(dict.fromkeys(flag for check in (*_ALWAYS, *own) for flag in check(dossier)))
