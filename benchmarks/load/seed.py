"""One provider's portfolio, made through the real services, of which every other provider gets a copy."""

from datetime import timedelta

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from calculations.years import DeliveryYear
from mvportal import clock
from mvportal.accounts.models import Role
from mvportal.demo import accounts
from mvportal.demo.loading import days_ago, load, settle
from mvportal.files.services import store
from mvportal.jobs.models import Job
from mvportal.market.models import Auction
from programmes.pjm_ee.demo.accounts import PROGRAMME, Provider, operator, reviewer
from reviews.assignment import grant_access
from reviews.decisions import decide
from reviews.verdicts import Verdict
from submissions.documents.services import MAKE, documents_of
from submissions.models import Document, Revision, Submission
from submissions.states import State
from submissions.workflow.steps import request_certification

PORTFOLIO = 50
WAITING = 5
"""Plans that are due tonight, and lack only the officer's signature."""
REVIEWERS = 5


@transaction.atomic
def make() -> None:
    load(lambda doing: None)
    for number in range(1, REVIEWERS):
        accounts.account(f"reviewer-{number}", f"Reviewer {number}", Role.REVIEWER, operator())
    _prepare_waiting(model())
    _fill_portfolio(model())
    _stand_in_for_documents()


def model() -> Provider:
    return Provider("A")


def waiting_plans() -> QuerySet[Submission]:
    return Submission.objects.filter(title__startswith="Last-minute plan").order_by("pk")


def _auction(kind: str, plans_due_in: int) -> Auction:
    year, opens = DeliveryYear.holding(clock.today()) + 4, clock.today() + timedelta(days=plans_due_in + 30)
    return Auction.objects.create(programme=PROGRAMME, year=year, kind=kind, opens=opens)


def _plan(provider: Provider, title: str, auction: Auction) -> Submission:
    """Each has measures of its own, since the demo draws them from the resource's name."""
    return provider.complete(title, auction, [provider.resource(title, "PECO", auction.year - 1)])


def _fill_portfolio(provider: Provider) -> None:
    """The demo gives it work in every program and state. The rest is the bulk of any portal: approved plans."""
    auction, auditors = _auction("FRR", plans_due_in=-60), accounts.auditor(PROGRAMME).memberships.get().organisation
    for number in range(provider.organisation.submissions.count(), PORTFOLIO):
        with days_ago(70):
            plan = provider.submit(_plan(provider, f"Retrofits {number}", auction))
        with days_ago(65):
            decide(plan, Verdict(State.APPROVED, 1), by=reviewer())
            grant_access(plan, auditors, by=reviewer())


def _stand_in_for_documents() -> None:
    """The demo makes no PDFs. A portal in use has their rows and their jobs' rows, and the bytes do not matter here."""
    file = store(b"%PDF")
    for revision in Revision.objects.all():
        for paper, *_ in documents_of(revision):
            Document.objects.create(
                revision=revision, decision=paper.decision, kind=paper.kind, name=paper.name, file=file
            )
            Job.objects.create(name=MAKE, arguments={"revision": revision.pk, "paper": paper.name})
    Job.objects.filter(state=Job.State.QUEUED).update(state=Job.State.DONE, finished_at=timezone.now())


def _prepare_waiting(provider: Provider) -> None:
    auction = _auction("BRA", plans_due_in=0)
    for number in range(WAITING):
        request_certification(_plan(provider, f"Last-minute plan {number}", auction), by=provider.preparer)
    settle()
