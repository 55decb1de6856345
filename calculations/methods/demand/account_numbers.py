"""Account numbers, in the form in which they are compared."""

import re

from calculations.methods.demand.fields import zones_holding
from calculations.methods.demand.registrations import Registration

NO_ACCOUNT = "no_account"
_PLACEHOLDER = re.compile(r"x*|na|nil|none|null|tba|tbc|tbd|missing|pending|unknown|notknown|notavailable")


def account_number(account: str | None) -> str:
    """Without its spaces, dashes and leading zeros. Empty where a word such as “pending” stands in its place."""
    number = re.sub(r"[\W_]", "", account or "").casefold().lstrip("0")
    return "" if _PLACEHOLDER.fullmatch(number) else number


def account_keys(registration: Registration) -> list[str]:
    """One for each customer that has an account. Each distribution company numbers its own, so it has the zone."""
    numbers = (account_number(each.account) for each in registration.by_customer())
    return [f"{whole_zone(registration)}:{number}" for number in numbers if number]


def whole_zone(registration: Registration) -> str:
    return zones_holding(registration.zone)[-1] if registration.zone else ""
