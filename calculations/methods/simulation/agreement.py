"""How closely a simulation follows the meter, by ASHRAE Guideline 14."""

import math
from functools import reduce
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from calculations.findings import InputRefused, error, warning
from calculations.readers.series import Hourly, Series
from calculations.run import Run
from calculations.wording import counted

GUIDELINE = "ASHRAE Guideline 14"


class Agreement(NamedTuple):
    nmbe: float
    cv_rmse: float

    def within(self, limits: "Agreement") -> bool:
        return round(abs(self.nmbe), 12) <= limits.nmbe and round(self.cv_rmse, 12) <= limits.cv_rmse


LIMITS = {"hourly": Agreement(0.10, 0.30), "monthly": Agreement(0.05, 0.15)}


def agreement(measured: NDArray[np.float64], simulated: NDArray[np.float64], parameters: int) -> Agreement | None:
    """Errors are measured less simulated. None without more points than parameters, or without a positive load."""
    freedom = len(measured) - parameters
    if freedom <= 0 or measured.mean() <= 0:
        return None
    errors, mean = measured - simulated, float(measured.mean())
    return Agreement(float(errors.sum()) / freedom / mean, math.sqrt(errors @ errors / freedom) / mean)


class Matched(NamedTuple):
    """Two series in the hours that both have."""

    starts: NDArray[np.int64]
    first: NDArray[np.float64]
    second: NDArray[np.float64]


def matched(first: Hourly, second: Hourly, names: str) -> Matched:
    starts, in_first, in_second = np.intersect1d(first.starts, second.starts, return_indices=True)
    if not len(starts):
        message = f"The {names} have no complete hour in common. They must be hourly or finer, for the same dates."
        raise InputRefused(error("no_common_hours", message))
    return Matched(starts, first.kw[in_first], second.kw[in_second])


def total_load(load: list[Series], run: Run) -> Hourly:
    """The meters' sum, in the hours that are complete on all of them."""
    meters = [series.hourly() for series in load]
    starts = reduce(np.intersect1d, [meter.starts for meter in meters])
    if lost := max(len(meter.starts) for meter in meters) - len(starts):
        message = f"Left out: {counted(lost, 'hour')} that only some of the {len(meters)} meters have."
        run.report(warning("missing_hours", message, where=load[0].where))
    return Hourly(starts, np.sum([meter.kw[np.isin(meter.starts, starts)] for meter in meters], axis=0))
