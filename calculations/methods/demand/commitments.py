"""What a resource has cleared, which is what it owes in an event (Schedule 6 §A.6, §K)."""

import math
from collections.abc import Iterable

from calculations.methods.demand.fields import Name
from calculations.methods.demand.registrations import Period
from calculations.methods.market.positions import Commitment
from calculations.methods.market.ucap import ucap_factor
from calculations.rulebooks.rules import Rules
from calculations.years import DeliveryYear

COMMITMENT = "RAA Schedule 6 §A.6, §K"


class Committed(Commitment):
    resource: Name
    frr: bool = False
    """True for a commitment to an FRR Capacity Plan."""


def committed_kw(commitments: Iterable[Committed], period: Period, year: DeliveryYear, rules: Rules) -> float:
    """§B, backwards: commitments are in UCAP, and reductions in installed capacity."""
    held = (each for each in commitments if each.product != "summer" or period == "summer")
    return math.fsum(1000 * each.ucap_mw / ucap_factor(rules, year, frr=each.frr) for each in held)
