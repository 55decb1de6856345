"""PJM's two 2015 rules for adding efficiency back to the reliability requirement. All MW are UCAP."""

import math
from collections.abc import Iterable, Sequence
from statistics import fmean
from typing import Literal, NamedTuple

from calculations.requests import Inputs, NonNegative
from calculations.years import DeliveryYear

AddBackRule = Literal["october_2015", "november_2015"]
REPLACEMENT_YEARS = (DeliveryYear(2016), DeliveryYear(2017), DeliveryYear(2018))


class Auction(Inputs):
    """One auction of a delivery year, for the RTO or one LDA."""

    requirement_mw: NonNegative
    approved_mw: NonNegative
    cleared_mw: NonNegative | None = None
    """None until the auction has cleared."""
    name: str = ""
    kind: Literal["BRA", "1IA", "2IA", "3IA"] | None = None
    """When absent, its place in the order tells."""


class AddBack(NamedTuple):
    mw: float | None
    """None while it depends on an auction that has not cleared."""
    formula: str
    inputs: dict[str, float | None]


def october_addbacks(auctions: Sequence[Auction]) -> list[AddBack]:
    """Each auction adds the plans approved for it, less what was approved for the one before and did not clear."""
    found = []
    uncleared: float | None = 0.0
    for auction in auctions:
        mw = None if uncleared is None else auction.approved_mw - uncleared
        inputs = {"approved_mw": auction.approved_mw, "uncleared_before_mw": uncleared}
        found.append(AddBack(mw, "approved − uncleared in the auction before", inputs))
        uncleared = None if auction.cleared_mw is None else max(0.0, auction.approved_mw - auction.cleared_mw)
    return found


def november_addbacks(auctions: Sequence[Auction], ratio: float) -> list[AddBack]:
    """The base auction adds the approved plans, up to a cap. Later ones add only what clears beyond that."""
    base = auctions[0]
    added = base.approved_mw if base.cleared_mw is None else min(base.approved_mw, base.cleared_mw * ratio)
    inputs = {"approved_mw": base.approved_mw, "cleared_mw": base.cleared_mw, "historical_ratio": ratio}
    found = [AddBack(added, "min(approved, cleared × historical ratio)", inputs)]
    for count, auction in enumerate(auctions[1:], start=2):
        cleared = _total(each.cleared_mw for each in auctions[:count])
        mw = None if cleared is None else min(auction.cleared_mw or 0.0, max(0.0, cleared - added))
        inputs = {"cleared_mw": auction.cleared_mw, "cleared_so_far_mw": cleared, "base_addback_mw": added}
        found.append(AddBack(mw, "min(cleared, cleared so far − the base auction's add-back), at least 0", inputs))
    return found


def with_replacement(addbacks: Sequence[AddBack], auctions: Sequence[Auction], ratio: float) -> list[AddBack]:
    """The Third Incremental Auction also adds back the other resources that efficiency is expected to replace.

    That goes into the auction's parameters, so it rests on what had cleared before it.
    """
    found = list(addbacks)
    for at, (auction, added) in enumerate(zip(auctions, addbacks, strict=True)):
        if auction.kind == "3IA" or (auction.kind is None and at == 3):
            before = _total(each.cleared_mw for each in auctions[:at])
            mw = None if before is None or added.mw is None else added.mw + ratio * before
            inputs = added.inputs | {"replacement_ratio": ratio, "cleared_before_mw": before}
            found[at] = AddBack(mw, f"({added.formula}) + replacement ratio × cleared before it", inputs)
    return found


def _total(amounts: Iterable[float | None]) -> float | None:
    known = [math.nan if amount is None else amount for amount in amounts]
    return None if math.isnan(total := math.fsum(known)) else total


def historical_ratio(years: Iterable[tuple[float, float]]) -> float | None:
    """From three years' MW cleared, each as (in all auctions, in the base auction). None if a year cannot give one."""
    ratios = [in_all / in_base if in_base else math.nan for in_all, in_base in years]
    return fmean(ratios) if len(ratios) == 3 and not any(map(math.isnan, ratios)) else None


def replacement_limit_mw(rule: AddBackRule, approved_mw: float, cleared_mw: float, year: DeliveryYear) -> float | None:
    """How much of other resources' commitments efficiency may replace, from the Third Incremental Auction's MW.

    It is what that auction added back and did not clear. November's rule adds back only what clears, which leaves
    nothing, and takes effect in 2019/20. None means no limit.
    """
    if rule == "october_2015":
        return max(0.0, approved_mw - cleared_mw)
    return 0.0 if year >= DeliveryYear(2019) else None
