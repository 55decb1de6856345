"""M-MVDR §9.2(6): avoided losses are added to a reduction, but never to power that goes out onto the grid."""

from dataclasses import replace
from itertools import groupby

import numpy as np

from calculations.methods.isone.hourly import Loads, loads_in
from calculations.methods.isone.months import Month
from calculations.methods.isone.validation import ValidationInputs, validated
from calculations.readers.meters import read_meters
from calculations.readers.series import Series
from calculations.readers.sources import Source
from calculations.rulebooks.rules import Rules
from calculations.run import Run

RULE = "M-MVDR §9.2(6)"


def with_losses(label: str, kw: float, rules: Rules, run: Run, *, exempt_kw: float = 0.0) -> float:
    """`exempt_kw` is the part of `kw` that earns no losses."""
    losses = rules["avoided_losses"]
    value = float(kw + (kw - exempt_kw) * losses)
    run.step(
        label,
        value,
        formula="reduction + (reduction − the part that earns no losses) × avoided losses",
        inputs={"reduction_kw": kw, "without_losses_kw": exempt_kw, "avoided_losses": losses},
        unit="kW",
        rule=RULE,
    )
    return value


def net_supply(output_kw: Loads, facility_kw: Loads) -> Loads:
    """Hour by hour, the part of the output that left the facility. NaN where either is unknown."""
    return np.minimum(np.maximum(-facility_kw, 0.0), np.maximum(output_kw, 0.0))


def facility_load(sources: list[Source], month: Month, rules: Rules, run: Run) -> Loads:
    """The aggregate load at the retail delivery points, in the hours in which each of them has a usable value."""
    by_name = sorted(read_meters(sources, run), key=lambda series: series.id)
    points = [_netted(list(channels), month) for _, channels in groupby(by_name, key=lambda series: series.id)]
    return np.sum([point.kw for point in validated(points, month, ValidationInputs(), rules, run)], axis=0)


def _netted(channels: list[Series], month: Month) -> Series:
    """Delivered less received. One channel is zero whenever the other runs, so only their net can be validated."""
    if len(channels) == 1 and channels[0].direction == "delivered":
        return channels[0]
    signs = {"delivered": 1, "received": -1}
    kw = np.sum([signs[series.direction] * loads_in(month.hours, series) for series in channels], axis=0)
    known = ~np.isnan(kw)
    return replace(channels[0], direction="delivered", interval_minutes=60, starts=month.hours[known], kwh=kw[known])
