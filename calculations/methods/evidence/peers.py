"""Comparing a resource's factors with other providers'. Pages do this, so it needs no pandas."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from statistics import median
from typing import NamedTuple

from calculations.methods.evidence.names import FACTORS
from calculations.results import Values

LEAST_GAP = 0.2
DEVIATIONS = 3.5 / 0.6745
"""A modified z-score of 3.5, in median absolute deviations."""
FEWEST_PEERS = 3


class Unusual(NamedTuple):
    resource: str
    measure: str
    factor: str
    value: float
    usual: float
    rows: int
    kw: float


def unlike_peers(own: Iterable[Values], peers: Iterable[Values]) -> Iterator[Unusual]:
    """Both are entries of `profile`s. Each peer counts once, whatever its size."""
    like = defaultdict(list)
    for peer in peers:
        like[peer["kind"]].append(peer)
    for entry in own:
        for factor in FACTORS:
            values = [peer[factor] for peer in like[entry["kind"]] if factor in peer]
            if factor in entry and len(values) >= FEWEST_PEERS:
                usual = median(values)
                limit = max(LEAST_GAP, DEVIATIONS * median(abs(value - usual) for value in values))
                if round(abs(entry[factor] - usual), 9) > limit:
                    about = (entry["resource"], entry["measure"], FACTORS[factor])
                    yield Unusual(*about, entry[factor], usual, entry["rows"], entry["kw"])
