"""How a request says over which hours a saving counts."""

from typing import Literal

from calculations.findings import note
from calculations.readers.sources import Sources
from calculations.requests import Inputs, Positive
from calculations.run import Run
from calculations.years import DeliveryYear

RULE = "M-MVDR §2.2(17), §6.2(5), §8.1"


class ResourceTypeInputs(Inputs):
    resource_type: Literal["on_peak", "seasonal_peak"] | None = None
    """For ISO New England. On-Peak when absent."""

    def note_hours(self, figures: str, run: Run) -> None:
        """For a method whose figures are already averages over the performance hours."""
        if self.resource_type == "seasonal_peak":
            message = f"This is a Seasonal Peak resource, so {figures} must be those of its Seasonal Peak Hours."
            run.report(note("seasonal_peak_figures", message, rule=RULE))


class Forecast(Inputs):
    year: DeliveryYear
    summer_mw: Positive | None = None
    winter_mw: Positive | None = None


class HoursChoice(ResourceTypeInputs):
    system_load: Sources | None = None
    summer_forecast_mw: Positive | None = None
    winter_forecast_mw: Positive | None = None
    """The 50/50 peak forecasts of the seasons in the data."""
    forecasts: list[Forecast] = []
    """For a commitment period whose forecasts differ from those two."""
