"""M-MVDR §8.2(2), §13.2(3): a baseline is adjusted to the month's own conditions, and each adjustment is described."""

from dataclasses import replace

import numpy as np

from calculations.findings import InputRefused, error, warning
from calculations.methods.isone.months import Month
from calculations.methods.isone.peak_hours import PeakHours
from calculations.methods.isone.validation import Validated
from calculations.methods.regression.inputs import Adjustment
from calculations.run import Run
from calculations.weather.days import day_number, eastern_days_and_hours
from calculations.wording import listed, long_date

RULE = "M-MVDR §8.2(2), §13.2(3)"


def adjusted(
    meters: list[Validated], adjustments: list[Adjustment], month: Month, peak: PeakHours, run: Run
) -> list[Validated]:
    """Each adds its kW to one meter's baseline, in every hour of its days."""
    by_name, (days, _) = {meter.name: meter for meter in meters}, eastern_days_and_hours(month.hours)
    for number, each in enumerate(adjustments):
        where = f"adjustments.{number}"
        meter = by_name.get(each.meter or (meters[0].name if len(meters) == 1 else ""))
        if meter is None or meter.baseline_kw is None:
            message = f"Name the meter whose baseline is adjusted: {listed(list(by_name), joiner='or')}."
            raise InputRefused(error("which_meter", message, rule=RULE, where=where))
        span = f"from {long_date(each.first_day)} to {long_date(each.last_day)}"
        covered = (days >= day_number(each.first_day)) & (days <= day_number(each.last_day))
        if not covered.any():
            message = f"{month.name} has no day {span}, so this adjustment changes nothing."
            run.report(warning("empty_stretch", message, rule=RULE, where=where))
            continue
        added, used = each.kw * covered, peak.counts & ~np.isnan(meter.kw)
        effect = float(added[used].mean()) if used.any() else 0.0
        run.step(
            f"{meter.name}: effect of the adjustment {span}",
            effect,
            formula="kW added × the share of the performance hours that it covers",
            inputs={"kw": each.kw, "hours": int((covered & used).sum()), "of_hours": int(used.sum())},
            unit="kW",
            rule=RULE,
        )
        message = (
            f"The baseline of {meter.name} is adjusted by {each.kw:+,g} kW {span}, which moves its performance by "
            f"{effect:+,.1f} kW. The reason given: {each.reason}"
        )
        run.report(warning("baseline_adjusted", message, rule=RULE, where=where))
        by_name[meter.name] = replace(meter, kw=meter.kw + added, baseline_kw=meter.baseline_kw + added)
    return list(by_name.values())
