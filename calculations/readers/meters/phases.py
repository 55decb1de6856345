"""A meter's phases, added up."""

from dataclasses import replace
from functools import reduce

import numpy as np

from calculations.findings import note, warning
from calculations.readers.meters.codes import WHOLE
from calculations.readers.series import Series
from calculations.run import Run
from calculations.wording import counted, listed


def whole_of(phases: dict[str, Series], run: Run) -> Series:
    """An interval counts only where every phase has it."""
    first, names = next(iter(phases.values())), listed(sorted(phases.keys() - {WHOLE}))
    most = max(len(series.starts) for series in phases.values())
    if WHOLE in phases and 2 * len(phases[WHOLE].starts) >= most:  # A few rows without a phase are no total.
        if len(phases) > 1:
            run.report(note("phases_not_used", "The total was read, and not each phase.", where=phases[WHOLE].where))
        return phases[WHOLE]
    parts = [series for phase, series in phases.items() if phase != WHOLE]
    if len(parts) == 1:
        run.report(warning("one_phase", f"The readings are of phase {names} alone.", where=first.where))
        return parts[0]
    starts = reduce(np.intersect1d, [series.starts for series in parts])
    own = [np.searchsorted(series.starts, starts) for series in parts]
    alike = np.ptp([series.seconds[at] for series, at in zip(parts, own, strict=True)], axis=0) == 0
    kwh = np.sum([series.kwh[at] for series, at in zip(parts, own, strict=True)], axis=0)
    starts, kwh = starts[alike], kwh[alike]
    run.report(note("phases_summed", f"The phases {names} were added up.", where=first.where))
    if lacking := len(reduce(np.union1d, [series.starts for series in parts])) - len(starts):
        message = f"A phase is lacking in {counted(lacking, 'interval')}. Each counts as missing."
        run.report(warning("phase_missing", message, where=first.where))
    estimates = {
        method: np.intersect1d(starts, np.concatenate([series.estimates.get(method, starts[:0]) for series in parts]))
        for method in dict.fromkeys(method for series in parts for method in series.estimates)
    }
    return replace(parts[0], starts=starts, kwh=kwh, estimates=estimates)
