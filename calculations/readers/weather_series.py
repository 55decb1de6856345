"""One station's weather, hour by hour."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True)
class Station:
    id: str
    starts: NDArray[np.int64]
    """The hours that have a temperature, in order, in seconds since 1970 UTC."""
    temperature_f: NDArray[np.float64]
    humidity: NDArray[np.float64]
    """Relative humidity in percent; NaN where it is not known."""
    wind_mph: NDArray[np.float64]
    """NaN where it is not known."""
    where: str
