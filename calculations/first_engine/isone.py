"""ISO New England's plans and monthly reports."""

import math

from calculations.first_engine.sheet import PRECISION_FORMULA, Json, Sheet

_PLAN, _MONTH, _PRECISION = "M-MVDR §2.2(17)", "M-MVDR §8.2(4)", "M-MVDR §7.2, §8.2(1)"
_LOSSES_FORMULA = "reduction + (reduction − the part that earns no losses) × avoided losses"


def plan_value(sheet: Sheet) -> Json:
    values: Json = {}
    for season in ("summer", "winter"):
        total = _summed(sheet, season, f"Expected reduction in the {season}", _PLAN)
        if total is None:
            sheet.say("note", "no_season", f"No calculation gives a {season} value, so it is 0 kW.", _PLAN)
        kw, precision = (max(0.0, total[0]), total[1]) if total else (0.0, None)
        name = f"{season}_net_supply_mw"
        exempt = kw if sheet.resource.get("load_reporting_waived") else _as_kw(sheet.resource.get(name))
        if not exempt >= 0:
            sheet.say("error", "bad_input", f"{name} must be a number, at least 0.", None, f"resource.{name}")
            return {}
        exempt, losses = min(kw, exempt), sheet.parameter("avoided_losses")
        inputs = {"reduction_kw": kw, "without_losses_kw": exempt, "avoided_losses": losses}
        label, gross = f"With avoided losses in the {season}", kw + (kw - exempt) * losses
        sheet.step(label, gross, "kW", _LOSSES_FORMULA, inputs, "M-MVDR §9.2(6)")
        values |= {
            f"{season}_mw": kw / 1000,
            f"{season}_with_losses_mw": gross / 1000,
            f"{season}_precision": precision,
        }
    size, smallest = max(values["summer_mw"], values["winter_mw"]) * 1000, sheet.parameter("smallest_resource_kw")
    if round(size, 6) < smallest:
        message = f"The resource reaches {size:,.1f} kW. It must have at least {smallest:,g} kW within its load zone."
        sheet.say("warning", "resource_too_small", message, "M-MVDR §1.1")
    return values


def _as_kw(mw: str | float | None) -> float:
    try:
        return float(mw or 0) * 1000
    except (TypeError, ValueError):
        return math.nan


def month_value(sheet: Sheet) -> Json:
    if (average := _summed(sheet, "average", "Performance in the month", _MONTH)) is None:
        sheet.say("note", "no_value", "No calculation gives a value for this month.", _MONTH)
        return {"performance_mw": None, "with_losses_mw": None, "net_supply_mw": None, "precision": None}
    for label in (part.get("label", "A calculation") for part in sheet.parts if part.get("average_kw") is None):
        sheet.say("warning", "part_without_value", f"“{label}” has no value for the month, and adds nothing.", _MONTH)
    gross = _summed(sheet, "with_losses", "With avoided losses", _MONTH)
    supply = _summed(sheet, "net_supply", "Net supply", _MONTH)
    return {
        "performance_mw": average[0] / 1000,
        "precision": average[1],
        "with_losses_mw": gross[0] / 1000 if gross else None,
        "net_supply_mw": supply[0] / 1000 if supply else None,
    }


def _summed(sheet: Sheet, name: str, label: str, rule: str) -> tuple[float, float | None] | None:
    if (total := sheet.total(name, label, rule)) is None:
        return None
    kw, precision = total
    if kw < 0:
        sheet.say("warning", "load_increase", f"{label} is negative: {kw:,.2f} kW.", rule)
    if precision is not None:
        sheet.step(f"{label}: relative precision", precision, "", PRECISION_FORMULA, {}, _PRECISION)
        if round(precision, 9) > (standard := sheet.parameter("standard_precision")):
            message = f"{label} has a precision of {precision:.1%}. It must reach {standard:.0%} at 80% confidence."
            sheet.say("warning", "weak_precision", message, _PRECISION)
    return total
