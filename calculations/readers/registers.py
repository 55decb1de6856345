"""A register's running total: known by its shape, and turned into the energy between one reading and the next.

Real registers do more than rise. They roll over, start again from zero, are exchanged, and drop out to 0 for a few
readings. Both functions take one series' values in the order of their times, without blanks, in any unit.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from calculations.calendars.eastern import DAY

Numbers = NDArray[np.float64]
Mask = NDArray[np.bool_]

_CAPACITIES = np.sort([*(10.0 ** np.arange(-2, 16)), *(2.0**bits / 10**by for bits in (16, 32) for by in range(4))])
"""Where dials and binary counters run out."""


class Advances(NamedTuple):
    """Each has an entry for every step from one reading to the next, so one fewer than there are readings."""

    amounts: Numbers
    """NaN where the register does not show it."""
    rolled_over: Mask
    """Past the register's highest value. The amount is known."""
    restarted: Mask
    """Back to about zero, having lost what it counted since the reading before."""
    dropped_out: Mask
    """To or from a reading that is out of line with those on both sides."""
    jumped: Mask
    """Any other fall, or a rise that is no use of energy, as when the meter is exchanged."""


def advances(values: Numbers) -> Advances:
    steps = np.round(np.diff(values), 9)
    reach = _reach(steps)
    stray = _strays(values, reach)
    # Zeros before the first true reading are a logger's that has not yet heard from the register.
    if (first := int(np.argmax(values != 0)) if len(values) else 0) and values[first] > 50 * reach:
        stray[:first] = True
    dropped_out = stray[:-1] | stray[1:]
    fell = (steps < 0) & ~dropped_out
    capacity = _CAPACITIES[np.searchsorted(_CAPACITIES, values[:-1][fell], side="right").clip(max=len(_CAPACITIES) - 1)]
    across = np.round(capacity + steps[fell], 9)
    rolled_over = np.zeros(len(steps), bool)
    # A daily total may happen to close just under 100. A register that rolls over does so each time that it goes back.
    fits = (across > 0) & (across <= reach) & (capacity > 10 * reach)
    if fell.any() and values[~stray][0] > reach and fits[values[1:][fell] <= reach].all():
        rolled_over[fell] = fits
    steps[rolled_over] = across[rolled_over[fell]]
    restarted = fell & ~rolled_over & (np.abs(values[1:]) <= reach)
    leaps = (steps > 50 * reach) & ~dropped_out
    leaps &= steps > steps[(steps > 0) & ~leaps & ~dropped_out].sum()
    jumped = (fell & ~rolled_over & ~restarted) | leaps
    return Advances(
        np.where(dropped_out | restarted | jumped, np.nan, steps), rolled_over, restarted, dropped_out, jumped
    )


def is_running_total(values: Numbers, times: NDArray[np.int64], *, named: bool = False) -> bool:
    """Whether the values are shaped like a register's. Less is enough where the file has `named` them one.

    Load that climbs through each day is none: it opens far above zero, and goes over the same ground again.
    """
    steps = np.diff(values)
    rises, falls = np.count_nonzero(steps > 0), np.count_nonzero(steps < 0)
    if rises < 2 or (falls * 3 > rises and not named):
        return False
    is_high = np.median(values) > 100 * np.median(np.abs(steps[steps != 0]))
    if named and is_high:
        return True
    if falls * 3 > rises:
        return False
    found = advances(values)
    rises = np.count_nonzero(found.amounts > 0)
    if rises < (2 if named else 5 if is_high else 10 if not falls else 16):
        return False
    if np.count_nonzero(found.restarted) * 5 > rises or np.count_nonzero(found.jumped) > 1 + rises / 25:
        return False
    reach, breaks = _reach(steps), np.flatnonzero(found.jumped | found.restarted)
    again = [
        last
        for before, last in pairwise([-1, *breaks.tolist()])
        if found.jumped[last]
        and reach < -steps[last] < 2 * np.nansum(found.amounts[before + 1 : last])
        and times[last] - times[before + 1] < 2 * DAY
    ]
    return named or bool(is_high) or not again


def _reach(steps: Numbers) -> float:
    """The most that a register plausibly advances in one step. Each fall may be followed by a rise that is none."""
    rises = np.sort(steps[steps > 0])
    trusted = max(len(rises) - int(np.count_nonzero(steps < 0)) - 1, (len(rises) + 1) // 2)
    return 2.5 * float(rises[(trusted - 1) * 9 // 10]) if len(rises) else 0.0


def _strays(values: Numbers, reach: float) -> Mask:
    """The readings that leave the register's course, and after which it is back on that course at a stroke."""
    stray = np.zeros(len(values), bool)
    falls = np.flatnonzero(np.diff(values) < 0).tolist()
    for at, until in pairwise([*falls, len(values) - 1]):
        drop = values[at] - values[at + 1]
        back = at + 1 + int(np.searchsorted(values[at + 1 : until + 1], values[at]))
        if at and not stray[at - 1] and drop > reach and 0 < values[at - 1] <= values[at + 1]:
            stray[at] = True
        elif back <= until and values[back] - values[back - 1] > drop * 0.9:
            # A spike that far overshoots the old course is no return to it.
            stray[at + 1 : back] = values[back] - values[at] <= max(drop, 50 * reach * (back - at))
    return stray
