"""The Performance Payment. Each line is rounded to the cent, so that a statement adds up."""

from decimal import ROUND_HALF_UP, Context, Decimal

from calculations.findings import note, warning
from calculations.methods.nws import sections
from calculations.results import Values
from calculations.run import Run

_RULE = sections.RESTRICTED_DAYS
_WIDE = Context(prec=400)


def exact(figure: float) -> Decimal:
    """The figure without a float's noise, which could tip half a cent the wrong way."""
    return Decimal(f"{figure:.13g}")


def to_cents(dollars: Decimal) -> Decimal:
    return dollars.quantize(Decimal("0.01"), ROUND_HALF_UP, _WIDE) + 0


def restricted_deduction(charged_kwh: float, rate: Decimal, run: Run) -> Decimal:
    deduction = to_cents(exact(charged_kwh) * rate)
    run.step(
        "Restricted Charging Deduction",
        deduction,
        formula="kWh charged in the overload period of restricted days × deduction rate",
        inputs={"charged_kwh": charged_kwh, "deduction_per_kwh": rate},
        unit="$",
        rule=_RULE,
    )
    return deduction


def payment(
    incentive_per_kw: Decimal, guaranty_kw: float, factor: float | None, share: float, deduction: Decimal, run: Run
) -> Values:
    if factor is None:
        message = "No event counts, so the season has no performance factor and no payment is computed."
        run.report(note("no_events", message, rule=sections.STORAGE_EVENT))
        return dict.fromkeys(["earned", "payment", "payment_cents", "owed"])
    earned = to_cents(incentive_per_kw * exact(guaranty_kw) * exact(factor) * exact(share))
    terms = {"incentive_per_kw": incentive_per_kw, "guaranty_kw": guaranty_kw, "season_factor": factor, "share": share}
    formula = "incentive × guaranty × season factor × the season's share"
    run.step("Incentive earned", earned, formula=formula, inputs=terms, unit="$", rule=_RULE)
    net = earned - deduction
    run.step(
        "Performance Payment" + (", owed by the participant" if net < 0 else ""),
        net,
        formula="incentive earned − Restricted Charging Deduction",
        inputs={"earned": earned, "restricted_deduction": deduction},
        unit="$",
        rule=_RULE,
    )
    if net < 0:
        message = f"The payment is negative: ${-net:,} is owed by the participant, to be settled under its agreement."
        run.report(warning("payment_owed", message, rule=_RULE))
    return {"earned": earned, "payment": net, "payment_cents": int(net * 100), "owed": max(Decimal(0), -net)}
