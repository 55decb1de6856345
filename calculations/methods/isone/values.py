"""From a resource's calculations to the MW that it claims, in a plan and in a month."""

import math

from calculations.calendars.performance_hours import SEASONS
from calculations.findings import InputRefused, error, note, warning
from calculations.methods.isone.losses import with_losses
from calculations.results import Values
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.valuation import Estimate, ValuationInputs, combined

PLAN_RULE = "M-MVDR §2.2(17)"
MONTH_RULE = "M-MVDR §8.2(4)"


def plan_value(inputs: ValuationInputs, run: Run) -> Values:
    """The expected demand reduction value in each season, at the retail delivery point and with avoided losses."""
    rules = run.rules(inputs.programme, inputs.year)
    values: Values = {}
    for season in SEASONS:
        estimate = _summed(inputs.parts, season, f"Expected reduction in the {season}", PLAN_RULE, rules, run)
        if estimate is None:
            run.report(note("no_season", f"No calculation gives a {season} value, so it is 0 kW.", rule=PLAN_RULE))
        kw = max(0.0, estimate.kw) if estimate else 0.0
        exempt = kw if inputs.resource.get("load_reporting_waived") else min(kw, _net_supply_kw(inputs, season))
        gross = with_losses(f"With avoided losses in the {season}", kw, rules, run, exempt_kw=exempt)
        values |= {
            f"{season}_mw": kw / 1000,
            f"{season}_with_losses_mw": gross / 1000,
            f"{season}_precision": estimate.precision if estimate else None,
        }
    _check_size(max(values[f"{season}_mw"] for season in SEASONS) * 1000, rules, run)
    return values


def _net_supply_kw(inputs: ValuationInputs, season: str) -> float:
    name = f"{season}_net_supply_mw"
    try:
        mw = float(inputs.resource.get(name) or 0)
    except (TypeError, ValueError):
        mw = math.nan
    if not mw >= 0:
        raise InputRefused(error("bad_input", f"{name} must be a number, at least 0.", where=f"resource.{name}"))
    return mw * 1000


def _check_size(kw: float, rules: Rules, run: Run) -> None:
    if round(kw, 6) < (smallest := rules["smallest_resource_kw"]):
        message = f"The resource reaches {kw:,.1f} kW. It must have at least {smallest:,g} kW within its load zone."
        run.report(warning("resource_too_small", message, rule=rules.source("smallest_resource_kw")))


def month_value(inputs: ValuationInputs, run: Run) -> Values:
    """A month's performance: the sum over the resource's assets. Every value is None if none of them has one."""
    rules = run.rules(inputs.programme, inputs.year)
    average = _summed(inputs.parts, "average", "Performance in the month", MONTH_RULE, rules, run)
    if average is None:
        run.report(note("no_value", "No calculation gives a value for this month.", rule=MONTH_RULE))
        return dict.fromkeys(("performance_mw", "with_losses_mw", "net_supply_mw", "precision"))
    for part in inputs.parts:
        if part.get("average_kw") is None:
            message = f"“{part.get('label', 'A calculation')}” has no value for the month, and adds nothing."
            run.report(warning("part_without_value", message, rule=MONTH_RULE))
    values: Values = {"performance_mw": average.kw / 1000, "precision": average.precision}
    for name, label in (("with_losses", "With avoided losses"), ("net_supply", "Net supply")):
        total = _summed(inputs.parts, name, label, MONTH_RULE, rules, run)
        values[f"{name}_mw"] = total.kw / 1000 if total else None
    return values


def _summed(parts: list[Values], name: str, label: str, rule: str, rules: Rules, run: Run) -> Estimate | None:
    shares = {f"{n}. {part.get('label', 'Part')}": part.get(f"{name}_kw") for n, part in enumerate(parts, start=1)}
    for value in (*shares.values(), *(part.get(f"{name}_precision") for part in parts)):
        if not isinstance(value, int | float | None):
            raise InputRefused(error("bad_input", f"{value!r} is not a number.", where="parts"))
    if estimate := combined(parts, name):
        run.step(label, estimate.kw, formula="sum of the parts", inputs=shares, unit="kW", rule=rule)
        if estimate.kw < 0:
            run.report(warning("load_increase", f"{label} is negative: {estimate.kw:,.2f} kW.", rule=rule))
        if estimate.precision is not None:
            _check_precision(label, estimate.precision, rules, run)
    return estimate


def _check_precision(label: str, precision: float, rules: Rules, run: Run) -> None:
    """M-MVDR §8.2(4) lets the sum meet the standard where a part does not. The manual has no reduction for a miss."""
    standard, rule = rules["standard_precision"], rules.source("standard_precision")
    formula = "√Σ(part × its precision)² / sum of the parts"
    run.step(f"{label}: relative precision", precision, formula=formula, rule=rule)
    if round(precision, 9) > standard:
        message = f"{label} has a precision of {precision:.1%}. It must reach {standard:.0%} at 80% confidence."
        run.report(warning("weak_precision", message, rule=rule))
