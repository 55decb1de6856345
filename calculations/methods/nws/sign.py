"""Telling when a battery's meter shows charging as positive."""

import math
from collections.abc import Iterable

from calculations.findings import warning
from calculations.methods.nws.output import Output
from calculations.run import Run

_LEAST_HOURS = 7 * 24
"""Over fewer hours, the state of charge can outweigh the losses."""
_ROUND_TRIP = (0.5, 0.98)
"""What a working battery gives back of the energy that it takes."""


def check_sign(output: Output, event_hours: Iterable[int], run: Run) -> None:
    """Judged on the meter alone: an idle battery's parasitic load is no sign of anything."""
    kwh = output.meter.kwh
    discharged = math.fsum(energy for energy in kwh.values() if energy > 0)
    charged = -math.fsum(energy for energy in kwh.values() if energy < 0)
    in_events = math.fsum(kwh.get(hour, 0.0) for hour in event_hours)
    least, most = _ROUND_TRIP
    if in_events < 0:
        evidence = f"takes in {-in_events:,.1f} kWh more than it gives out during events"
    elif len(kwh) >= _LEAST_HOURS and least * discharged < charged < most * discharged:
        evidence = f"gives out {discharged:,.0f} kWh but takes in only {charged:,.0f} kWh"
    else:
        return
    message = (
        f"The meter's sign looks reversed: the battery {evidence}. Discharge must be positive and charging negative. "
        "If the file has it the other way round, have its sign reversed (invert)."
    )
    run.report(warning("sign_reversed", message, where=output.where))
