"""A year's performance hours and deadlines."""

from datetime import date

from calculations.calendars.deadlines import deadline, year_anchors
from calculations.calendars.eastern import eastern_date
from calculations.findings import note, warning
from calculations.methods.metered.choice import HoursChoice
from calculations.requests import Day, Inputs, Moment, Programme
from calculations.results import Values
from calculations.run import Run
from calculations.years import DeliveryYear


class HoursInputs(Inputs):
    programme: Programme
    year: DeliveryYear


class HoursToCount(HoursInputs, HoursChoice):
    pass


def hours(inputs: HoursToCount, run: Run) -> Values:
    rules = run.rules(inputs.programme, inputs.year)
    if inputs.resource_type == "seasonal_peak":
        from calculations.methods.metered.hours import PerformanceHours  # It loads the file readers, which is slow.

        return PerformanceHours(inputs, rules, run).count_in(inputs.year)
    values = {}
    for name in ("summer_hours", "winter_hours"):
        season = rules[name]
        days, hours_a_day = len(season.days_in(inputs.year)), len(season.clock_hours)
        values[name] = days * hours_a_day
        run.step(
            f"{rules.book.parameters[name].label}: {season.describe()}",
            values[name],
            formula="days × hours a day",
            inputs={"days": days, "hours_a_day": hours_a_day},
            unit="hours",
            rule=rules.source(name),
        )
    return values


class DeadlinesInputs(HoursInputs):
    auction_opens: Day
    received: Moment | None = None


def deadlines(inputs: DeadlinesInputs, run: Run) -> Values:
    rules = run.rules(inputs.programme, inputs.year)
    anchors: dict[str, date] = {"auction_opens": inputs.auction_opens, **year_anchors(inputs.year)}
    if inputs.received:
        anchors["received"] = eastern_date(inputs.received)
    if inputs.auction_opens > inputs.year.end:
        message = f"The auction opens after {inputs.year} has ended. Check the year and the date."
        run.report(warning("auction_after_year", message, where="auction_opens"))
    values: Values = {}
    for name, clock in rules.book.deadlines.items():
        if clock.anchor not in (*anchors, "received"):
            continue  # It counts from a later event, such as an audit, and not from the auction or the year.
        due = deadline(name, rules, anchors)
        values[name] = due and due.day
        if due:
            counted_from = {clock.anchor: anchors[clock.anchor]}
            run.step(due.label, due.day, formula=due.reckoning, inputs=counted_from, rule=due.rule)
        else:
            message = f"{name} counts from {clock.anchor}, which the request does not give."
            run.report(note("no_anchor", message, rule=clock.rule))
    return values
