"""The values that a copy of an approved revision starts from."""

from reviews.values.facts import Cause, Figures, family_key
from reviews.values.selectors import ValuesInForce
from submissions.models import Revision


def values_to_carry(revision: Revision) -> dict[int, Figures]:
    """A zero for a missed timeline was that year's penalty, and says nothing of the next."""
    submission = revision.submission
    values = ValuesInForce(
        programme=submission.programme,
        families=[family_key(submission.kind)],
        year=submission.year,
        resources=revision.resources.values("pk"),
        unfiled=False,
    )
    resting = (each for each in values if each.approval and each.approval.revision == revision.pk)
    return {each.resource.pk: each.figures for each in resting if each.basis and each.basis.cause != Cause.ZERO}
