"""All that a portfolio's result needs from one meter. It is small, and survives JSON unchanged."""

from pydantic import BaseModel

from calculations.findings import Finding
from calculations.methods.regression.precision import Errors

Profile = dict[int, float]
"""Mean kW by day, week or band of temperature."""


class Fit(BaseModel):
    """The model against its own baseline. As in ASHRAE Guideline 14, errors are divided by n − p."""

    hours: int
    parameters: float
    mean_kw: float
    rmse_kw: float
    bias_kw: float
    r_squared: float | None
    autocorrelation: float | None
    """Of one hour's residual with the next one's."""

    @property
    def cv_rmse(self) -> float | None:
        return self.rmse_kw / abs(self.mean_kw) if self.mean_kw else None


class Saving(BaseModel):
    """In one season's performance hours."""

    kw: float
    """At the standard, where there is one."""
    hours: int
    predicted_kw: float
    actual_kw: float
    errors: Errors
    daily_kw: Profile
    daily_index: Profile = {}
    """The WTHI or WWP of the days that the line to the standard rests on."""


class Profiles(BaseModel):
    weekly_baseline: Profile
    weekly_fitted: Profile
    weekly_reporting: Profile
    weekly_predicted: Profile
    daily_residuals: Profile
    residuals_by_temperature: Profile


class Summary(BaseModel):
    id: str
    findings: list[Finding]
    fit: Fit | None = None
    """None for a meter with too little data."""
    savings: dict[str, Saving] = {}
    unadjusted_kw: dict[str, float] = {}
    """The savings as they would be with no exclusion or adjustment."""
    event_hours: dict[str, int] = {}
    """How many hours each event touches, by its place in the request."""
    profiles: Profiles | None = None
