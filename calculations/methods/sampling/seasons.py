"""A resource's summer and winter reductions from a sample, however its units were measured."""

from collections import defaultdict

import pandas as pd

from calculations.calendars.performance_hours import SEASONS
from calculations.findings import InputRefused, error, note
from calculations.methods.sampling.expansion import DesignInputs, Quantity, expand
from calculations.methods.sampling.inputs import Name, ZoneRow
from calculations.methods.sampling.zones import Share, by_zone, claimed_in, sampled_zones, zone_key
from calculations.requests import Inputs, NonNegative
from calculations.results import Values
from calculations.run import Run
from calculations.wording import listed

USUAL_COLUMNS = {"stratum": "stratum", "zone": "zone", **{f"{s}_claimed": f"{s}_claimed_kw" for s in SEASONS}}


class DesignColumns(Inputs):
    """A column that is not named here is looked for under its usual name."""

    id: Name | None = None
    stratum: Name | None = None
    zone: Name | None = None
    summer_claimed: Name | None = None
    winter_claimed: Name | None = None


class Zone(ZoneRow):
    summer_claimed_kw: NonNegative | None = None
    winter_claimed_kw: NonNegative | None = None


class SeasonalInputs(DesignInputs):
    summer_claimed_kw: NonNegative | None = None
    winter_claimed_kw: NonNegative | None = None
    """The whole population's. A season that has one is estimated by ratio, and any other by the mean."""
    zones: list[Zone] = []
    zone: str | None = None
    """The resource's. With `zones`, the result is this zone's share."""

    def shares(self, season: str) -> list[Share]:
        return [Share(z.zone, z.stratum, z.population, getattr(z, f"{season}_claimed_kw")) for z in self.zones]

    def claimed_kw(self, season: str) -> float | None:
        return claimed_in(self.shares(season), getattr(self, f"{season}_claimed_kw")) or None


def seasonal_values(units: pd.DataFrame, inputs: SeasonalInputs, run: Run) -> Values:
    """`units` has the reductions under `summer` and `winter`, and any claims under `summer_claimed` and so on."""
    own_zone = _own_zone(units, inputs, run)
    run.observer.sample(units)
    values: Values = {}
    zones: dict[str, Values] = defaultdict(dict)
    for season in SEASONS:
        quantity = _quantity(units, season, inputs, run)
        if quantity is None:
            values |= {f"{season}_{key}": None for key in ("kw", "precision", "ratio", "cv", "required")}
            continue
        estimate = expand(quantity, inputs, run)
        totals = by_zone(quantity, estimate, inputs.shares(season), inputs.rules(run), run) if inputs.zones else {}
        for zone, total in totals.items():
            zones[zone][f"{season}_kw"] = total
        sizes = estimate.recalibrated_sizes()
        values |= {
            f"{season}_kw": totals[own_zone] if own_zone else estimate.total,
            f"{season}_precision": estimate.precision,
            f"{season}_ratio": estimate.ratio,
            f"{season}_cv": estimate.cv,
            f"{season}_required": sum(sizes) if sizes else None,
        }
    if all(value is None for value in values.values()):
        raise InputRefused(error("nothing_measured", "No sampled unit has a summer or a winter reduction."))
    return values | {"zones": [{"zone": zone, **totals} for zone, totals in zones.items()]}


def _quantity(units: pd.DataFrame, season: str, inputs: SeasonalInputs, run: Run) -> Quantity | None:
    if season not in units or units[season].isna().all():
        run.report(note("season_absent", f"No sampled unit has a {season} reduction, so there is no {season} value."))
        return None
    claims, claimed_kw = f"{season}_claimed", inputs.claimed_kw(season)
    if claimed_kw and claims not in units:
        message = f"A {season} ratio needs each sampled unit's claim, in a column such as “{claims}_kw”."
        raise InputRefused(error("claim_missing", message, where=f"columns.{claims}"))
    if claims in units and not claimed_kw:
        message = f"Without the population's claimed {season} total, the units' claims are not used: this is a mean."
        run.report(note("claims_unused", message, where=f"{claims}_kw"))
    columns = {season: "measured", claims: "claimed"}
    return Quantity(f"{season} reduction", "kW", units.rename(columns=columns), claimed_kw)


def _own_zone(units: pd.DataFrame, inputs: SeasonalInputs, run: Run) -> str | None:
    """The zone whose share is the result; None where the whole population is."""
    if inputs.zone is None:
        return None
    rules = inputs.rules(run)
    own = zone_key(inputs.zone, rules, "zone")
    if inputs.zones:
        if own not in {zone_key(row.zone, rules, "zones") for row in inputs.zones}:
            raise InputRefused(error("bad_zone_share", f"The zones do not list {own}, the resource's.", where="zones"))
        return own
    if others := sorted(set(sampled_zones(units, rules)) - {"", *rules.book.enclosing(own)}):
        message = (
            f"The resource is in {own}, but the sample has units in {listed(others)}. "
            "List each zone's share of the population, so that the resource takes only its own."
        )
        raise InputRefused(error("zones_needed", message, rule=rules.cite("sample_zones"), where="zones"))
    return None
