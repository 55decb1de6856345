"""M-MVDR §3.1, §6.2(3): load management is the baseline less the metered load, hour by hour."""

from dataclasses import replace

import numpy as np

from calculations.findings import InputRefused, error, warning
from calculations.methods.isone.hourly import loads_in, times_listed
from calculations.methods.isone.months import Month
from calculations.methods.isone.validation import Validated
from calculations.readers.series import Series
from calculations.run import Run
from calculations.wording import counted, listed

RULE = "M-MVDR §3.1, §6.2(3)"


def reductions(meters: list[Validated], baselines: list[Series], month: Month, run: Run) -> list[Validated]:
    """The meters are validated already. A difference of zero, or below it, is no fault and counts."""
    by_name = by_meter(meters, baselines, run, where="baseline")
    return [_reduction(meter, by_name[meter.name], month, run) for meter in meters]


def by_meter(meters: list[Validated], baselines: list[Series], run: Run, *, where: str) -> dict[str, Series]:
    """They pair by name, or whatever their names where each side has one."""
    by_name = {meters[0].name: baselines[0]} if len(meters) == len(baselines) == 1 else {b.id: b for b in baselines}
    if lacking := [meter.name for meter in meters if meter.name not in by_name]:
        message = f"There is no baseline for {listed(lacking)}. Give each meter the same name in both files."
        raise InputRefused(error("no_baseline", message, rule=RULE, where=where))
    if spare := [name or "a meter with no name" for name in by_name if all(name != each.name for each in meters)]:
        message = f"There is no metered load for {listed(spare)}, so that baseline is not used."
        run.report(warning("meter_unmatched", message, rule=RULE, where="reporting"))
    return by_name


def _reduction(meter: Validated, baseline: Series, month: Month, run: Run) -> Validated:
    baseline_kw = loads_in(month.hours, baseline)
    if np.isnan(baseline_kw).all():
        message = (
            f"The baseline of {meter.name} has no hour in {month.name}. "
            "Give the load that would have been, adjusted, in the month's own hours."
        )
        raise InputRefused(error("no_baseline", message, rule="M-MVDR §8.2(2)", where=baseline.where))
    if (unknown := month.hours[np.isnan(baseline_kw) & ~np.isnan(meter.kw)]).size:
        message = (
            f"{meter.name} has no baseline in {counted(len(unknown), 'hour')} with a metered load, "
            f"so those hours are not used: {times_listed(unknown)}."
        )
        run.report(warning("baseline_gaps", message, rule=RULE, where=baseline.where))
    return replace(meter, kw=baseline_kw - meter.kw, baseline_kw=baseline_kw)
