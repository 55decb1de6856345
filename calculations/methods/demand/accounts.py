"""A customer's load counts once: each account is on one registration at a time (Schedule 6 §I, §J)."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import combinations
from typing import TypeVar

from calculations.findings import error, warning
from calculations.methods.demand.fields import zones_holding
from calculations.methods.demand.records import Placed, flag
from calculations.methods.demand.registrations import Registration
from calculations.run import Run
from calculations.wording import listed

RULE = "RAA Schedule 6 §I, §J"
NO_ACCOUNT = "no_account"
_PLACEHOLDER = re.compile(r"x*|na|nil|none|null|tba|tbc|tbd|missing|pending|unknown|notknown|notavailable")

AnyRegistration = TypeVar("AnyRegistration", bound=Registration)


def account_number(account: str | None) -> str:
    """Without its spaces, dashes and leading zeros. Empty where a word such as “pending” stands in its place."""
    number = re.sub(r"[\W_]", "", account or "").casefold().lstrip("0")
    return "" if _PLACEHOLDER.fullmatch(number) else number


def account_keys(registration: Registration) -> list[str]:
    """One for each customer that has an account. Each distribution company numbers its own, so it has the zone."""
    numbers = (account_number(each.account) for each in registration.by_customer())
    return [f"{_whole_zone(registration)}:{number}" for number in numbers if number]


def lacks_account(registration: Registration) -> bool:
    return not all(account_number(each.account) for each in registration.by_customer())


def _whole_zone(registration: Registration) -> str:
    return zones_holding(registration.zone)[-1] if registration.zone else ""


def check_accounts(
    placed: Sequence[Placed[AnyRegistration]],
    run: Run,
    at_once: Callable[[AnyRegistration, AnyRegistration], bool] = lambda one, other: True,
) -> None:
    """`at_once` says whether two registrations hold on the same days."""
    if lacking := [each for each in placed if lacks_account(each.record)]:
        names = listed(list(dict.fromkeys(each.record.id for each in lacking)))
        message = f"No account is given for {names}, so nothing shows that each customer is registered only once."
        run.report(warning(NO_ACCOUNT, message, rule=RULE, where=lacking[0].origin))
    holders = defaultdict(list)
    for each in placed:
        for customer in each.record.by_customer():
            if number := account_number(customer.account):
                holders[number].append((customer.account, each))
    for claims in holders.values():
        pairs = ((account, one, other) for (account, one), (_, other) in combinations(claims, 2))
        for account, one, other in pairs:
            if _may_share_zone(one.record, other.record) and at_once(one.record, other.record):
                flag([one, other], error("account_twice", _twice(account, one.record, other.record), rule=RULE), run)
                break


def _may_share_zone(one: Registration, other: Registration) -> bool:
    return len({_whole_zone(one), _whole_zone(other)} - {""}) < 2


def _twice(account: str | None, one: Registration, other: Registration) -> str:
    where = f"twice on registration {one.id}" if one is other else f"on registrations {one.id} and {other.id}"
    return f"Account {account} is {where}. A customer's load counts once, so keep one of them."
