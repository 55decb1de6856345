"""One registration's load reduction in each hour of an event (Schedule 6 §K)."""

from dataclasses import dataclass
from statistics import fmean
from typing import NamedTuple

from calculations.calendars.windows import hour_name, on_the_clock
from calculations.findings import InputRefused, error, note
from calculations.methods.demand.baseline import BaselineInputs, Comparison, our_comparison
from calculations.methods.demand.loads import COMPLIANCE, Event, Load
from calculations.methods.demand.registrations import Registration, Terms, period_of, summer_terms, winter_terms
from calculations.readers.sources import Sources
from calculations.requests import Factor
from calculations.results import Values
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.wording import listed


class PerformanceInputs(BaselineInputs):
    comparison: Sources | None = None
    """The provider's own comparison load. Without one, a Guaranteed Load Drop gets the portal's."""
    winter_weather_factor: Factor | None = None
    capacity_performance: bool = True
    """False for a resource with neither a Base Capacity nor a Capacity Performance commitment."""
    one_minute_data: bool = False
    """True where the operator has approved measuring a part hour over its dispatched minutes."""


def firm_service_reduction_kw(peak_kw: float, load_kw: float, loss_factor: float) -> float:
    """The peak less the load with losses. It can be negative."""
    return peak_kw - load_kw * loss_factor


def guaranteed_drop_reduction_kw(peak_kw: float, load_kw: float, comparison_kw: float, loss_factor: float) -> float:
    """The drop from the comparison load, recognised only as far as it lies below the peak."""
    below_peak = firm_service_reduction_kw(peak_kw, load_kw, loss_factor)
    return max(0.0, min((comparison_kw - load_kw) * loss_factor, below_peak))


class Hour(NamedTuple):
    start: int
    minutes: float
    terms: Terms
    load_kw: float | None
    comparison_kw: float | None
    commitment_kw: float

    @property
    def reduction_kw(self) -> float:
        peak_kw, loss_factor = self.terms.peak_kw, self.terms.registration.loss_factor
        if self.load_kw is None:
            return 0.0
        if self.comparison_kw is None:
            return firm_service_reduction_kw(peak_kw, self.load_kw, loss_factor)
        return guaranteed_drop_reduction_kw(peak_kw, self.load_kw, self.comparison_kw, loss_factor)

    @property
    def position_kw(self) -> float:
        return self.reduction_kw - self.commitment_kw

    @property
    def target_kw(self) -> float:
        """The metered load at which the commitment is just met."""
        loss_factor = self.terms.registration.loss_factor
        peak_kw = self.terms.peak_kw / loss_factor
        from_kw = peak_kw if self.comparison_kw is None else min(peak_kw, self.comparison_kw)
        return from_kw - self.commitment_kw / loss_factor

    def values(self) -> Values:
        names = ("minutes", "load_kw", "comparison_kw", "reduction_kw", "commitment_kw", "position_kw")
        return {"start": on_the_clock(self.start)} | {name: getattr(self, name) for name in names}


def shortfall_kw(positions_kw: list[float], hourly: bool) -> float:
    """Capacity Performance is judged by the hour, so a good hour does not make up for a bad one."""
    return fmean(max(0.0, -kw) for kw in positions_kw) if hourly else max(0.0, -fmean(positions_kw))


@dataclass(frozen=True)
class Performance:
    registration: Registration
    hours: list[Hour]
    hourly: bool
    baseline: Values | None = None
    """The portal's comparison load, where it was used."""

    def figures(self) -> Values:
        if not self.hours:
            return dict.fromkeys(["average_kw", "commitment_kw", "position_kw", "shortfall_kw"])
        positions = [hour.position_kw for hour in self.hours]
        return {
            "average_kw": fmean(hour.reduction_kw for hour in self.hours),
            "commitment_kw": fmean(hour.commitment_kw for hour in self.hours),
            "position_kw": fmean(positions),
            "shortfall_kw": shortfall_kw(positions, self.hourly),
        }


@dataclass(frozen=True)
class Assessor:
    """Measures registrations under one request's options."""

    inputs: PerformanceInputs
    rules: Rules
    run: Run

    def assess(self, registration: Registration, event: Event, load: Load | None, own: Load | None) -> Performance:
        """`own` is the provider's comparison load. Without `load`, the registration reduced nothing."""
        hours, subject = event.compliance_hours(self.rules), f"Registration {registration.id}"
        metered = self._metered(subject, event, hours, load) if load else {}
        compared, baseline = {}, None
        if load and hours and registration.type == "gld":
            if own:
                compared = _complete(
                    f"{subject} has no comparison load", {hour: own.kw.get(hour) for hour in hours}, own
                )
            else:
                compared, baseline = self._our_comparison(subject, load, hours)
        rows = []
        for hour in hours:
            terms, minutes = self._terms(registration, hour), event.minutes_in(hour)
            commitment = self._commitment_kw(terms, minutes)
            rows.append(Hour(hour, minutes, terms, metered.get(hour), compared.get(hour), commitment))
        return Performance(registration, rows, self.inputs.capacity_performance, baseline)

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

    def _commitment_kw(self, terms: Terms, minutes: float) -> float:
        """A part hour is prorated only without Capacity Performance, and where its load is the whole hour's."""
        committed = terms.registration.committed_kw
        whole = max(0.0, terms.nominated_kw) if committed is None else committed
        return whole if self.inputs.capacity_performance or self.inputs.one_minute_data else whole * minutes / 60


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
