"""What the scheduler does on the providers' side."""

from collections.abc import Iterator
from contextlib import suppress

from calculations.wording import long_date
from mvportal import clock
from mvportal.accounts.models import FILING_ROLES, Organisation, User
from mvportal.accounts.selectors import members
from mvportal.notices.models import Notice
from mvportal.notices.services import notify
from mvportal.refusals import Refusal
from submissions.deadlines import Deadlines
from submissions.due import Due, due_in
from submissions.models import Submission
from submissions.portfolios import Portfolio, portfolios_of
from submissions.states import UNSENT
from submissions.workflow.conditions import LAPSE_GRACE
from submissions.workflow.transitions import advance

REMINDER_DAYS = (14, 7, 3, 1, 0)


def lapse_unsent() -> None:
    deadlines = Deadlines()
    unsent = Submission.objects.filter(state__in=UNSENT, rehearsal=False).select_related("auction", "decision")
    for submission in unsent.defer("decision__findings"):
        due = deadlines.to_file(submission)
        if due and due.passed(clock.now() - LAPSE_GRACE):
            with suppress(Refusal), advance(submission, "lapse", by=None) as change:
                change.detail["deadline"] = due.day
                if change.submission.is_decided:
                    change.summary = "Changes not submitted in time, so the last decision stands"


def remind_providers() -> None:
    """After downtime only the nearest reminder goes out, and none goes twice."""
    for portfolio in portfolios_of(Organisation.objects.filter(kind=Organisation.Kind.PROVIDER)):
        if reminders := dict(_reminders(portfolio)):
            people = list(members(portfolio.provider, *FILING_ROLES))
            told = set(Notice.objects.filter(key__in=reminders, user__in=people).values_list("key", "user"))
            for key, due in reminders.items():
                _remind([person for person in people if (key, person.pk) not in told], due, key)


def _reminders(portfolio: Portfolio) -> Iterator[tuple[str, Due]]:
    for due in due_in(portfolio):
        left = (due.deadline.day - clock.today()).days
        if reached := [days for days in REMINDER_DAYS if left <= days]:
            yield f"due:{due.key}:{due.deadline.day}:{min(reached)}", due


def _remind(people: list[User], due: Due, key: str) -> None:
    if people:
        day = long_date(due.deadline.day)
        body = (
            f"{due.title} ({due.about}) is due by midnight Eastern at the end of {day}, "
            f"{due.deadline.reckoning} ({due.deadline.rule}).\n\n{due.action}."
        )
        notify(people, key=key, subject=f"Due {day}: {due.title}", body=body, path=due.path)
