"""How far each sampled unit moves the summer estimate."""

from collections import Counter

import numpy as np
import pandas as pd

from calculations.methods.sampling.inputs import folded
from calculations.methods.sampling.seasons import SeasonalInputs
from calculations.methods.sampling.zones import Share, zone_key
from calculations.results import Values
from calculations.run import Run


def influence(units: pd.DataFrame, summer_kw: float | None, inputs: SeasonalInputs, run: Run) -> list[Values]:
    """The estimate without each unit, the largest move first. None where its stratum, or the claims, would be empty."""
    if summer_kw is None:
        return []
    units = units[units["summer"].notna()]
    strata = units["stratum"].map(folded)
    population = strata.map({folded(name): size for name, size in inputs.population.items()})
    if inputs.claimed_kw("summer"):
        measured, claimed = (_expanded(units[name], strata, population) for name in ("summer", "summer_claimed"))
        without = _own_claim(inputs, run) * measured / claimed.where(claimed > 0)
    else:
        weights = strata.map(_own_units(inputs, run)).fillna(0) if inputs.zone and inputs.zones else population
        without = _expanded(units["summer"], strata, weights)
    names = units["id"].fillna("") if "id" in units else units["place"]
    moves = pd.DataFrame({"id": names.where(names != "", units["place"]), "summer_kw": without})
    moves["change_kw"] = without - summer_kw
    ranked = moves.sort_values("change_kw", key=np.abs, ascending=False, kind="stable")
    return [{str(name): value for name, value in move.items()} for move in ranked.to_dict("records")]


def _expanded(values: pd.Series, strata: pd.Series, weights: pd.Series) -> pd.Series:
    """Σ weight × mean over the strata, with each unit left out in turn."""
    by_stratum = values.groupby(strata)
    mean, size = by_stratum.transform("mean"), by_stratum.transform("size")
    return (weights * values / size).sum() + weights * (mean - values) / (size - 1).where(size > 1)


def _own_zones(inputs: SeasonalInputs, run: Run) -> list[Share]:
    rules = inputs.rules(run)
    own = zone_key(inputs.zone or "", rules, "zone")
    return [share for share in inputs.shares("summer") if zone_key(share.zone, rules, "zones") == own]


def _own_claim(inputs: SeasonalInputs, run: Run) -> float:
    if inputs.zone and inputs.zones:
        return sum(share.claimed or 0.0 for share in _own_zones(inputs, run))
    return inputs.claimed_kw("summer") or 0.0


def _own_units(inputs: SeasonalInputs, run: Run) -> dict[str, int]:
    counts: Counter[str] = Counter()
    for share in _own_zones(inputs, run):
        counts[folded(share.stratum)] += share.population or 0
    return dict(counts)
