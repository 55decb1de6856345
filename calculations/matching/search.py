"""Comparing a revision's register with itself and with others."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from calculations.matching.candidates import Candidates
from calculations.matching.registers import StoredRegister
from calculations.matching.scoring import COMPARED, Mask, score
from calculations.matching.verdicts import WRITTEN, Relation

_PAIRS_AT_ONCE = 100_000
_KEPT = [*WRITTEN, "position", "resource", "identity", "occurrence"]


class Filing(NamedTuple):
    """What matters of a revision in judging whether a claim in it is a second one."""

    provider: int
    term: str
    """The year or month that it claims for."""
    resources: Collection[int]


class Matches(NamedTuple):
    """Three frames with a row for each match."""

    own: pd.DataFrame
    other: pd.DataFrame
    verdicts: pd.DataFrame
    """`confidence`, `reasons` and `relation`."""


class Search:
    """Gives a row's best match in each resource of each piece that it is compared with."""

    def __init__(self, register: pd.DataFrame, filing: Filing) -> None:
        self.own, self.filing = register, filing
        self._candidates = Candidates(register)
        self._identities = pd.Index(register["identity"].unique())

    def within(self) -> Iterator[Matches]:
        """The later of two rows is the one in question."""
        for _, other, verdicts in self._scored(self.own, itself=True):
            yield from self._best(self.own, other, verdicts.assign(relation=Relation.WITHIN.value))

    def against(self, register: StoredRegister, filing: Filing) -> Iterator[Matches]:
        is_rival = filing.provider != self.filing.provider
        unchanged = pd.Index([] if is_rival else pd.unique(register.identities()), dtype=np.uint64)
        for piece in register.pieces():
            # A row that is still in its resource as it was is carried on, and `within` compares it with the rest.
            others = piece[self._identities.get_indexer(pd.Index(piece["identity"])) < 0]
            for own, other, verdicts in self._scored(others, itself=False):
                relation = Relation.RIVAL.value if is_rival else self._own_relation(own, other, filing, unchanged)
                verdicts = verdicts.assign(relation=relation)
                yield from self._best(others, other, verdicts[verdicts["relation"] != ""])

    def _own_relation(self, own: pd.DataFrame, other: pd.DataFrame, filing: Filing, unchanged: pd.Index) -> np.ndarray:
        """Empty where the provider rightly carries the installation on, in the same resource or in a regrouped one."""
        same_resource = own["resource"] == other["resource"]
        there_before: Mask = unchanged.get_indexer(pd.Index(own["identity"])) >= 0
        moved = (other["period"] > 0) & (own["period"] > other["period"]) & ~(same_resource & there_before)
        replaced = other["resource"].isin(list(self.filing.resources))
        other_term = (own["period"] > 0) & (filing.term != self.filing.term)
        carried = same_resource | ((own["period"] == other["period"]) & (replaced | other_term))
        return np.select([moved, carried], [Relation.MOVED.value, ""], Relation.OWN.value)

    def _scored(self, others: pd.DataFrame, *, itself: bool) -> Iterator[Matches]:
        ours, theirs = self._candidates.among(others, itself=itself)
        for first in range(0, len(ours), _PAIRS_AT_ONCE):
            left, right = ours[first : first + _PAIRS_AT_ONCE], theirs[first : first + _PAIRS_AT_ONCE]
            own, other = _taken(self.own, COMPARED, left), _taken(others, COMPARED, right)
            confidence, reasons = score(own, other, itself=itself)
            verdicts = pd.DataFrame({"confidence": confidence, "reasons": reasons, "left": left, "right": right})
            if (found := confidence > 0).any():
                yield Matches(own[found], other[found], verdicts[found])

    def _best(self, others: pd.DataFrame, other: pd.DataFrame, verdicts: pd.DataFrame) -> Iterator[Matches]:
        if len(verdicts):
            ranked = verdicts.join(other["resource"]).sort_values("confidence", ascending=False, kind="stable")
            best = ranked.drop_duplicates(["left", "resource"]).sort_index().reset_index(drop=True)
            yield Matches(
                _taken(self.own, _KEPT, best["left"].to_numpy()),
                _taken(others, _KEPT, best["right"].to_numpy()),
                best[["confidence", "reasons", "relation"]],
            )


def _taken(rows: pd.DataFrame, names: list[str], positions: np.ndarray) -> pd.DataFrame:
    return rows[names].take(positions).reset_index(drop=True)
