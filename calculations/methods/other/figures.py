"""Figures from a method of the provider's own, which the portal records and cannot redo (Manual 18B §7.5)."""

from typing import Annotated, Literal

from pydantic import StringConstraints

from calculations.calendars.performance_hours import SEASONS
from calculations.findings import note, warning
from calculations.methods.metered.choice import ResourceTypeInputs
from calculations.requests import Fraction, Programme
from calculations.results import Values
from calculations.run import Run

Said = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]


class OtherInputs(ResourceTypeInputs):
    programme: Programme
    name: Said
    justification: Said
    """Why the project needs it, and why it is as good as the option that it stands in for."""
    equivalent_to: Literal["A", "B", "C", "D"] | None = None
    summer_kw: float
    winter_kw: float | None = None
    summer_precision: Fraction | None = None
    winter_precision: Fraction | None = None


def other_method(inputs: OtherInputs, run: Run) -> Values:
    rule = run.rules(inputs.programme).cite("other_method")
    message = (
        f"The figures from “{inputs.name}” are the provider's own and were not recomputed. "
        "They stand or fall with the justification and the workings that are attached."
    )
    run.report(warning("not_recomputed", message, rule=rule))
    inputs.note_hours("the reductions", run)
    if inputs.equivalent_to is None:
        message = "Say which of Options A to D the method is equivalent to."
        run.report(warning("no_equivalent_option", message, rule=rule, where="equivalent_to"))
    grounds = {"equivalent_to": inputs.equivalent_to, "justification": inputs.justification}
    run.step("Method proposed by the provider", inputs.name, inputs=grounds, rule=rule)
    values: Values = {}
    for season in SEASONS:
        kw, precision = getattr(inputs, f"{season}_kw"), getattr(inputs, f"{season}_precision")
        values |= {f"{season}_kw": kw, f"{season}_precision": None if kw is None else precision}
        if kw is None:
            run.report(note("no_season", f"No {season} reduction is given.", where=f"{season}_kw"))
            continue
        stated = {"precision": precision}
        run.step(
            f"Reduction in the {season}", kw, formula="as the provider states it", inputs=stated, unit="kW", rule=rule
        )
        if precision is None:
            message = f"No {season} precision is given, so none is counted against the value."
            run.report(warning("no_precision", message, rule=rule, where=f"{season}_precision"))
    return values | {"recomputed": False}
