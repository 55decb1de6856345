"""From the results of a resource's calculations to the values that it is claimed and approved in."""

import math
from collections.abc import Iterable
from typing import Any, NamedTuple

from calculations.requests import Inputs, Programme
from calculations.results import Values
from calculations.years import DeliveryYear


class ValuationInputs(Inputs):
    """What the portal gives the method that a kind of submission names as its `valuation`."""

    programme: Programme
    year: DeliveryYear
    parts: list[Values]
    """The values of each calculation that counts for the resource, with its `label`."""
    resource: Values = {}
    """The resource's zone and details, and the provider's answers about it."""


class Estimate(NamedTuple):
    kw: float
    precision: float | None
    """Relative. None where no part states one."""


def combined(parts: Iterable[dict[str, Any]], season: str) -> Estimate | None:
    """The parts' sum, with their errors taken as independent: margins add in quadrature.

    A part without a precision, such as a stipulated value, has no sampling error. None if no part has the season.
    """
    present = [part for part in parts if part.get(f"{season}_kw") is not None]
    if not present:
        return None
    total = math.fsum(part[f"{season}_kw"] for part in present)
    margins = [
        part[f"{season}_kw"] * part[f"{season}_precision"]
        for part in present
        if part.get(f"{season}_precision") is not None
    ]
    return Estimate(total, math.hypot(*margins) / abs(total) if margins and total else None)
