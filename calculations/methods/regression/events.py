"""The record of exclusions and adjustments: each with its reason, and what they do to the saving."""

import math

from calculations.calendars.performance_hours import SEASONS
from calculations.findings import note, warning
from calculations.methods.regression.inputs import Adjustment, Exclusion, RegressionInputs
from calculations.methods.regression.summaries import Summary
from calculations.results import Values
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.wording import counted, long_date


def record_events(summaries: list[Summary], inputs: RegressionInputs, values: Values, rules: Rules, run: Run) -> Values:
    """Returns the savings as they would be without the events."""
    rule = rules.cite("regression")
    for place, event in inputs.events.items():
        hours = sum(summary.event_hours.get(place, 0) for summary in summaries)
        label = "Hours adjusted" if isinstance(event, Adjustment) else "Hours excluded"
        run.step(label, hours, inputs=event.model_dump(exclude_none=True), rule=rule, where=place)
        if hours:
            message = f"{_described(event)}, {counted(hours, 'hour')} in all. The reason given: {event.reason}"
            run.report(note("non_routine_event", message, rule=rule, where=place))
        else:
            message = f"{_described(event)}, but the data have no hour in those days."
            run.report(warning("event_without_hours", message, rule=rule, where=place))
    return {f"{name}_unadjusted_kw": _unadjusted(name, summaries, values[f"{name}_kw"], rule, run) for name in SEASONS}


def _described(event: Exclusion) -> str:
    done = f"Adjusted for {event.kw:+,g} kW of other load" if isinstance(event, Adjustment) else "Excluded"
    meter = f" at meter {event.meter}" if event.meter else ""
    return f"{done}{meter} from {long_date(event.first_day)} to {long_date(event.last_day)}"


def _unadjusted(name: str, summaries: list[Summary], kw: float | None, rule: str | None, run: Run) -> float | None:
    savings = [summary.unadjusted_kw[name] for summary in summaries if name in summary.unadjusted_kw]
    if not savings:
        return None
    unadjusted = math.fsum(savings)
    run.step(f"Saving in the {name} with no exclusion or adjustment", unadjusted, unit="kW", rule=rule)
    if kw is not None and kw - unadjusted > max(0.01 * abs(kw), 0.005):
        message = (
            f"The exclusions and adjustments raise the {name} saving from {unadjusted:,.2f} to {kw:,.2f} kW. "
            "They are the provider's own figures, and the precision does not allow for any error in them."
        )
        run.report(warning("events_raise_saving", message, rule=rule))
    return unadjusted
