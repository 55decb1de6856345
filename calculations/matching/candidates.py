"""The pairs of rows that are worth comparing: those that share a key."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from calculations.matching.registers import KEYS, Keys, mixed

_CROWD = 12
"""Where more rows than this share a key, as a campus's do, they must share the measure too, and so on."""
_NARROWED_BY = ("of_measure", "of_date", "of_quantity")

Positions = NDArray[np.int64]


class Candidates:
    """Built once for the submitted rows, and asked about any number of other tables."""

    def __init__(self, own: pd.DataFrame) -> None:
        self.own = own
        self._keys = {name: pd.Index(own[name][own[name] > 0].unique()) for name in KEYS}
        self._vague = _is_vague(own)

    def among(self, others: pd.DataFrame, *, itself: bool = False) -> tuple[Positions, Positions]:
        """Positions in the submitted rows and in `others`. Within one table, a row is paired with earlier ones."""
        found = [np.empty(0, np.int64)]
        for name in KEYS:
            shared = self._keys[name].get_indexer(pd.Index(others[name])) >= 0
            if itself:
                shared &= others[name].duplicated(keep=False).to_numpy()
            if not shared.any():
                continue
            ours = self.own[name].isin(others[name].to_numpy()[shared]).to_numpy()
            for left, right in self._sides(name, ours, shared, others):
                for own, other in _sharing(name, self.own, np.flatnonzero(left), others, np.flatnonzero(right)):
                    found.append((own * len(others) + other)[other < own if itself else slice(None)])
        return np.divmod(np.unique(np.concatenate(found)), max(1, len(others)))

    def _sides(
        self, key: str, ours: NDArray[np.bool_], theirs: NDArray[np.bool_], others: pd.DataFrame
    ) -> list[tuple[NDArray[np.bool_], NDArray[np.bool_]]]:
        """A zone has many a 1 Main Street, so its key serves only where one of the rows lacks its city or ZIP code."""
        if key != "by_zone":
            return [(ours, theirs)]
        return [(ours & self._vague, theirs), (ours & ~self._vague, theirs & _is_vague(others))]


def _is_vague(rows: pd.DataFrame) -> NDArray[np.bool_]:
    return ((rows["by_zip"] == 0) | (rows["by_city"] == 0)).to_numpy()


def _sharing(
    key: str, own: pd.DataFrame, left: Positions, others: pd.DataFrame, right: Positions
) -> Iterator[tuple[Positions, Positions]]:
    for depth in range(len(_NARROWED_BY) + 1):
        if not len(left) or not len(right):
            return
        names = (key, *_NARROWED_BY[:depth])
        theirs = pd.DataFrame({"key": _key(others, names, right), "other": right})
        groups = theirs.groupby("key", sort=False)["other"]
        taken = groups.transform("size") <= _CROWD if depth < len(_NARROWED_BY) else groups.cumcount() < _CROWD
        pairs = pd.DataFrame({"key": _key(own, names, left), "own": left}).merge(theirs[taken], on="key")
        yield pairs["own"].to_numpy(), pairs["other"].to_numpy()
        right = right[~taken.to_numpy()]


def _key(rows: pd.DataFrame, names: tuple[str, ...], positions: Positions) -> Keys:
    return mixed(*(rows[name].to_numpy()[positions] for name in names))
