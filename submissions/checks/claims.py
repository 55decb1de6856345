"""Checks on the claimed values."""

from collections.abc import Iterator

from calculations.findings import error, warning
from submissions.checks.findings import TaskFinding, flag
from submissions.dossiers import Dossier
from submissions.models import Revision, Submission
from submissions.selectors import family_of, stands


def values_in_order(dossier: Dossier) -> Iterator[TaskFinding]:
    labels = {spec.key: spec.label for spec in dossier.content.values}
    for resource in dossier.content.resources:
        for spec in dossier.content.values:
            value, limit = resource.claimed.get(spec.key), resource.claimed.get(spec.at_most)
            if value is not None and limit is not None and value > limit:
                message = (
                    f"The {spec.label}, {spec.show(value)}, is above the {labels[spec.at_most]}, {spec.show(limit)}."
                )
                yield flag(error("value_order", message, rule=spec.rule), resource)


def within_calculated(dossier: Dossier) -> Iterator[TaskFinding]:
    """The claim is the provider's, so this warns and does not stop it."""
    for line in dossier.lines:
        for spec, claimed, calculated in (figure for figure in line.figures if figure.excess):
            if claimed is not None and calculated is not None:
                message = (
                    f"The claimed {spec.label}, {spec.show(claimed)}, is above the calculated {spec.show(calculated)}."
                )
                yield flag(warning("claim_above_calculated", message, rule=spec.rule), line.resource)


def excess_admitted(dossier: Dossier) -> Iterator[str]:
    for line in dossier.lines:
        for spec, claimed, calculated in (each for each in line.figures if each.spec.capped and each.excess):
            yield (
                f"I understand that the {spec.label} of {line.resource.name} cannot be approved as claimed, at "
                f"{spec.show(claimed or 0)}, but only up to the calculated {spec.show(calculated or 0)}."
            )


def claimed_once(dossier: Dossier) -> Iterator[TaskFinding]:
    """A resource stands in one submission for an occasion: one that is in review, or approved."""
    submission = dossier.submission
    family = family_of(submission.kind, submission.book)
    rivals = Submission.objects.filter(
        organisation=submission.organisation_id,
        kind_key__in=family,
        revisions__resources__in=[resource.id for resource in dossier.content.resources],
        **submission.occasion.columns,
    )
    if not (others := set(rivals.order_by().values_list("pk", flat=True)) - {submission.pk}):
        return
    standing = Revision.objects.filter(stands(), submission__in=others)
    taken = dict(standing.values_list("resources", "submission__reference"))
    for resource in dossier.content.resources:
        if resource.id in taken:
            message = f"This resource is already claimed for {dossier.content.occasion}, in {taken[resource.id]}."
            yield flag(error("claimed_twice", message, rule=submission.kind.rule), resource)
