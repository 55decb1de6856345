"""PJM's efficiency plans and reports."""

from calculations.first_engine.sheet import PRECISION_FORMULA, Json, Sheet

_VALUE, _PRECISION = "Manual 18B §10.1", "Manual 18B §10.3"


def plan_value(sheet: Sheet) -> Json:
    seasons = _seasons(sheet)
    summer_kw, formula = seasons["summer_kw"], "summer reduction / 1,000, at least 0"
    mw = sheet.step("Nominated EE Value", max(0.0, summer_kw / 1000), "MW", formula, {"summer_kw": summer_kw}, _VALUE)
    return _products(sheet, mw, seasons["winter_kw"] / 1000) | seasons


def report_value(sheet: Sheet) -> Json:
    seasons = _seasons(sheet)
    summer_mw, winter_mw = seasons["summer_kw"] / 1000, seasons["winter_kw"] / 1000
    nominated = _reduced(sheet, "Final Nominated EE Value", summer_mw, seasons["summer_precision"] or 0.0)
    if winter_mw < summer_mw:
        label = "Winter reduction after its precision"
        winter_mw = _reduced(sheet, label, winter_mw, seasons["winter_precision"] or 0.0)
    return _products(sheet, nominated, winter_mw) | seasons


def _seasons(sheet: Sheet) -> Json:
    (summer, in_summer), (winter, in_winter) = _season(sheet, "summer"), _season(sheet, "winter")
    return {"summer_kw": summer, "winter_kw": winter, "summer_precision": in_summer, "winter_precision": in_winter}


def _season(sheet: Sheet, season: str) -> tuple[float, float | None]:
    if (total := sheet.total(season, f"Reduction in the {season}", _VALUE)) is None:
        sheet.say("note", "no_season", f"No calculation gives a {season} reduction, so it counts as 0 kW.", _VALUE)
        return 0.0, None
    kw, precision = total
    if kw < 0:
        sheet.say("warning", "load_increase", f"The {season} load rises by {-kw:,.2f} kW.", _VALUE)
    if precision is not None:
        sheet.step(f"Relative precision in the {season}", precision, "", PRECISION_FORMULA, {}, _VALUE)
        if precision > (standard := sheet.parameter("standard_precision")):
            weak = f"The {season} precision is {precision:.1%}, weaker than the standard of {standard:.0%}."
            cost = "In a post-installation report this reduces the final value."
            sheet.say("warning", "weak_precision", f"{weak} {cost}", "Manual 18B §10.1, §10.3")
    return total


def _reduced(sheet: Sheet, label: str, mw: float, achieved: float) -> float:
    standard = sheet.parameter("standard_precision")
    if achieved >= 1 and mw > 0:
        message = f"A precision of {achieved:.0%} leaves no value. Precisions are fractions: 15% is 0.15."
        sheet.say("warning", "no_precision", message, _PRECISION)
    value = max(0.0, mw) * min(1.0, max(0.0, (1 - achieved) / (1 - standard)))
    formula = "estimate × min(1, (1 − achieved precision) / (1 − standard precision)), at least 0"
    inputs = {"estimate_mw": mw, "achieved_precision": achieved, "standard_precision": standard}
    return sheet.step(label, value, "MW", formula, inputs, _PRECISION)


def _products(sheet: Sheet, nominated: float, winter: float) -> Json:
    annual, formula = max(0.0, min(nominated, winter)), "min(Nominated EE Value, winter reduction), at least 0"
    inputs = {"nominated_mw": nominated, "winter_mw": winter}
    sheet.step("Capacity Performance value", annual, "MW", formula, inputs, _VALUE)
    both = {"nominated_mw": nominated, "capacity_performance_mw": annual}
    formula = "Nominated EE Value − Capacity Performance value"
    remainder = sheet.step("Summer-period remainder", nominated - annual, "MW", formula, both, _VALUE)
    return both | {"summer_period_mw": remainder}
