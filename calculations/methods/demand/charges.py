"""A resource's registered UCAP against its commitments on each day, and an estimate of its charges.

Schedule 6 §C and §E leave both charges to Attachment DD of the tariff, so every rate here is an unconfirmed parameter.
"""

import math
from collections.abc import Iterator
from datetime import date, timedelta
from itertools import groupby

from calculations.charts.spec import Plot, Trace
from calculations.findings import note, warning
from calculations.methods.demand.fields import PROGRAMME, Zone
from calculations.methods.demand.registrations import period_of
from calculations.methods.market.positions import Commitment, Position, position
from calculations.methods.market.ucap import ucap_factor
from calculations.requests import Day, Inputs, NonNegative
from calculations.results import Values
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.wording import counted, long_date
from calculations.years import DeliveryYear

DEFICIENCY, NON_PERFORMANCE = "RAA Schedule 6 §C", "RAA Schedule 6 §E, §K"


class DailyValue(Inputs):
    """A resource's daily Nominated Value (§J), as installed capacity. Those that hold on one day add up."""

    summer_mw: float
    non_summer_mw: float
    first_day: Day | None = None
    last_day: Day | None = None

    def on(self, day: date) -> float:
        if not (self.first_day or day) <= day <= (self.last_day or day):
            return 0.0
        return self.summer_mw if period_of(day.month) == "summer" else self.non_summer_mw


class ChargesInputs(Inputs):
    year: DeliveryYear
    zone: Zone
    commitments: list[Commitment]
    registered: list[DailyValue] = []
    shortfall_mwh: NonNegative = 0.0
    """Its share of the net shortfalls in the year's events."""
    frr: bool = False


def charges(inputs: ChargesInputs, run: Run) -> Values:
    rules = run.rules(PROGRAMME, inputs.year)
    factor = ucap_factor(rules, inputs.year, frr=inputs.frr)
    spans = [_span(days, each, run) for days, each in _positions(inputs, factor, rules)]
    deficiency = _total([each["charge"] for each in spans])
    rate, non_performance = _non_performance(inputs, rules, run)
    if short := sum(each["days"] for each in spans if each["shortfall_mw"]):
        message = f"On {counted(short, 'day')} the resource has registered less than it has committed."
        run.report(warning("shortfall", message, rule=DEFICIENCY))
    if deficiency is None:
        message = "There is no estimate of the deficiency charge: under an FRR plan it depends on the whole plan."
        run.report(note("no_charge", message, rule=DEFICIENCY))
    if deficiency or non_performance:
        message = "The charges are estimates. The tariff sets them, and the rates used here are unconfirmed."
        run.report(note("estimated_charge", message, rule=NON_PERFORMANCE))
    run.charts.append(_chart(spans))
    return {
        "ucap_factor": factor,
        "spans": spans,
        "days_short": short,
        "revenue": _total([each["revenue"] for each in spans]),
        "deficiency_charge": deficiency,
        "shortfall_mwh": inputs.shortfall_mwh,
        "non_performance_rate": rate,
        "non_performance_charge": non_performance,
        "charge": _total([deficiency, non_performance]),
    }


def _positions(inputs: ChargesInputs, factor: float, rules: Rules) -> Iterator[tuple[list[date], Position]]:
    """Each run of days that are alike."""
    year = inputs.year

    def standing(day: date) -> tuple[bool, float]:
        return period_of(day.month) == "summer", max(0.0, math.fsum(each.on(day) for each in inputs.registered))

    days = (year.start + timedelta(days=after) for after in range((year.end - year.start).days + 1))
    for (summer, icap_mw), alike in groupby(days, standing):
        held = position(
            "summer" if summer else "non_summer", year, inputs.commitments, rules, icap_mw=icap_mw, ucap_factor=factor
        )
        yield list(alike), held


def _span(days: list[date], held: Position, run: Run) -> Values:
    unpriced = held.committed_mw > 0 and held.price is None
    charge = held.shortfall_mw * (held.deficiency_rate or 0.0) * len(days)
    if charge:
        run.step(
            f"Deficiency charge from {long_date(days[0])} to {long_date(days[-1])}",
            charge,
            formula="(committed − registered UCAP) × (MW-weighted price + max(share × price, floor)) × days",
            inputs={"committed_mw": held.committed_mw, "ucap_mw": held.ucap_mw, "price": held.price, "days": len(days)},
            unit="$",
            rule=DEFICIENCY,
        )
    return {
        "first_day": days[0],
        "last_day": days[-1],
        "days": len(days),
        "registered_mw": held.ucap_mw,
        "committed_mw": held.committed_mw,
        "shortfall_mw": held.shortfall_mw,
        "deficiency_rate": held.deficiency_rate,
        "revenue": None if unpriced else held.committed_mw * (held.price or 0.0) * len(days),
        "charge": None if unpriced and held.shortfall_mw else charge,
    }


def _non_performance(inputs: ChargesInputs, rules: Rules, run: Run) -> tuple[float | None, float | None]:
    """The rate, and the charge. A resource that has committed nothing is charged nothing."""
    rate, limit = (_for_zone(name, inputs.zone, rules) for name in ("non_performance_rates", "non_performance_limits"))
    committed_mw = math.fsum(each.ucap_mw for each in inputs.commitments)
    if not (inputs.shortfall_mwh and committed_mw):
        return rate, 0.0
    if rate is None:
        message = f"The operator has entered no non-performance rate for {inputs.zone}, so that charge is not known."
        run.report(warning("no_rate", message, rule=NON_PERFORMANCE, where="non_performance_rates"))
        return None, None
    charge = min(inputs.shortfall_mwh * rate, math.inf if limit is None else limit * committed_mw)
    run.step(
        "Non-performance charge",
        charge,
        formula="shortfall × rate, and at most the yearly limit × the UCAP committed",
        inputs={"shortfall_mwh": inputs.shortfall_mwh, "rate": rate, "limit": limit, "committed_mw": committed_mw},
        unit="$",
        rule=NON_PERFORMANCE,
    )
    return rate, charge


def _for_zone(name: str, zone: str, rules: Rules) -> float | None:
    """The zone's own figure, or that of the smallest area that holds it."""
    figures = {rules.book.zone_named(key) or key.strip().upper(): figure for key, figure in rules[name].items()}
    return next((float(figures[key]) for key in rules.book.enclosing(zone) if key in figures), None)


def _total(amounts: list[float | None]) -> float | None:
    return None if None in amounts else math.fsum(filter(None, amounts))


def _chart(spans: list[Values]) -> Plot:
    days = [str(each["first_day"]) for each in spans] + [str(spans[-1]["last_day"])]
    return Plot(
        title="Registered and committed, by day",
        description="A day on which less is registered than committed has a deficiency.",
        x_label="Day",
        y_label="UCAP (MW)",
        x_scale="time",
        from_zero=True,
        traces=[
            Trace(label=label, mark="step", x=[*days], y=[round(each[key], 3) for each in (*spans, spans[-1])])
            for label, key in (("Registered", "registered_mw"), ("Committed", "committed_mw"))
        ],
    )
