"""One meter's energy from its several series, which may be parts to add, or the same energy over again."""

from collections import defaultdict
from itertools import combinations

import numpy as np
import pandas as pd

from calculations.findings import InputRefused, error, note, warning
from calculations.readers.green_button import codes
from calculations.readers.green_button.channels import Energy, Part, Rows
from calculations.run import Run
from calculations.wording import counted, listed

_ALL_PHASES = ({""}, set("ABC"), set("12"))


def combined(found: list[Energy], run: Run) -> Rows:
    """Energy is often given twice over: by the bill and by the interval, as power, as a register, net, or in parts.

    A lesser series only adds readings of an hour or less, outside the time that the better ones cover.
    """
    ranks = defaultdict(list)
    for energy in found:
        interval, in_parts = float(np.median(energy.rows[:, 1])), tuple(map(bool, energy.part))
        ranks[interval > 3600, energy.is_net, any(in_parts), energy.is_derived, interval, in_parts].append(energy)
    kept = np.empty((0, 4))
    for (is_long, is_net, is_partial, *_), equals in sorted(ranks.items(), key=lambda rank: rank[0]):
        rows, where = np.concatenate([each.rows for each in equals]), equals[0].where
        if len(kept):
            new = (rows[:, 0] + rows[:, 1] <= kept[:, 0].min()) | (rows[:, 0] >= (kept[:, 0] + kept[:, 1]).max())
            new &= not is_long
            if not new.all():
                message = f"Left out: {counted((~new).sum(), 'reading')} that a better series of the meter replaces."
                run.report(note("series_left_out", message, where=where))
            if not new.any():
                continue
            rows = rows[new]
        if is_partial:
            whole = _sum_of(equals, found, run)
            rows = whole[np.isin(whole[:, 0], rows[:, 0])]
        if is_net:
            message = (
                "The readings are net: energy delivered less energy received. With generation, that is not the load."
            )
            run.report(warning("net_readings", message, where=where))
        kept = np.concatenate([kept, rows])
    return kept


def _sum_of(parts: list[Energy], all_series: list[Energy], run: Run) -> Rows:
    """An interval needs every phase and quadrant. A rate period has readings only while it applies."""
    kinds, where = list(dict.fromkeys(each.part for each in parts)), parts[0].where
    frame = pd.concat(
        pd.DataFrame(each.rows, columns=["start", "duration", "kwh", "quality"]).assign(
            wires=f"{each.part.phases} {each.part.quadrant}", rate=each.part.rate
        )
        for each in parts
    ).drop_duplicates(["start", "duration", "kwh", "wires", "rate"])
    unlike = any(each.part not in kinds and any(each.part) for each in all_series) and not _is_whole(kinds)
    if (
        unlike
        or any(_overlap(*pair) for pair in combinations(kinds, 2))
        or frame.duplicated(["start", "wires", "rate"]).any()
    ):
        message = (
            "The meter has a series for each phase, quadrant or rate period, but they overlap or differ in kind, "
            "so they cannot be added up. Download the meter's total."
        )
        raise InputRefused(error("parts_overlap", message, where=where))
    frame["doubt"] = frame["quality"].where(frame["quality"].isin(codes.DOUBTS))
    sums = frame.groupby(["start", "duration"], as_index=False).agg(
        kwh=("kwh", "sum"), doubt=("doubt", "first"), quality=("quality", "first"), wires=("wires", "nunique")
    )
    complete = sums["wires"] == frame["wires"].nunique()
    _report_sum(kinds, int((~complete).sum()), where, run)
    sums["quality"] = sums["doubt"].fillna(sums["quality"])
    return sums.loc[complete, ["start", "duration", "kwh", "quality"]].to_numpy(np.float64)


def _overlap(one: Part, other: Part) -> bool:
    same_wires = one.phases == other.phases or set(one.phases) & set(other.phases)
    return bool(same_wires) and one[1:] == other[1:]


def _is_whole(kinds: list[Part]) -> bool:
    phases = {phase for kind in kinds for phase in kind.phases or [""]}
    quadrants, rates = {kind.quadrant for kind in kinds}, {kind.rate for kind in kinds}
    return phases in _ALL_PHASES and all(found == {""} or len(found) > 1 for found in (quadrants, rates))


def _report_sum(kinds: list[Part], incomplete: int, where: str, run: Run) -> None:
    phases, quadrants, rates = (sorted(set(filter(None, each))) for each in zip(*kinds, strict=True))
    named = [
        *(f"phase {phase}" for phase in phases),
        *(f"quadrant {quadrant}" for quadrant in quadrants),
        *([counted(len(rates), "rate period")] if rates else []),
    ]
    if _is_whole(kinds):
        run.report(note("parts_added", f"The series for {listed(named)} were added up.", where=where))
    else:
        message = f"The feed has only {listed(named)}. If the meter has others, the energy is too low."
        run.report(warning("parts_missing", message, where=where))
    if incomplete:
        message = f"Left as missing: {counted(incomplete, 'interval')} for which a phase or quadrant has no reading."
        run.report(warning("parts_incomplete", message, where=where))
