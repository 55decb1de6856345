"""A customer's load counts once: each account is on one registration at a time (Schedule 6 §I, §J)."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import combinations
from typing import TypeVar

from calculations.findings import error, warning
from calculations.methods.demand.account_numbers import NO_ACCOUNT, account_number, whole_zone
from calculations.methods.demand.records import Placed, flag
from calculations.methods.demand.registrations import Registration
from calculations.run import Run
from calculations.wording import listed

RULE = "RAA Schedule 6 §I, §J"

AnyRegistration = TypeVar("AnyRegistration", bound=Registration)


def lacks_account(registration: Registration) -> bool:
    return not all(account_number(each.account) for each in registration.by_customer())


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
    return len({whole_zone(one), whole_zone(other)} - {""}) < 2


def _twice(account: str | None, one: Registration, other: Registration) -> str:
    where = f"twice on registration {one.id}" if one is other else f"on registrations {one.id} and {other.id}"
    return f"Account {account} is {where}. A customer's load counts once, so keep one of them."
