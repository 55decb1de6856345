"""How sure it is that two rows are one installation, and why. docs/oversight/double-claims.md has the rules too."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from calculations.matching.addresses import streets_alike
from calculations.matching.spellings import measures_alike
from calculations.matching.verdicts import Confidence, Reason

Mask = NDArray[np.bool_]

COMPARED = [
    *("number", "street", "suffix", "direction", "unit", "normal_city", "normal_zip", "normal_state"),
    *("normal_account", "normal_serial", "normal_measure", "installation_date", "quantity", "summer_kw"),
    *("resource", "period", "identity"),
]
_NEAR_DAYS = 45
_TELLING_SERIAL = 8
"""A shorter one could be two makers' number."""


class _Agreement(NamedTuple):
    """Neither holds where one of the rows is silent."""

    same: Mask
    differs: Mask


def score(own: pd.DataFrame, other: pd.DataFrame, *, itself: bool) -> tuple[NDArray[np.int_], NDArray[np.int_]]:
    """The `Confidence`, or zero, and the `Reason`s of each pair. Both frames have the same index."""
    serial, account = _compare(own, other, "normal_serial"), _compare(own, other, "normal_account")
    state = _compare(own, other, "normal_state")
    address, similar_address = _addresses(own, other, state)
    same_account = account.same & ~state.differs
    measure = _compare(own, other, "normal_measure")
    similar_measure = _where(measure.differs, measures_alike, own["normal_measure"], other["normal_measure"])
    apart = (own["installation_date"] - other["installation_date"]).dt.days.abs().to_numpy(float)
    same_quantity = (own["quantity"] == other["quantity"]).to_numpy()
    same_kw = np.isclose(own["summer_kw"], other["summer_kw"], rtol=1e-6, atol=0) & (own["summer_kw"] != 0).to_numpy()

    site, conflict = same_account | address.same | similar_address, account.differs | address.differs
    same_size, like_measure = same_quantity | same_kw, measure.same | similar_measure
    points = (
        np.select([conflict, same_account | address.same], [0, 2], 1)
        + np.select([measure.same, similar_measure], [2, 1], 0)
        + np.select([apart == 0, apart > _NEAR_DAYS], [2, 0], 1)
        + same_size
    )
    comparable = site & ~serial.differs & (like_measure | (same_kw & (apart == 0)))
    if itself:
        # A provider's own table lists neighbors, rooms and phases as rows that are nearly the same.
        repeated = measure.same & same_size & ~(apart > 0)
        comparable &= ~conflict & (repeated | (own["resource"] != other["resource"]).to_numpy())
    by_site = comparable * np.select([points == 7, points >= 5, points == 4], [*reversed(Confidence)], 0)
    telling = (own["normal_serial"].str.len() >= _TELLING_SERIAL).to_numpy()
    by_serial = serial.same * np.select(
        [like_measure & (site | telling), site & ~np.bool_(itself), like_measure | (telling & ~site)],
        [*reversed(Confidence)],
        0,
    )
    reasons = {
        Reason.SAME_SERIAL_NUMBER: serial.same,
        Reason.SAME_ACCOUNT: same_account,
        Reason.SAME_ADDRESS: address.same,
        Reason.SIMILAR_ADDRESS: similar_address,
        Reason.SAME_MEASURE: measure.same,
        Reason.SIMILAR_MEASURE: similar_measure,
        Reason.SAME_DATE: apart == 0,
        Reason.CLOSE_DATES: (apart > 0) & (apart <= _NEAR_DAYS),
        Reason.SAME_QUANTITY: same_quantity,
        Reason.SAME_REDUCTION: same_kw,
        Reason.DIFFERENT_ACCOUNTS: account.differs,
        Reason.DIFFERENT_ADDRESSES: address.differs,
        Reason.DISTANT_DATES: apart > _NEAR_DAYS,
    }
    return np.maximum(by_site, by_serial), np.sum([holds * int(reason) for reason, holds in reasons.items()], axis=0)


def _addresses(own: pd.DataFrame, other: pd.DataFrame, state: _Agreement) -> tuple[_Agreement, Mask]:
    """Also those that are similar: a slip in the name, or a unit, a direction or the town on one side only."""
    number, street, suffix, direction, unit, city, zips = (
        _compare(own, other, name)
        for name in ("number", "street", "suffix", "direction", "unit", "normal_city", "normal_zip")
    )
    same_town = zips.same | (city.same & ~state.differs)
    other_town = ~same_town & (zips.differs | city.differs | state.differs)
    possible = number.same & ~(suffix.differs | direction.differs | unit.differs | other_town)
    slip = _where(possible & street.differs, streets_alike, own["street"], other["street"])
    complete = ((own["unit"] == other["unit"]) & (own["direction"] == other["direction"])).to_numpy()
    same = possible & street.same & complete & same_town & ~zips.differs
    similar = ((possible & street.same) | slip) & ~same
    return _Agreement(same, (number.same | number.differs) & ~same & ~similar), similar


def _compare(own: pd.DataFrame, other: pd.DataFrame, name: str) -> _Agreement:
    given, equal = ((own[name] != "") & (other[name] != "")).to_numpy(), (own[name] == other[name]).to_numpy()
    return _Agreement(given & equal, given & ~equal)


def _where(wanted: Mask, alike: Callable[[str, str], bool], own: pd.Series, other: pd.Series) -> Mask:
    found = np.zeros(len(wanted), bool)
    found[wanted] = list(map(alike, own[wanted].tolist(), other[wanted].tolist()))
    return found
