from reviews.second_review.models import Proposal
from tests.access.matrix import REVIEWERS, Route
from tests.access.routes.reviews import in_review
from tests.access.stage import INTERNAL_SECRET


def set_stage(stage):
    """With no threshold, so that the other routes' decisions need one reviewer."""
    revision = stage.in_review.revision
    values = {each.id: {key: str(mw) for key, mw in each.claimed.items()} for each in revision.content.resources}
    stage.proposal = Proposal.objects.create(
        revision=revision, outcome="approved", reason=INTERNAL_SECRET, values=values, reviewer=stage.reviewer
    )


ROUTES = {
    "second_review:proposal": Route(REVIEWERS, in_review),
    "second_review:proposal agreed": Route(REVIEWERS, in_review, "post", lambda stage: {"proposal": stage.proposal.pk}),
    "second_review:propose": Route(
        REVIEWERS, in_review, "post", lambda stage: {"revision": 1, "outcome": "approved", "propose": ""}
    ),
}
