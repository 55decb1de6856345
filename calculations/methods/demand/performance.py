"""Measuring one registration in each hour of an event (Schedule 6 §K)."""

import math
from dataclasses import dataclass

from calculations.calendars.eastern import HOUR
from calculations.calendars.windows import hour_name, hour_on, on_the_clock
from calculations.findings import InputRefused, error, note, warning
from calculations.methods.demand.baseline import BaselineInputs, Comparison, our_comparison
from calculations.methods.demand.fields import Name
from calculations.methods.demand.loads import COMPLIANCE, Event, Load
from calculations.methods.demand.products import Obligations, ProductInputs
from calculations.methods.demand.reductions import Hour, Performance
from calculations.methods.demand.registrations import Registration, Terms, period_of, summer_terms, winter_terms
from calculations.readers.sources import Sources
from calculations.requests import Factor
from calculations.results import Values
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.wording import listed, long_date


class PerformanceInputs(BaselineInputs, ProductInputs):
    comparison: Sources | None = None
    """The provider's own comparison load. Without one, a Guaranteed Load Drop gets the portal's."""
    winter_weather_factor: Factor | None = None
    one_minute_data: bool = False
    """True where the operator has approved measuring a part hour over its dispatched minutes."""
    customers_without_data: list[Name] = []
    """By their meters, those customers of a registration whose load cannot be had. They get no credit."""


Measured = tuple[list[Hour], Values | None]
"""The hours before any commitment is set against them, and the portal's comparison load where it was used."""


@dataclass(frozen=True)
class Assessor:
    """Measures registrations under one request's options."""

    inputs: PerformanceInputs
    rules: Rules
    run: Run
    obligations: Obligations | None = None
    """Without them, a registration is its resource's only one."""

    def assess(self, registration: Registration, event: Event, load: Load | None, own: Load | None) -> Performance:
        """`own` is the provider's comparison load. Without `load`, the registration reduced nothing."""
        inputs, rules = self.inputs, self.rules
        obligations = self.obligations or Obligations(
            [registration], lambda _: inputs.product, inputs.winter_weather_factor, rules, self.run
        )
        measure = self._by_customer if registration.customers and load else self._measured
        measured, baseline = measure(registration, event, load, own)
        hourly = obligations.product_of(registration.resource).hourly
        hours = [
            self._held_to(hour, obligations.owed_kw(registration, period_of(on_the_clock(hour.start).month)), hourly)
            for hour in measured
        ]
        return Performance(registration, hours, hourly, baseline)

    def _held_to(self, hour: Hour, owed_kw: float, hourly: bool) -> Hour:
        """§K: a part hour read off a whole hour's load has its reduction profiled, or else its commitment prorated."""
        if hour.minutes == 60 or self.inputs.one_minute_data:
            return hour._replace(commitment_kw=owed_kw)
        if not hourly:
            return hour._replace(commitment_kw=owed_kw * hour.minutes / 60)
        most_kw = hour.terms.peak_kw if self.rules["peak_caps_profiling"] else math.inf
        return hour._replace(commitment_kw=owed_kw, profiling=60 / hour.minutes, most_kw=most_kw)

    def _measured(self, registration: Registration, event: Event, load: Load | None, own: Load | None) -> Measured:
        hours, subject = event.compliance_hours(self.rules), f"Registration {registration.id}"
        metered = self._metered(subject, event, hours, load) if load else {}
        compared, baseline = {}, None
        if load and hours and registration.type == "gld":
            self._check_whole_days(subject, event, {"metered": load, "comparison": own})
            if own:
                kw = {hour: own.kw.get(hour) for hour in hours}
                compared = _complete(f"{subject} has no comparison load", kw, own)
            else:
                compared, baseline = self._our_comparison(subject, load, hours)
        return [
            Hour(
                hour, event.minutes_in(hour), self._terms(registration, hour), metered.get(hour), compared.get(hour), 0
            )
            for hour in hours
        ], baseline

    def _by_customer(self, registration: Registration, event: Event, load: Load | None, own: Load | None) -> Measured:
        """§K checks each customer alone. One for the summer period only has no part in a winter event."""
        hours, _ = self._measured(registration, event, None, None)
        in_winter = any(period_of(on_the_clock(hour.start).month) == "winter" for hour in hours)
        measured = []
        for customer, meter in zip(registration.by_customer(), registration.meters, strict=True):
            if in_winter and customer.winter_kw is None:
                continue
            if meter in self.inputs.customers_without_data:
                message = f"Registration {customer.id} is filed without load data and gets no credit."
                self.run.report(warning("no_data", message, rule=COMPLIANCE))
                measured.append(self._measured(customer, event, None, None))
                continue
            if not (its_load := load and load.of_meters([meter])):
                message = f"The meter data has no meter named {meter}, for registration {customer.id}."
                raise InputRefused(error("no_load", message, rule=COMPLIANCE, where="meter"))
            measured.append(self._measured(customer, event, its_load, own and own.of_meters([meter])))
        fits = [baseline["fit"] for _, baseline in measured if baseline]
        summed = [_summed(hour, tuple(each[at] for each, _ in measured)) for at, hour in enumerate(hours)]
        return summed, {"fit": False if False in fits else None if None in fits else True} if fits else None

    def _check_whole_days(self, subject: str, event: Event, loads: dict[str, Load | None]) -> None:
        for day in event.days:
            owed = range(hour_on(day, 0), hour_on(day, 24), HOUR)
            for name, load in loads.items():
                if load and (given := sum(hour in load.kw for hour in owed)) < len(owed):
                    message = (
                        f"{subject} has its {name} load for {given} of the {len(owed)} hours of {long_date(day)}. "
                        "A Guaranteed Load Drop owes it for all hours of the event's day."
                    )
                    self.run.report(warning("whole_day_owed", message, rule=f"{COMPLIANCE}(ii)", where=load.where))

    def _our_comparison(self, subject: str, load: Load, hours: list[int]) -> Comparison:
        """Adjusted before the event as declared: a registration with longer notice is already winding down later."""
        return our_comparison(load, self.inputs.event, self.inputs.event_days, self.rules, self.run, subject, hours)

    def _metered(self, subject: str, event: Event, hours: list[int], load: Load) -> dict[int, float]:
        kw = {hour: load.kw.get(hour) for hour in hours}
        if self.inputs.one_minute_data:
            if any(series.interval_minutes != 1 for series in load.meters):
                message = f"{subject} needs one-minute readings from every meter, since one_minute_data is set."
                raise InputRefused(error("not_one_minute", message, rule=COMPLIANCE, where=load.where))
            kw |= {hour: load.kw_while_dispatched(hour, event) for hour in hours if event.minutes_in(hour) < 60}
        if exporting := [hour_name(hour) for hour in hours if load.exports_in(hour)]:
            message = f"{subject} exports in the hours from {listed(exporting)}. Load below zero counts as zero."
            self.run.report(note("export", message, rule=COMPLIANCE, where=load.where))
        return _complete(f"{subject} has no complete metered load", kw, load)

    def _terms(self, registration: Registration, hour: int) -> Terms:
        if period_of(on_the_clock(hour).month) == "summer":
            return summer_terms(registration)
        if terms := winter_terms(registration, self.inputs.winter_weather_factor, self.rules):
            return terms
        message = (
            f"Registration {registration.id} has no winter peak load, which an event from November to April needs."
        )
        raise InputRefused(error("no_winter_values", message, rule=COMPLIANCE))


def _summed(hour: Hour, customers: tuple[Hour, ...]) -> Hour:
    compared = [each.comparison_kw for each in customers if each.comparison_kw is not None]
    load_kw = math.fsum(each.load_kw or 0.0 for each in customers)
    return hour._replace(load_kw=load_kw, comparison_kw=math.fsum(compared) if compared else None, customers=customers)


def _complete(lack: str, kw: dict[int, float | None], source: Load) -> dict[int, float]:
    """A missing hour is refused: averaging the others would reward whoever deletes a bad one."""
    if missing := [hour_name(hour) for hour, value in kw.items() if value is None]:
        message = f"{lack} for the hours from {listed(missing)}. No hour of the event may be missing."
        raise InputRefused(error("missing_hours", message, rule=COMPLIANCE, where=source.where))
    return {hour: value for hour, value in kw.items() if value is not None}


def note_part_hours(event: Event, rules: Rules, run: Run) -> None:
    hours = event.compliance_hours(rules)
    least = f"dispatched for under {rules['least_dispatch_minutes']} minutes"
    if not hours:
        run.report(note("no_hours", f"Every clock hour was {least}, so none counts.", rule=COMPLIANCE))
    elif short := [hour_name(hour) for hour in event.hours if hour not in hours]:
        run.report(note("part_hours", f"Left out, as {least}: the hours from {listed(short)}.", rule=COMPLIANCE))
