"""From the reductions that an audit found to the values that it confirms (Manual 18B §6.1)."""

from typing import Annotated

from pydantic import AfterValidator, ValidationError

from calculations.calendars.performance_hours import SEASONS
from calculations.findings import InputRefused, error, note, warning
from calculations.methods import load_method, method_names
from calculations.requests import Inputs, NonNegative, Programme
from calculations.results import Values
from calculations.run import Run
from calculations.valuation import ValuationInputs
from calculations.years import DeliveryYear


def _values_resources(method: str) -> str:
    if method not in method_names() or not issubclass(load_method(method).inputs, ValuationInputs):
        raise ValueError(f"{method!r} is not a method that values a resource")
    return method


class Valuing(Inputs):
    programme: Programme
    year: DeliveryYear
    valuation: Annotated[str, AfterValidator(_values_resources)]
    """The method that valued the resource when it was approved."""
    details: Values = {}
    """That method's `resource`."""
    approved: dict[str, float]


def confirmed_values(inputs: Valuing, found: Values, other_parts: list[Values], run: Run) -> Values:
    """`found` has each season's kW and precision."""
    rules = run.rules(inputs.programme, inputs.year)
    part = {"label": "Found by the audit"}
    for season in SEASONS:
        precision, standard = found[f"{season}_precision"], rules["standard_precision"]
        part |= {f"{season}_kw": found[f"{season}_kw"]}
        if rules["audit_precision_reduces"]:
            part |= {f"{season}_precision": precision}
        if precision is not None and precision > standard:
            message = f"The audit's {season} precision is {precision:.1%}, weaker than the standard of {standard:.0%}."
            run.report(warning("weak_audit_precision", message, rule=rules.source("standard_precision")))
    values = _valued(inputs, [part, *other_parts], run)
    confirmed = {key: values.get(key) for key in inputs.approved}
    if unknown := [key for key, value in confirmed.items() if not isinstance(value, int | float)]:
        raise InputRefused(error("bad_input", f"{inputs.valuation} gives no {unknown[0]}.", where="approved"))
    if rules["audit_can_raise"]:
        return confirmed
    rule = rules.source("audit_can_raise")
    capped = {key: min(values[key], approved) for key, approved in inputs.approved.items()}
    run.step("Confirmed values", capped, formula="each the lesser of found and approved", inputs=confirmed, rule=rule)
    if any(round(values[key] - capped[key], 3) for key in capped):
        run.report(note("above_approved", "The audit found more than was approved, and confirms no more.", rule=rule))
    return capped


def _valued(inputs: Valuing, parts: list[Values], run: Run) -> Values:
    method = load_method(inputs.valuation)
    request = {"programme": inputs.programme, "year": inputs.year, "parts": parts, "resource": inputs.details}
    try:
        return method.function(method.inputs.model_validate(request), run)
    except ValidationError as faults:
        raise InputRefused(error("bad_input", f"{faults.errors()[0]['msg']}.", where="details")) from None


class StatedInputs(Valuing):
    summer_kw: float
    winter_kw: float
    summer_precision: NonNegative | None = None
    winter_precision: NonNegative | None = None


def stated(inputs: StatedInputs, run: Run) -> Values:
    """For a state's audit, or one that used no sample of measures: its report gives the whole resource's reductions."""
    found = inputs.model_dump(include={f"{season}_{name}" for season in SEASONS for name in ("kw", "precision")})
    run.report(note("not_recomputed", "The reductions are taken from the audit's report, and were not recomputed."))
    return found | {"confirmed": confirmed_values(inputs, found, [], run)}
