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
from submissions.models import Submission, Waiver
from submissions.occasions import Occasion
from submissions.portfolios import Owned, Portfolio
from submissions.states import APPROVING, State

_NEXT_STEP: dict[str, str] = {
    State.DRAFT: "Finish the draft",
    State.AWAITING_CERTIFICATION: "An officer must certify it",
    State.DENIED: "Correct it and resubmit",
    State.LAPSED: "Reopen the draft",
}
_LATELY = timedelta(days=60)
_WAIVERS = Owned(Waiver.objects.select_related("auction").defer("reason"), by="organisation")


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
    found, now = [due for source in DUE_DATES.functions() for due in source(portfolio)], clock.now()
    listed = {due.deadline for due in found}
    found += [due for due in _waived(portfolio) if due.deadline not in listed]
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
            yield _in_hand(submission, _NEXT_STEP[submission.state], deadline)


def _in_hand(submission: Submission, action: str, deadline: Deadline) -> Due:
    about = f"{submission.kind.label} for {submission.occasion}"
    return Due(f"submission:{submission}", submission.title, about, action, deadline, submission.get_absolute_url())


def _waived(portfolio: Portfolio) -> Iterator[Due]:
    """What a waiver leaves time for. Nothing else may know that it is owed: its auction may have opened by now."""
    provider, deadlines = portfolio.provider, portfolio.deadlines
    for name, occasion in dict.fromkeys((each.deadline, each.occasion) for each in portfolio[_WAIVERS]):
        if not (deadline := deadlines.named(name, occasion, provider.pk)) or deadline.passed(clock.now()):
            continue
        kinds = [kind for kind in rulebook(occasion.programme).kinds.values() if occasion.takes(kind)]
        filed = [each for each in portfolio.submissions if each.state != State.WITHDRAWN and each.occasion == occasion]
        for each in filed:
            if each.state in APPROVING and each.kind.revise_by == name:
                yield _in_hand(each, "Revise it, if you need to", deadline)
        kind = next((kind for kind in kinds if kind.file_by == name), None)
        if kind and not any(each.kind.file_by == name for each in filed):
            yield not_started(provider, kind, occasion, deadline)


def lately_lapsed(portfolio: Portfolio) -> Iterator[tuple[Submission, Deadline]]:
    """The drafts that only a waiver would reopen, for as long as the provider may still want one."""
    for submission in (each for each in portfolio.submissions if each.state == State.LAPSED):
        deadline = portfolio.deadlines.to_file(submission)
        if deadline and deadline.passed(clock.now()) and clock.today() <= deadline.day + _LATELY:
            yield submission, deadline


def coming_auctions(portfolio: Portfolio) -> Iterator[Due]:
    """For each auction that the provider has nothing in: the first kind of submission that is filed for it."""
    provider, yesterday = portfolio.provider, clock.today() - timedelta(days=1)
    entered = {each.auction_id for each in portfolio.submissions if each.state != State.WITHDRAWN}
    for auction in portfolio.auctions(*provider.programmes):
        if auction.opens < yesterday or auction.pk in entered:
            continue
        occasion = Occasion.of_auction(auction)
        kind = next((kind for kind in auction.book.kinds.values() if occasion.takes(kind)), None)
        if kind and (deadline := portfolio.deadlines.named(kind.file_by, occasion, provider.pk)):
            yield not_started(provider, kind, occasion, deadline)
