"""One sample for several zones: each takes its share, and the precision of the whole (Manual 18B §9.4, §10.1)."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import pandas as pd
from scipy.special import stdtrit

from calculations.findings import InputRefused, error, warning
from calculations.methods.sampling.expansion import Quantity
from calculations.methods.sampling.inputs import folded
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.sampling.estimates import Estimate
from calculations.wording import listed

CLAIMS_ADD_UP_WITHIN = 0.001
BIAS_LEVEL = 0.05
"""The chance, over all zones together, of flagging one where the zones are in truth alike."""


class Share(NamedTuple):
    """The part of one stratum that lies in one zone."""

    zone: str
    stratum: str
    population: int | None
    claimed: float | None


def zone_key(spelling: str, rules: Rules, where: str) -> str:
    if key := rules.book.zone_named(spelling):
        return key
    message = f"{rules.book.name} has no zone {spelling!r}. Choose from: {', '.join(rules.book.zones)}."
    raise InputRefused(error("unknown_zone", message, where=where))


def claimed_in(shares: Sequence[Share], stated: float | None) -> float | None:
    """The claimed total: as stated, or else the sum over the zones."""
    claims = [share.claimed for share in shares if share.claimed is not None]
    return stated if stated is not None or not claims else math.fsum(claims)


def by_zone(
    quantity: Quantity, estimate: Estimate, shares: Sequence[Share], rules: Rules, run: Run
) -> dict[str, float]:
    """Each zone's part of the total. The shares must add up to the whole, so that no unit counts twice."""
    parts = _by_units(estimate, shares) if estimate.ratio is None else _by_claims(quantity, estimate.ratio, shares)
    totals: dict[str, float] = defaultdict(float)
    for share, part in zip(shares, parts, strict=True):
        totals[zone_key(share.zone, rules, "zones")] += part
    formula = "Σ units in the zone × their stratum's mean" if estimate.ratio is None else "ratio × claimed in the zone"
    for zone, total in totals.items():
        label = f"The {quantity.name} in {zone}"
        run.step(label, total, formula=formula, unit=quantity.unit, rule=rules.cite("sample_zones"))
    _check_bias(quantity, estimate, list(totals), rules, run)
    return dict(totals)


def _by_units(estimate: Estimate, shares: Sequence[Share]) -> list[float]:
    strata = {folded(stratum.name): stratum for stratum in estimate.strata}
    counts: Counter[str] = Counter()
    for share in shares:
        if share.population is None or folded(share.stratum) not in strata:
            of = f" of one of the strata, {listed([s.name for s in estimate.strata])}" if "" not in strata else ""
            message = f"The row for {share.zone} needs a population{of or ', and no stratum'}."
            raise InputRefused(error("bad_zone_share", message, where="zones"))
        counts[folded(share.stratum)] += share.population
    for key, stratum in strata.items():
        if counts[key] != stratum.population:
            of = f" of {stratum.title}" if key else ""
            message = f"The zones hold {counts[key]:,} units{of}, but its population is {stratum.population:,}."
            raise InputRefused(error("zones_do_not_add_up", message, where="zones"))
    return [(share.population or 0) * float(strata[folded(share.stratum)].measured.mean()) for share in shares]


def _by_claims(quantity: Quantity, ratio: float, shares: Sequence[Share]) -> list[float]:
    if lacking := [share.zone for share in shares if share.claimed is None]:
        message = f"A ratio is shared by claims, so give the claimed {quantity.name} of {listed(lacking)}."
        raise InputRefused(error("bad_zone_share", message, where="zones"))
    claims, total = [share.claimed or 0.0 for share in shares], quantity.claimed_total or 0.0
    if not math.isclose(math.fsum(claims), total, rel_tol=CLAIMS_ADD_UP_WITHIN):
        message = f"The zones' claimed {quantity.name} adds up to {math.fsum(claims):,.3f}, not to {total:,.3f}."
        raise InputRefused(error("zones_do_not_add_up", message, where="zones"))
    return [ratio * claim for claim in claims]


def sampled_zones(units: pd.DataFrame, rules: Rules) -> list[str]:
    """Each unit's zone by its key; empty where none is given."""
    return [zone and zone_key(zone, rules, place) for zone, place in zip(units["zone"], units["place"], strict=True)]


def _check_bias(quantity: Quantity, estimate: Estimate, zones: list[str], rules: Rules, run: Run) -> None:
    """Manual 18B §9.4.1: one estimate serves several zones only if they are alike."""
    rule = rules.cite("sample_zones")
    units = quantity.units[quantity.units["measured"].notna()]
    units = units.assign(zone=sampled_zones(units, rules))
    if len(zones) > 1 and not units["zone"].all():
        message = "Give every sampled unit's zone, so that the zones can be checked for bias."
        run.report(warning("zone_bias_unchecked", message, rule=rule))
        return
    if strays := sorted(set(units["zone"]) - {*zones, ""}):
        message = f"The sample has units in {listed(strays)}, which the zones do not list."
        raise InputRefused(error("bad_zone_share", message, where="zones"))
    if len(zones) > 1 and (unsampled := [zone for zone in zones if zone not in set(units["zone"])]):
        message = f"No unit was measured in {listed(unsampled)}, so the value there rests wholly on other zones."
        run.report(warning("zone_not_sampled", message, rule=rule))
    for zone, direction in _unlike_zones(units, estimate):
        message = (
            f"The {quantity.name} measured in {zone} runs {direction} than elsewhere, by more than chance explains."
        )
        run.report(warning("zone_differs", f"{message} Consider a stratum for it.", rule=rule))


def _unlike_zones(units: pd.DataFrame, estimate: Estimate) -> list[tuple[str, str]]:
    """A two-sample t test of each zone against the rest, on residuals standardized within their strata."""
    residuals = units["measured"] - (0.0 if estimate.ratio is None else estimate.ratio * units["claimed"])
    strata = residuals.groupby(units["stratum"].map(folded))
    scores = ((residuals - strata.transform("mean")) / strata.transform("std")).dropna()
    zones = units["zone"][scores.index]
    freedom, unlike = len(scores) - 2, []
    for zone in sorted(set(zones)) if zones.nunique() > 1 and freedom > 0 else []:
        here, elsewhere = scores[zones == zone], scores[zones != zone]
        variance = (len(here) * here.var(ddof=0) + len(elsewhere) * elsewhere.var(ddof=0)) / freedom
        noise = math.sqrt(variance * (1 / len(here) + 1 / len(elsewhere)))
        if abs(gap := here.mean() - elsewhere.mean()) > noise * stdtrit(freedom, 1 - BIAS_LEVEL / 2 / zones.nunique()):
            unlike.append((zone, "higher" if gap > 0 else "lower"))
    return unlike
