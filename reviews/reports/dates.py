"""One person's deadlines, as a provider and as a reviewer."""

from collections.abc import Iterator
from dataclasses import replace

from django.urls import reverse

from calculations.calendars.deadlines import Deadline
from calculations.wording import long_date
from mvportal import clock
from mvportal.accounts.models import FILING_ROLES, Role, User
from mvportal.market.models import Auction
from reviews.hooks import REVIEWER_DATES
from submissions import access
from submissions.deadlines import Deadlines
from submissions.due import Due, due_for
from submissions.occasions import Occasion
from submissions.states import IN_REVIEW
from submissions.workflow.hand_offs import workbench_path


def dates_for(user: User) -> list[Due]:
    """Soonest first."""
    deadlines, providers = Deadlines(), user.organisations_as(*FILING_ROLES)
    found = [
        replace(due, about=f"{provider}: {due.about}") if len(providers) > 1 else due
        for provider in providers
        for due in due_for(provider, deadlines)
    ]
    if user.is_a(Role.REVIEWER):
        found += [due for source in REVIEWER_DATES.functions() for due in source(user, deadlines)]
    return sorted(found, key=lambda due: (due.deadline.day, due.key))


def decisions_due(user: User, deadlines: Deadlines) -> Iterator[Due]:
    for submission in access.reviewed_submissions(user).filter(state__in=IN_REVIEW):
        if (revision := submission.revision) and revision.decision_due and submission.kind.decide_by:
            clock_rule = submission.book.deadlines[submission.kind.decide_by]
            reckoning = f"set when revision {revision.number} was received"
            holder = "you" if submission.assignee == user else submission.assignee or "nobody"
            yield Due(
                key=f"decide:{submission}:{revision.number}",
                title=revision.title,
                about=f"{submission.organisation}, {submission.kind.label} for {submission.occasion}",
                action=f"Decide (assigned to {holder})",
                deadline=Deadline(clock_rule.label, revision.decision_due, reckoning, clock_rule.rule),
                path=workbench_path(submission),
            )


def auction_dates(user: User, deadlines: Deadlines) -> Iterator[Due]:
    """The days by which work will come in, for the operator's staff to plan by."""
    for auction in Auction.objects.filter(programme__in=user.operated_programmes(), opens__gte=clock.today()):
        occasion = Occasion.of_auction(auction)
        kinds = [kind for kind in auction.book.kinds.values() if occasion.takes(kind)]
        for name in dict.fromkeys(name for kind in kinds for name in (kind.file_by, kind.resubmit_by)):
            if (deadline := deadlines.named(name, occasion)) and not deadline.passed(clock.now()):
                yield Due(
                    key=f"auction:{auction.pk}:{name}",
                    title=f"{deadline.label}: {auction}",
                    about=f"{auction.book.name}, opening on {long_date(auction.opens)}",
                    action="Providers' deadline",
                    deadline=deadline,
                    path=reverse("reviews:queue"),
                )
