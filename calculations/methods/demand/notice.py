"""Requests for more than the default notice (Schedule 6 §A.2)."""

from collections import Counter

from pydantic import field_validator

from calculations.findings import error
from calculations.methods.demand.fields import PROGRAMME, Name
from calculations.methods.demand.registrations import Registration
from calculations.requests import Inputs
from calculations.rulebooks.loader import rulebook
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.wording import listed

NOTICE = "RAA Schedule 6 §A.2"
GROUNDS: dict[str, str] = rulebook(PROGRAMME).tables["exception_grounds"]


class NoticeRequest(Inputs):
    registration: Name
    ground: str
    reason: Name

    @field_validator("ground")
    @classmethod
    def _is_allowed(cls, ground: str) -> str:
        if ground not in GROUNDS:
            raise ValueError(f"choose from {', '.join(GROUNDS)}")
        return ground


def check_requests(requests: list[NoticeRequest], registrations: list[Registration], rules: Rules, run: Run) -> None:
    """The request goes in with the registration, and gives its reasons."""
    default, asked = rules["default_notice_minutes"], Counter(each.registration for each in requests)
    longer = [each.id for each in registrations if (each.notice_minutes or default) != default]
    faults = {
        "notice_unexplained": (
            [name for name in longer if name not in asked],
            f"More than {default} minutes' notice needs a request with its ground. Add one for",
        ),
        "notice_not_longer": (
            sorted(set(asked) - set(longer)),
            "A request must name a registration that has longer notice. There is no such registration as",
        ),
        "notice_twice": ([name for name in asked if asked[name] > 1], "Keep one request for"),
    }
    for code, (names, message) in faults.items():
        if names:
            run.report(error(code, f"{message} {listed(names)}.", rule=NOTICE, where="notice_requests"))
    run.stop_on_errors()
