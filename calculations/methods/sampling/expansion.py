"""One measured quantity, expanded from the sampled units to their population, with its steps and findings."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from calculations.findings import Finding, InputRefused, error, note, warning
from calculations.methods.sampling.charts import sample_chart
from calculations.methods.sampling.inputs import UNSTRATIFIED, Populations, SamplingInputs, folded
from calculations.methods.sampling.units import places
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.sampling.estimates import Estimate, Stratum, mean_estimate, ratio_estimate
from calculations.sampling.standard import FiniteCorrection, Standard
from calculations.wording import counted, listed

FEW_UNITS = 10
"""Under this, Student's t exceeds the manual's 1.282 by 9% or more."""
CLAIMS_AGREE_WITHIN = 2.0
"""A factor. Beyond it, the likely cause is a unit such as MW for kW, or a total of another population."""


class DesignInputs(SamplingInputs):
    population: Populations
    finite_correction: FiniteCorrection = "rulebook"

    @property
    def stratified(self) -> bool:
        return list(self.population) != [UNSTRATIFIED]

    def required_columns(self, *others: str) -> list[str]:
        return [*others, *(["stratum"] if self.stratified else [])]


@dataclass(frozen=True)
class Quantity:
    name: str
    """What messages call it: `summer reduction`."""
    unit: str
    units: pd.DataFrame
    """A row for each sampled unit: `place`, `stratum`, `zone`, `measured` and, for a ratio, `claimed`."""
    claimed_total: float | None = None


def expand(quantity: Quantity, design: DesignInputs, run: Run) -> Estimate:
    rules = design.rules(run)
    standard = Standard.of(rules, design.finite_correction)
    strata = _strata(quantity, design.population, rules, run)
    if quantity.claimed_total is None:
        estimate = mean_estimate(strata, standard)
    else:
        estimate = ratio_estimate(strata, quantity.claimed_total, standard)
    _show_strata(quantity, estimate, rules, run)
    _show_total(quantity, estimate, rules, run)
    run.report(*_doubts(quantity, estimate, rules))
    if design.finite_correction == "always":
        message = "The finite-population correction is applied to every stratum, not only to the small ones."
        run.report(note("correction_always", message, rule=rules.cite("sample_precision"), where="finite_correction"))
    run.charts.append(sample_chart(quantity.name, quantity.unit, estimate))
    return estimate


def _strata(quantity: Quantity, populations: Mapping[str, int], rules: Rules, run: Run) -> list[Stratum]:
    units = quantity.units
    check_strata_known(units, populations, "population")
    if len(lost := units[units["measured"].isna()]):
        message = (
            f"The {quantity.name} is missing for {counted(len(lost), 'sampled unit')}, which the estimate leaves out. "
            "If any was not installed or has failed, enter 0: leaving it out overstates the total."
        )
        run.report(warning("units_lost", message, rule=rules.cite("sample_selection"), where=places(lost)))
    units = units[units["measured"].notna()]
    is_ratio = quantity.claimed_total is not None
    if is_ratio and len(unclaimed := units[units["claimed"].isna()]):
        message = f"A ratio needs the claimed {quantity.name} of every measured unit."
        raise InputRefused(error("claim_missing", message, where=places(unclaimed)))
    groups = {name: units[units["stratum"].map(folded) == folded(name)] for name in populations}
    return [
        Stratum(
            name,
            populations[name],
            rows["measured"].to_numpy(float),
            rows["claimed"].to_numpy(float) if is_ratio else None,
        )
        for name, rows in groups.items()
    ]


def check_strata_known(units: pd.DataFrame, given: Mapping[str, int], what: str) -> None:
    """Every unit's stratum must have a `population`, or a `size`."""
    strays = units[~units["stratum"].map(folded).isin([folded(name) for name in given])]
    if not len(strays):
        return
    names = listed([repr(name) if name else "(blank)" for name in strays["stratum"].unique()])
    if list(given) == [UNSTRATIFIED]:
        message = f"The units are in strata, so give a {what} for each: {names}."
    else:
        message = f"No {what} is given for the stratum {names}. There is one for {listed([repr(n) for n in given])}."
    raise InputRefused(error("unknown_stratum", message, where=places(strays)))


def _show_strata(quantity: Quantity, estimate: Estimate, rules: Rules, run: Run) -> None:
    for stratum, spread in zip(estimate.strata, estimate.spreads, strict=True):
        claimed = {} if stratum.claimed is None else {"mean_claimed": stratum.claimed.mean()}
        corrected = estimate.standard.corrects(stratum.population)
        run.step(
            f"Mean {quantity.name} in {stratum.title}",
            stratum.measured.mean(),
            inputs={
                "N": stratum.population,
                "n": stratum.size,
                **claimed,
                "s": spread.deviation,
                "corrected": corrected,
            },
            unit=quantity.unit,
            rule=rules.cite("sample_precision"),
        )


def _show_total(quantity: Quantity, estimate: Estimate, rules: Rules, run: Run) -> None:
    rule, unit, label = rules.cite("sample_precision"), quantity.unit, f"Total {quantity.name} of the population"
    error_formula = "√Σ(N² × (1 − n / N) × s² / n), with 1 − n / N only where corrected"
    if estimate.ratio is None:
        run.step(label, estimate.total, formula="Σ N × mean", unit=unit, rule=rule)
    else:
        run.step("Realization ratio", estimate.ratio, formula="Σ N × mean measured / Σ N × mean claimed", rule=rule)
        inputs = {"ratio": estimate.ratio, "claimed_total": quantity.claimed_total}
        run.step(label, estimate.total, formula="ratio × claimed total", inputs=inputs, unit=unit, rule=rule)
        error_formula += ", times claimed total / Σ N × mean claimed; s is that of measured − ratio × claimed"
    run.step("Its standard error", estimate.standard_error, formula=error_formula, unit=unit, rule=rule)
    inputs = {"t": estimate.standard.t_value, "standard_error": estimate.standard_error, "total": estimate.total}
    run.step(
        "Its relative precision",
        estimate.precision,
        share=True,
        formula="t × standard error / total",
        inputs=inputs,
        rule=rule,
    )
    if sizes := estimate.recalibrated_sizes():
        by_stratum = {s.name: size for s, size in zip(estimate.strata, sizes, strict=True) if s.name}
        run.step(
            "Recalibrated sample size",
            sum(sizes),
            formula="the size that meets the standard precision, with the spread as measured",
            inputs={"cv": estimate.cv, **({"strata": by_stratum} if by_stratum else {})},
            rule=rule,
        )


def _doubts(quantity: Quantity, estimate: Estimate, rules: Rules) -> Iterator[Finding]:
    rule, standard = rules.cite("sample_precision"), estimate.standard.precision
    if estimate.precision is None:
        yield note("no_precision", f"The {quantity.name} totals zero, so it has no relative precision.", rule=rule)
    elif estimate.precision > standard:
        message = (
            f"The precision of the {quantity.name} is {estimate.precision:.1%}, weaker than the standard of "
            f"{standard:.0%}. At the spread measured, it takes about {sum(estimate.recalibrated_sizes() or []):,} "
            f"units; {estimate.size:,} were measured."
        )
        yield warning("weak_precision", message, rule=rule)
    sampled = [stratum for stratum in estimate.strata if stratum.size < stratum.population]
    if sampled and (size := sum(stratum.size for stratum in sampled)) < FEW_UNITS:
        message = f"With {size} units sampled, a t value of {estimate.standard.t_value:g} flatters the precision."
        yield note("few_units", message, rule=rule)
    if sampled and estimate.total and all(np.ptp(stratum.residuals(estimate.ratio)) < 1e-12 for stratum in sampled):
        message = f"The {quantity.name} shows no spread at all. Check that these are measurements, not copied claims."
        yield warning("no_spread", message, rule=rule)
    if not 1 / CLAIMS_AGREE_WITHIN <= estimate.scale <= CLAIMS_AGREE_WITHIN:
        message = (
            f"The claimed total of the {quantity.name} is {estimate.scale:,.3g} times what the sample's claims "
            "expand to. Check its unit, the populations, and that the sample was drawn at random."
        )
        yield warning("claims_disagree", message, rule=rules.cite("sample_selection"))
