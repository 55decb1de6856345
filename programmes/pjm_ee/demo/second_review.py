"""A plan so large that its approval needs two reviewers. One has proposed it, and the other is asked to agree."""

from decimal import Decimal

from mvportal.accounts.models import Role
from mvportal.demo import accounts
from mvportal.demo.loading import days_ago
from programmes.pjm_ee.demo.accounts import PROGRAMME, Provider, measures_of, operator, reviewer
from programmes.pjm_ee.demo.plans import open_auction
from reviews.second_review.models import Threshold
from reviews.second_review.services import propose
from reviews.verdicts import Verdict
from submissions.states import State


def second_review() -> None:
    """Last, so that the threshold holds up no other scenario's approvals."""
    provider, auction = Provider("B"), open_auction()
    reviewer()
    colleague = accounts.account("reviewer-2", "Second reviewer", Role.REVIEWER, operator())
    Threshold.objects.create(programme=PROGRAMME, megawatts=Decimal(5))
    with days_ago(5):
        plants = provider.resource("COMED assembly plants", "COMED", auction.year - 1)
        draft = provider.answered("Assembly plants", auction, [plants])
        provider.upload_measures(draft, [row | {"quantity": row["quantity"] * 20} for row in measures_of([plants])])
        provider.claim(draft)
        submitted = provider.submit(draft)
    with days_ago(1):
        propose(submitted, Verdict(State.APPROVED, 1), by=colleague)
