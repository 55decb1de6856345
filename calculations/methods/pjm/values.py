"""The Nominated EE Value, the Capacity Performance value and the summer-period remainder."""

from calculations.findings import note, warning
from calculations.requests import Inputs, NonNegative
from calculations.results import Values
from calculations.run import Run
from calculations.valuation import Estimate, ValuationInputs, combined


def reduced_for_precision(estimate_mw: float, achieved: float, standard: float) -> float:
    """Manual 18B §10.3: missing the standard costs value; beating it earns none."""
    return max(0.0, estimate_mw) * min(1.0, max(0.0, (1 - achieved) / (1 - standard)))


class FinalValueInputs(Inputs):
    summer_mw: float
    winter_mw: float
    summer_precision: NonNegative
    winter_precision: NonNegative


def final_value(inputs: FinalValueInputs, run: Run) -> Values:
    return _final(inputs, run.rules("pjm-ee")["standard_precision"], run)


def _final(estimates: FinalValueInputs, standard: float, run: Run) -> Values:
    def reduced(label: str, estimate_mw: float, achieved: float) -> float:
        value = reduced_for_precision(estimate_mw, achieved, standard)
        if achieved >= 1 and estimate_mw > 0:
            message = f"A precision of {achieved:.0%} leaves no value. Precisions are fractions: 15% is 0.15."
            run.report(warning("no_precision", message, rule="Manual 18B §10.3"))
        run.step(
            label,
            value,
            formula="estimate × min(1, (1 − achieved precision) / (1 − standard precision)), at least 0",
            inputs={"estimate_mw": estimate_mw, "achieved_precision": achieved, "standard_precision": standard},
            unit="MW",
            rule="Manual 18B §10.3",
        )
        return value

    nominated = reduced("Final Nominated EE Value", estimates.summer_mw, estimates.summer_precision)
    if estimates.winter_mw >= estimates.summer_mw:
        return _products(nominated, estimates.winter_mw, run)
    winter = reduced("Winter reduction after its precision", estimates.winter_mw, estimates.winter_precision)
    return _products(nominated, winter, run)


def _products(nominated_mw: float, winter_mw: float, run: Run) -> Values:
    """Manual 18B §10.1: what the winter also delivers is annual; the rest may be offered for the summer period."""
    annual = max(0.0, min(nominated_mw, winter_mw))
    run.step(
        "Capacity Performance value",
        annual,
        formula="min(Nominated EE Value, winter reduction), at least 0",
        inputs={"nominated_mw": nominated_mw, "winter_mw": winter_mw},
        unit="MW",
        rule="Manual 18B §10.1",
    )
    run.step(
        "Summer-period remainder",
        nominated_mw - annual,
        formula="Nominated EE Value − Capacity Performance value",
        inputs={"nominated_mw": nominated_mw, "capacity_performance_mw": annual},
        unit="MW",
        rule="Manual 18B §10.1",
    )
    return {"nominated_mw": nominated_mw, "capacity_performance_mw": annual, "summer_period_mw": nominated_mw - annual}


def plan_value(inputs: ValuationInputs, run: Run) -> Values:
    """A resource's values in a plan, where weak precision is a finding and reduces nothing."""
    summer, winter = _estimates(inputs, run)
    nominated = max(0.0, summer.kw / 1000)
    run.step(
        "Nominated EE Value",
        nominated,
        formula="summer reduction / 1,000, at least 0",
        inputs={"summer_kw": summer.kw},
        unit="MW",
        rule="Manual 18B §10.1",
    )
    return _products(nominated, winter.kw / 1000, run) | _seasons(summer, winter)


def report_value(inputs: ValuationInputs, run: Run) -> Values:
    """A resource's final values in a post-installation report."""
    summer, winter = _estimates(inputs, run)
    estimates = FinalValueInputs(
        summer_mw=summer.kw / 1000,
        winter_mw=winter.kw / 1000,
        summer_precision=summer.precision or 0.0,
        winter_precision=winter.precision or 0.0,
    )
    standard = run.rules(inputs.programme, inputs.year)["standard_precision"]
    return _final(estimates, standard, run) | _seasons(summer, winter)


def _seasons(summer: Estimate, winter: Estimate) -> Values:
    return {
        "summer_kw": summer.kw,
        "winter_kw": winter.kw,
        "summer_precision": summer.precision,
        "winter_precision": winter.precision,
    }


def _estimates(inputs: ValuationInputs, run: Run) -> tuple[Estimate, Estimate]:
    return _estimate(inputs, "summer", run), _estimate(inputs, "winter", run)


def _estimate(inputs: ValuationInputs, season: str, run: Run) -> Estimate:
    rule = "Manual 18B §10.1"
    estimate = combined(inputs.parts, season)
    if estimate is None:
        run.report(note("no_season", f"No calculation gives a {season} reduction, so it counts as 0 kW.", rule=rule))
        return Estimate(0.0, None)
    shares = {f"{n}. {part.get('label', 'Part')}": part.get(f"{season}_kw") for n, part in enumerate(inputs.parts, 1)}
    run.step(f"Reduction in the {season}", estimate.kw, formula="sum of the parts", inputs=shares, unit="kW", rule=rule)
    if estimate.kw < 0:
        run.report(warning("load_increase", f"The {season} load rises by {-estimate.kw:,.2f} kW.", rule=rule))
    if estimate.precision is not None:
        formula = "√Σ(part × its precision)² / sum of the parts"
        run.step(f"Relative precision in the {season}", estimate.precision, share=True, formula=formula, rule=rule)
        standard = run.rules(inputs.programme, inputs.year)["standard_precision"]
        if estimate.precision > standard:
            message = (
                f"The {season} precision is {estimate.precision:.1%}, weaker than the standard of {standard:.0%}. "
                "In a post-installation report this reduces the final value."
            )
            run.report(warning("weak_precision", message, rule="Manual 18B §10.1, §10.3"))
    return estimate
