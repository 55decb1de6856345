"""Factors that lie far from those of like measures, which are those with the same words in their names."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from statistics import median
from typing import NamedTuple

import pandas as pd

from calculations.matching.spellings import measure_name
from calculations.matching.tables import FACTORS, each_distinct
from calculations.readers.measures import COLUMNS
from calculations.results import Values

FEWEST_ROWS = 5
FEWEST_PEERS = 3
_LEAST_GAP = 0.2
_DEVIATIONS = 3.5 / 0.6745
"""A modified z-score of 3.5, in median absolute deviations."""
_MOST_KINDS = 200


class Unusual(NamedTuple):
    resource: str
    measure: str
    factor: str
    value: float
    usual: float
    rows: int
    kw: float


def unusual_rows(measures: pd.DataFrame) -> tuple[pd.Series, list[Unusual]]:
    """Within one table: which rows have such a factor, and the cases, largest first."""
    kinds, _ = pd.factorize(each_distinct(measures["measure"], measure_name))
    flagged, cases = pd.Series(False, measures.index), []
    for factor in (name for name in FACTORS if measures[name].nunique() > 1):
        like = measures[factor].groupby(kinds)
        usual = like.transform("median")
        gap = (measures[factor] - usual).abs()
        limit = (gap.groupby(kinds).transform("median") * _DEVIATIONS).clip(lower=_LEAST_GAP)
        far = (gap.round(9) > limit) & (like.transform("count") >= FEWEST_ROWS)
        flagged |= far
        groups = measures[far].assign(usual=usual[far]).groupby(["resource", "measure", factor], sort=False)
        found = groups.agg(usual=("usual", "first"), rows=("kw", "size"), kw=("kw", "sum")).nlargest(_MOST_KINDS, "kw")
        label = COLUMNS[factor].label
        cases += [Unusual(row[0], row[1], label, *row[2:]) for row in found.reset_index().itertuples(index=False)]
    return flagged, sorted(cases, key=lambda case: -case.kw)


def profile(measures: pd.DataFrame) -> list[Values]:
    """The median factors of each resource's kinds of measure, for the largest kinds."""
    groups = measures.assign(kind=each_distinct(measures["measure"], measure_name)).groupby(["resource", "kind"])
    sizes = groups.agg(measure=("measure", "first"), rows=("kw", "size"), kw=("kw", "sum"))
    largest = sizes.join(groups[list(FACTORS)].median()).nlargest(_MOST_KINDS, "kw").reset_index()
    return [{str(name): value for name, value in row.items() if pd.notna(value)} for row in largest.to_dict("records")]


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
                limit = max(_LEAST_GAP, _DEVIATIONS * median(abs(value - usual) for value in values))
                if round(abs(entry[factor] - usual), 9) > limit:
                    about = (entry["resource"], entry["measure"], COLUMNS[factor].label)
                    yield Unusual(*about, entry[factor], usual, entry["rows"], entry["kw"])
