"""A metered month, hour by hour: what each figure rests on, as a table and a chart."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from calculations.calendars.eastern import HOUR
from calculations.calendars.windows import chart_time
from calculations.charts.spec import Band, Plot, Trace
from calculations.methods.isone.hourly import Loads, Mask, total_of_known
from calculations.methods.isone.losses import net_supply
from calculations.methods.isone.months import Month
from calculations.methods.isone.peak_hours import PeakHours
from calculations.methods.isone.validation import Validated


@dataclass(frozen=True)
class MonthRecord:
    month: Month
    peak: PeakHours
    meters: list[Validated]
    parasitic_kw: Loads | None
    facility_kw: Loads | None

    @cached_property
    def performance_kw(self) -> Loads:
        metered = total_of_known(np.where(meter.counts, meter.kw, np.nan) for meter in self.meters)
        return metered if self.parasitic_kw is None else metered - self.parasitic_kw

    @cached_property
    def net_supply_kw(self) -> Loads:
        unknown = np.full(len(self.performance_kw), np.nan)
        return unknown if self.facility_kw is None else net_supply(self.performance_kw, self.facility_kw)

    @cached_property
    def used(self) -> Mask:
        """The performance hours in which any meter is usable."""
        return self.peak.counts & ~np.isnan(self.performance_kw)

    def used_of(self, meter: Validated) -> Mask:
        return self.used & ~np.isnan(meter.kw) & meter.counts

    def table(self) -> pd.DataFrame:
        """A row for each meter and hour, classed as M-MVDR §12.2(4)(f) asks."""
        starts = pd.to_datetime(self.month.hours, unit="s", utc=True)
        optional = {
            "system_load_mw": self.peak.system_mw,
            "parasitic_kw": self.parasitic_kw,
            "facility_kw": self.facility_kw,
            "net_supply_kw": None if self.facility_kw is None else self.net_supply_kw,
        }
        of_resource = {name: column for name, column in optional.items() if column is not None}
        frames = [
            pd.DataFrame(
                {
                    "meter": meter.name,
                    "start": starts,
                    "kw": meter.kw,
                    **({} if meter.baseline_kw is None else {"baseline_kw": meter.baseline_kw}),
                    "class": np.select(
                        [meter.failed, np.isnan(meter.kw), meter.estimated],
                        ["failed", "missing", "estimated"],
                        "actual",
                    ),
                    "performance_hour": self.peak.counts,
                    "used": self.used_of(meter),
                    **of_resource,
                }
            )
            for meter in self.meters
        ]
        return pd.concat(frames, ignore_index=True)

    def chart(self) -> Plot:
        hours = self.month.hours
        times = [chart_time(start) for start in hours.tolist()]
        lines = {"Output or reduction": self.performance_kw, "Net supply": self.net_supply_kw}
        edges = np.flatnonzero(np.diff(self.peak.counts, prepend=False, append=False)).reshape(-1, 2)
        return Plot(
            title=f"Hourly performance in {self.month.name}",
            description="Performance hours are shaded. A gap is an hour whose data is missing or failed validation.",
            x_label="Eastern time",
            y_label="kW",
            x_scale="time",
            traces=[
                Trace(label=label, x=times, y=[None if np.isnan(value) else round(value, 3) for value in kw.tolist()])
                for label, kw in lines.items()
                if kw is self.performance_kw or self.facility_kw is not None
            ],
            bands=[
                Band(label=self.peak.name, start=times[first], end=chart_time(int(hours[after - 1]) + HOUR))
                for first, after in edges
            ],
        )
