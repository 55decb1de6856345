"""A month's performance from meters: generation, load management, or efficiency under Option B, C or D."""

import math
from dataclasses import replace
from typing import Self

import numpy as np
from pydantic import model_validator

from calculations.findings import Severity, note, warning
from calculations.methods.isone import losses
from calculations.methods.isone.adjustments import adjusted
from calculations.methods.isone.assets import DemandAsset, Owners, by_asset
from calculations.methods.isone.baselines import BaselineInputs, Baselines
from calculations.methods.isone.hourly import Loads, Mask, times_listed
from calculations.methods.isone.load_management import reductions
from calculations.methods.isone.months import Month
from calculations.methods.isone.peak_hours import PeakHours, peak_hours
from calculations.methods.isone.record import MonthRecord
from calculations.methods.isone.sampled import SampledInputs, expanded
from calculations.methods.isone.validation import Validated, ValidationInputs, validated
from calculations.methods.regression.inputs import Adjustment
from calculations.methods.simulation.calibration import Evidence, calibrate
from calculations.readers.meters import read_load
from calculations.readers.sources import Source, Sources
from calculations.results import Values
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.wording import counted

RULE = "M-MVDR §3.1, §8.2"


class MeteringInputs(BaselineInputs, SampledInputs, ValidationInputs):
    meter: Sources | None = None
    """The output or the reduction."""
    baseline: Sources | None = None
    reporting: Sources | None = None
    """In place of `meter`: the load that would have been, unless it is made from `history`, and the metered load."""
    adjustments: list[Adjustment] = []
    measured: Sources | None = None
    """Where `baseline` and `reporting` are two runs of a simulation: the metered load that calibrates the second."""
    demand_assets: list[DemandAsset] = []
    parasitic_load: Sources | None = None
    """What the generator itself uses, where `meter` is its gross output."""
    facility_load: Sources | None = None
    load_reporting_waived: bool | None = None
    net_supply_capable: bool | None = None

    @model_validator(mode="after")
    def _one_kind_of_data(self) -> Self:
        if bool(self.baseline or self.history) != bool(self.reporting) or (self.meter and self.reporting):
            raise ValueError("give the baseline and the metered load together, or else the reduction alone")
        if self.baseline and self.history:
            raise ValueError("give the baseline, or else the earlier load that it is made from")
        if self.adjustments and not self.reporting:
            raise ValueError("an adjustment needs the baseline and the metered load")
        if self.measured and not self.baseline:
            raise ValueError("a calibration needs the two runs of the simulation")
        return self

    @property
    def metered(self) -> list[Source]:
        """What is validated."""
        return self.meter or self.reporting or []


class MonthlyInputs(MeteringInputs):
    month: Month

    @model_validator(mode="after")
    def _has_data(self) -> Self:
        if not self.metered:
            raise ValueError("give the meter's output or reduction, or the baseline and the metered load")
        return self


def monthly(inputs: MonthlyInputs, run: Run) -> Values:
    return metered_performance(inputs.month, inputs.metered, inputs, run)


def metered_performance(month: Month, meter: list[Source], inputs: MeteringInputs, run: Run) -> Values:
    rules = run.rules("isone", month.year)
    peak = peak_hours(month, inputs, rules, run)
    loads = read_load(meter, run)
    before = len(run.findings)
    meters = validated(loads, month, inputs, rules, run)
    if inputs.measured:  # A simulation has no clock, register or recorder to take note of.
        run.findings[before:] = [each for each in run.findings[before:] if each.severity is not Severity.NOTE]
    owners = Owners(inputs.demand_assets).of_meters([each.name for each in meters])
    meters = [replace(each, counts=owner.counts) for each, owner in zip(meters, owners, strict=True)]
    meters, margin_kw = _less_baseline(meters, month, peak, inputs, rules, run)
    parasitic = _parasitic_load(inputs.parasitic_load, month, rules, run) if inputs.parasitic_load else None
    facility = losses.facility_load(inputs.facility_load, month, rules, run) if inputs.facility_load else None
    record = MonthRecord(month, peak, meters, parasitic, facility)
    run.tables["hourly"] = record.table()
    run.charts.append(record.chart())
    assets = [_asset(meter, record, run) for meter in meters]
    values: Values = {
        "basis": peak.basis,
        "performance_hours": int(peak.counts.sum()),
        "hours": int(record.used.sum()),
        "meters": assets,
    }
    if inputs.demand_assets:
        parts = ((owner, each["id"], each["average_kw"]) for owner, each in zip(owners, assets, strict=True))
        owned = by_asset(parts, run)
        values |= {} if inputs.population else {"assets": owned}  # A sample's own kW are not its asset's.
    if inputs.measured:
        values |= calibrate(Evidence(programme="isone", measured=inputs.measured), loads, run)
    if not (record.used.any() and (season := month.season(rules))):
        return values | dict.fromkeys(("average_kw", "net_supply_kw", "with_losses_kw"))
    if inputs.population:
        # The scatter between the units holds each one's own error.
        average, values["average_precision"] = expanded(assets, inputs, month, season[0], run)
    else:
        average = _average(assets, record, run)
        if margin_kw is not None and average:
            values["average_precision"] = margin_kw / abs(average)
    return values | {"average_kw": average} | _after_losses(average, record, inputs, rules, run)


def _less_baseline(
    meters: list[Validated], month: Month, peak: PeakHours, inputs: MeteringInputs, rules: Rules, run: Run
) -> tuple[list[Validated], float | None]:
    """The reductions, and their margin where the baseline is made here."""
    if inputs.history:
        baselines, margin_kw = Baselines(inputs, month, peak, rules, run).of(meters)
    elif inputs.baseline:
        baselines, margin_kw = read_load(inputs.baseline, run), None
    else:
        return meters, None
    return adjusted(reductions(meters, baselines, month, run), inputs.adjustments, month, peak, run), margin_kw


def _parasitic_load(sources: list[Source], month: Month, rules: Rules, run: Run) -> Loads:
    meters = validated(read_load(sources, run), month, ValidationInputs(), rules, run)
    kw = np.sum([meter.kw for meter in meters], axis=0)
    if (unknown := month.hours[np.isnan(kw)]).size:
        message = (
            f"Parasitic load is unknown in {counted(len(unknown), 'hour')}, "
            f"so the output of those hours is not used: {times_listed(unknown)}."
        )
        run.report(warning("parasitic_load_gaps", message, rule=f"{losses.RULE}(a)", where="parasitic_load"))
    return kw


def _asset(meter: Validated, record: MonthRecord, run: Run) -> Values:
    """M-MVDR §18.2.1: each asset has its own average, so one meter's gap takes no hour from the others."""
    if not meter.counts:
        return {"id": meter.name, "named": meter.named, "hours": 0, "average_kw": None, "counted": False}
    used = record.used_of(meter)
    hours, total = int(used.sum()), float(meter.kw[used].sum())
    _report_gaps(meter, used, record.month, record.peak, run)
    if hours:
        run.step(
            f"{meter.name}: average in the {record.peak.name}",
            total / hours,
            formula="energy in the usable hours / their number",
            inputs={"kwh": total, "hours": hours},
            unit="kW",
            rule=RULE,
            where=meter.where,
        )
    return {"id": meter.name, "named": meter.named, "hours": hours, "average_kw": total / hours if hours else None}


def _report_gaps(meter: Validated, used: Mask, month: Month, peak: PeakHours, run: Run) -> None:
    def warn(code: str, message: str, rule: str) -> None:
        run.report(warning(code, message, rule=rule, where=meter.where))

    missing, lost = np.isnan(meter.kw) & ~meter.failed, peak.counts & ~used
    if missing.all():
        warn("no_data", f"{meter.name} has no complete hour in {month.name}. Is it the right file?", "M-MVDR §3.1")
    elif missing.any():
        message = f"All hours must be reported, but {meter.name} lacks readings in {int(missing.sum()):,} of them"
        warn("missing_hours", f"{message}: {times_listed(month.hours[missing])}.", "M-MVDR §3.1, §11.2(2)")
    if lost.any():
        share = f"{int(lost.sum())} of the {int(peak.counts.sum())} {peak.name}"
        outcome = "Its average is over the rest." if used.any() else "It has no value."
        warn("unusable_hours", f"{meter.name} has no usable data in {share}. {outcome}", "M-MVDR §12.2(3)")


def _average(assets: list[Values], record: MonthRecord, run: Run) -> float:
    known = [asset["average_kw"] for asset in assets if asset["average_kw"] is not None]
    parasitic = 0.0 if record.parasitic_kw is None else float(record.parasitic_kw[record.used].mean())
    average = math.fsum(known) - parasitic
    run.step(
        "Average Hourly Output or Load Reduction",
        average,
        formula="sum of the meters' averages − average parasitic load",
        inputs={"meters_kw": math.fsum(known), "parasitic_kw": parasitic},
        unit="kW",
        rule=RULE,
    )
    if average < 0:
        message = f"The resource added {-average:,.2f} kW to load. If the meter's sign is reversed, set invert."
        run.report(warning("load_increase", message, rule=RULE, where="meter"))
    return average


def _after_losses(average: float, record: MonthRecord, inputs: MeteringInputs, rules: Rules, run: Run) -> Values:
    supply, exempt = None, 0.0
    if record.facility_kw is not None:
        supply, exempt = _net_supply(average, record, run)
    elif inputs.net_supply_capable and not inputs.load_reporting_waived:
        message = "The facility can supply the grid, but its load is not reported. No avoided losses are added."
        run.report(warning("facility_load_missing", message, rule=f"{losses.RULE}(b)", where="facility_load"))
        exempt = average
    if inputs.load_reporting_waived:
        message = "The ISO waived the reporting of facility load, so no avoided losses are added."
        run.report(note("losses_waived", message, rule=f"{losses.RULE}(b)"))
        exempt = average
    value = losses.with_losses("Performance with avoided losses", average, rules, run, exempt_kw=exempt)
    return {"net_supply_kw": supply, "with_losses_kw": value}


def _net_supply(average: float, record: MonthRecord, run: Run) -> tuple[float, float]:
    """The average net supply; and that together with the output that cannot be shown to have stayed on site."""
    supply, output = record.net_supply_kw[record.used], record.performance_kw[record.used]
    unknown, most = np.isnan(supply), max(average, 0.0)
    supply_kw = min(float(np.nansum(supply)) / len(supply), most)
    run.step(
        "Average net supply",
        supply_kw,
        formula="Σ min(output, what the facility exported) / hours",
        inputs={"net_supply_kwh": float(np.nansum(supply)), "hours": len(supply)},
        unit="kW",
        rule=losses.RULE,
    )
    if unknown.any():
        message = (
            f"Facility load is unknown in {int(unknown.sum())} of the {record.peak.name}, so their output "
            f"earns no avoided losses: {times_listed(record.month.hours[record.used][unknown])}."
        )
        run.report(warning("facility_load_gaps", message, rule=f"{losses.RULE}(b)", where="facility_load"))
    unshown_kw = float(np.maximum(output[unknown], 0.0).sum()) / len(supply)
    return supply_kw, min(supply_kw + unshown_kw, most)
