"""What a provider has to do, and by when. A program adds what only it knows of at `DUE_DATES`."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from datetime import timedelta
from urllib.parse import urlencode

from django.urls import reverse

from calculations.calendars.deadlines import Deadline
from calculations.rulebooks.kinds import Kind
from calculations.rulebooks.loader import rulebook
from mvportal import clock
from mvportal.accounts.models import Organisation
from mvportal.manifests import Hook
from submissions.deadlines import Deadlines
from submissions.occasions import Occasion
from submissions.portfolios import Portfolio
from submissions.states import CLOSED, State

_NEXT_STEP: dict[str, str] = {
    State.DRAFT: "Finish the draft",
    State.AWAITING_CERTIFICATION: "An officer must certify it",
    State.DENIED: "Correct it and resubmit",
}


@dataclass(frozen=True)
class Due:
    key: str
    """Names it for reminders and calendars."""
    title: str
    about: str
    action: str
    deadline: Deadline
    path: str


DUE_DATES: Hook[Callable[[Portfolio], Iterable[Due]]] = Hook()


def due_in(portfolio: Portfolio) -> list[Due]:
    """Soonest first, and nothing whose deadline has passed."""
    found, now = (due for source in DUE_DATES.functions() for due in source(portfolio)), clock.now()
    return sorted((due for due in found if not due.deadline.passed(now)), key=lambda due: (due.deadline.day, due.key))


def due_for(organisation: Organisation, deadlines: Deadlines | None = None) -> list[Due]:
    return due_in(Portfolio(organisation, deadlines))


def not_started(organisation: Organisation, kind: Kind, occasion: Occasion, deadline: Deadline) -> Due:
    """A submission that the provider has yet to begin."""
    query = urlencode({"occasion": occasion.key})
    return Due(
        key=f"start:{organisation.pk}:{occasion.programme}:{kind.key}:{occasion.key}",
        title=f"{kind.label} for {occasion}",
        about=rulebook(occasion.programme).name,
        action="Not started",
        deadline=deadline,
        path=f"{reverse('submissions:start', args=[organisation.pk, occasion.programme, kind.key])}?{query}",
    )


def unsent_submissions(portfolio: Portfolio) -> Iterator[Due]:
    for submission in portfolio.submissions:
        if submission.state in _NEXT_STEP and (deadline := portfolio.deadlines.to_file(submission)):
            yield Due(
                key=f"submission:{submission}",
                title=submission.title,
                about=f"{submission.kind.label} for {submission.occasion}",
                action=_NEXT_STEP[submission.state],
                deadline=deadline,
                path=submission.get_absolute_url(),
            )


def coming_auctions(portfolio: Portfolio) -> Iterator[Due]:
    """For each auction that the provider has nothing in: the first kind of submission that is filed for it."""
    provider, yesterday = portfolio.provider, clock.today() - timedelta(days=1)
    entered = {each.auction_id for each in portfolio.submissions if each.state not in CLOSED}
    for auction in portfolio.auctions(*provider.programmes):
        if auction.opens < yesterday or auction.pk in entered:
            continue
        occasion = Occasion.of_auction(auction)
        kind = next((kind for kind in auction.book.kinds.values() if occasion.takes(kind)), None)
        if kind and (deadline := portfolio.deadlines.named(kind.file_by, occasion, provider.pk)):
            yield not_started(provider, kind, occasion, deadline)
