"""A registration's reduction in an hour, and its position over an event (Schedule 6 §K)."""

import math
from dataclasses import dataclass
from statistics import fmean
from typing import NamedTuple

from calculations.calendars.windows import on_the_clock
from calculations.methods.demand.registrations import Registration, Terms
from calculations.results import Values


def firm_service_reduction_kw(peak_kw: float, load_kw: float, loss_factor: float) -> float:
    """The peak less the load with losses. It can be negative."""
    return peak_kw - load_kw * loss_factor


def guaranteed_drop_reduction_kw(peak_kw: float, load_kw: float, comparison_kw: float, loss_factor: float) -> float:
    """The drop from the comparison load, recognized only as far as it lies below the peak."""
    below_peak = firm_service_reduction_kw(peak_kw, load_kw, loss_factor)
    return max(0.0, min((comparison_kw - load_kw) * loss_factor, below_peak))


class Hour(NamedTuple):
    start: int
    minutes: float
    terms: Terms
    load_kw: float | None
    comparison_kw: float | None
    commitment_kw: float
    profiling: float = 1.0
    """60 / minutes, where the hour's reduction is flat-profiled over its dispatched minutes."""
    most_kw: float = math.inf
    """What the profiled reduction may reach."""
    customers: tuple["Hour", ...] = ()

    @property
    def reduction_kw(self) -> float:
        if self.customers:
            return math.fsum(each.reduction_kw for each in self.customers)
        peak_kw, loss_factor = self.terms.peak_kw, self.terms.registration.loss_factor
        if self.load_kw is None:
            return 0.0
        if self.comparison_kw is None:
            return firm_service_reduction_kw(peak_kw, self.load_kw, loss_factor)
        return guaranteed_drop_reduction_kw(peak_kw, self.load_kw, self.comparison_kw, loss_factor)

    @property
    def profiled_kw(self) -> float:
        return min(self.reduction_kw * self.profiling, self.most_kw)

    @property
    def position_kw(self) -> float:
        return self.profiled_kw - self.commitment_kw

    @property
    def target_kw(self) -> float:
        """The metered load at which the commitment is just met."""
        loss_factor = self.terms.registration.loss_factor
        peak_kw = self.terms.peak_kw / loss_factor
        from_kw = peak_kw if self.comparison_kw is None else min(peak_kw, self.comparison_kw)
        return from_kw - self.commitment_kw / self.profiling / loss_factor

    def values(self) -> Values:
        names = ("minutes", "load_kw", "comparison_kw", "reduction_kw", "profiled_kw", "commitment_kw", "position_kw")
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
