"""How long each reading is, where the table gives only a stamp."""

import numpy as np
from numpy.typing import NDArray

from calculations.calendars.eastern import DAY, HOUR
from calculations.readers.meters.readings import usual_length

_STEADY_RUN = 6
"""This many equal steps in a row are an interval, and not a chance pattern of gaps."""
_SHORTEST_MONTH, _LONGEST_MONTH = 25 * DAY, 36 * DAY


def lengths_of(stamps: NDArray[np.int64], energy: NDArray[np.float64] | None) -> NDArray[np.int64] | int | None:
    """In seconds, for stamps that are starts. None where a single stamp cannot show it.

    `energy` holds the values if they are energy, and not power.
    """
    steps = np.diff(stamps)
    if steps.size and steps.min() < 0:
        steps = np.diff(np.sort(stamps, kind="stable"))
    steps = steps[steps > 0]
    if not steps.size:
        return None
    shortest = int(steps.min())
    if shortest >= _SHORTEST_MONTH:
        return _spread(stamps, np.append(np.where(steps > _LONGEST_MONTH, 30 * DAY, steps), _last_month(stamps)))
    longer = np.count_nonzero(steps != shortest)
    if longer < _STEADY_RUN and longer * 2 <= len(steps):
        return shortest
    firsts = np.flatnonzero(np.diff(steps, prepend=0))
    steady = firsts[(np.diff(firsts, append=len(steps)) >= _STEADY_RUN)]
    steady = steady[steps[steady] <= HOUR] if steps[steady].min(initial=DAY) <= HOUR else steady[:0]
    if not steady.size:
        return usual_length(steps) if (steps % shortest).any() else shortest
    if np.ptp(steps[steady]) == 0:
        return int(steps[steady[0]])
    latest_run = np.searchsorted(steady, np.arange(len(steps) + 1), side="right").clip(min=1) - 1
    lengths = _spread(stamps, steps[steady[latest_run]])
    return lengths if energy is None else _without_thinned_runs(lengths, energy)


def _spread(stamps: NDArray[np.int64], lengths: NDArray[np.int64]) -> NDArray[np.int64]:
    """From a length for each different stamp, in order, to one for each reading."""
    return lengths[np.unique(stamps, return_inverse=True)[1]]


def _last_month(stamps: NDArray[np.int64]) -> int:
    # End stamps come negated, and then the month in question is the one before the first.
    month = np.datetime64(abs(int(stamps.max())), "s").astype("datetime64[M]") - int(stamps.max() < 0)
    return int(((month + 1).astype("datetime64[s]") - month.astype("datetime64[s]")).astype(np.int64))


def _without_thinned_runs(lengths: NDArray[np.int64], energy: NDArray[np.float64]) -> NDArray[np.int64]:
    """Longer intervals hold more energy. Where they do not, readings are missing, and no hour may pass as low."""
    shortest, known = lengths.min(), ~np.isnan(energy)

    def level(length: int) -> float:
        values = np.abs(energy[known & (lengths == length)])
        return float(values.mean()) if values.size else 0.0

    thinned = [length for length in np.unique(lengths) if level(length) < level(shortest) * (length / shortest) ** 0.5]
    return np.where(np.isin(lengths, thinned), shortest, lengths)
