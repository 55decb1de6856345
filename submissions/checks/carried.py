"""Whether what a draft copied from an earlier submission still holds. A revision was checked when it was a draft."""

from collections.abc import Iterator
from decimal import Decimal

from calculations.findings import error
from calculations.results import Values
from calculations.wording import listed
from submissions.checks.findings import TaskFinding, flag
from submissions.dossiers import Dossier, Figure
from submissions.models import Resource


def claims_current(dossier: Dossier) -> Iterator[TaskFinding]:
    submission = dossier.submission
    if dossier.revision or not submission.based_on_id:
        return
    carried = dict(submission.claims.values_list("resource", "carried"))
    for line in dossier.lines:
        for figure in line.figures:
            spec, claimed, calculated = figure
            if claimed is not None and calculated is not None and _is_stale(figure, carried.get(line.resource.id, {})):
                message = (
                    f"The claimed {spec.label}, {spec.show(claimed)}, was carried over from {submission.based_on}. "
                    f"The calculation now gives {spec.show(calculated)}. Change the claim, or save it to keep it."
                )
                yield flag(error("claim_carried_over", message, rule=spec.rule), line.resource)


def _is_stale(figure: Figure, carried: Values) -> bool:
    """The claim is still the copied one, and the calculation has moved away from it since anybody looked."""
    spec, own = figure.spec, carried.get(figure.spec.key)
    if own is None or figure.claimed != Decimal(own["value"]):
        return False
    seen = None if own["calculated"] is None else spec.rounded(own["calculated"])
    return spec.rounded(figure.calculated or 0) not in (seen, figure.claimed)


def answers_own(dossier: Dossier) -> Iterator[TaskFinding]:
    """A copy that no longer has any of its resources holds another resource's answers, until each part is saved."""
    submission, content = dossier.submission, dossier.content
    if dossier.revision or not submission.based_on_id or not content.resources:
        return
    theirs = dict(Resource.objects.filter(submitted_in=submission.based_on_id).values_list("pk", "name"))
    if any(each.id in theirs for each in content.resources):
        return
    unread = set(submission.sections.filter(version=0).values_list("key", flat=True))
    about = listed(list(theirs.values()), most=3)
    for section in (each for each in content.sections if each.key in unread):
        message = (
            f"These answers were copied from {submission.based_on}, which is about {about}. "
            "Change what differs, check the documents, and save the section."
        )
        yield flag(error("answers_copied", message, rule=section.rule), section)
