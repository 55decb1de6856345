"""For a program's positions in the portfolio."""

from decimal import Decimal

from calculations.rulebooks.kinds import DOLLARS


def dollars(amount: float | Decimal | None) -> Decimal | None:
    return None if amount is None else DOLLARS.rounded(amount)
