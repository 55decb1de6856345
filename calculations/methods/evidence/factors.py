"""Factors that lie far from those of like measures, which are those with the same words in their names."""

import pandas as pd

from calculations.matching.spellings import measure_name
from calculations.matching.tables import each_distinct
from calculations.methods.evidence.names import FACTORS
from calculations.methods.evidence.peers import DEVIATIONS, LEAST_GAP, Unusual
from calculations.results import Values

FEWEST_ROWS = 5
_MOST_KINDS = 200


def unusual_rows(measures: pd.DataFrame) -> tuple[pd.Series, list[Unusual]]:
    """Within one table: which rows have such a factor, and the cases, largest first."""
    kinds, _ = pd.factorize(each_distinct(measures["measure"], measure_name))
    flagged, cases = pd.Series(False, measures.index), []
    for factor in (name for name in FACTORS if measures[name].nunique() > 1):
        like = measures[factor].groupby(kinds)
        usual = like.transform("median")
        gap = (measures[factor] - usual).abs()
        limit = (gap.groupby(kinds).transform("median") * DEVIATIONS).clip(lower=LEAST_GAP)
        far = (gap.round(9) > limit) & (like.transform("count") >= FEWEST_ROWS)
        flagged |= far
        groups = measures[far].assign(usual=usual[far]).groupby(["resource", "measure", factor], sort=False)
        found = groups.agg(usual=("usual", "first"), rows=("kw", "size"), kw=("kw", "sum")).nlargest(_MOST_KINDS, "kw")
        label = FACTORS[factor]
        cases += [Unusual(row[0], row[1], label, *row[2:]) for row in found.reset_index().itertuples(index=False)]
    return flagged, sorted(cases, key=lambda case: -case.kw)


def profile(measures: pd.DataFrame) -> list[Values]:
    """The median factors of each resource's kinds of measure, for the largest kinds."""
    groups = measures.assign(kind=each_distinct(measures["measure"], measure_name)).groupby(["resource", "kind"])
    sizes = groups.agg(measure=("measure", "first"), rows=("kw", "size"), kw=("kw", "sum"))
    largest = sizes.join(groups[list(FACTORS)].median()).nlargest(_MOST_KINDS, "kw").reset_index()
    return [{str(name): value for name, value in row.items() if pd.notna(value)} for row in largest.to_dict("records")]
