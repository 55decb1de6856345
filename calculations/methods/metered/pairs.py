"""Matching each meter's baseline data with its reporting data."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from calculations.findings import Finding, InputRefused, error, warning
from calculations.methods.metered.coverage import hour_in_words, named, sources_of
from calculations.methods.metered.means import MeterMeans
from calculations.run import Run


class Pair(NamedTuple):
    baseline: MeterMeans
    reporting: MeterMeans

    def reduction_kw(self, season: str) -> float | None:
        before, after = self.baseline.seasons[season].kw, self.reporting.seasons[season].kw
        return None if before is None or after is None else before - after


def pair_meters(baseline: list[MeterMeans], reporting: list[MeterMeans], run: Run, rule: str | None) -> list[Pair]:
    """Meters pair by name, or without one where each side has a single meter. One on its own is left out."""
    pairs = _only_pair(baseline[0], reporting[0], run) if len(baseline) == len(reporting) == 1 else []
    if not pairs:
        before, after = _by_name(baseline), _by_name(reporting)
        pairs = [Pair(meter, after[name]) for name, meter in before.items() if name in after]
        if not pairs:
            message = (
                f"The baseline data have {named(baseline)}, and the reporting data have {named(reporting)}. "
                "Give each meter the same name in both."
            )
            raise InputRefused(error("no_common_meter", message, rule=rule, where=sources_of(baseline + reporting)))
        for side, meters, others in (("baseline", before, after), ("reporting", after, before)):
            if alone := [meter for name, meter in meters.items() if name not in others]:
                message = f"Only the {side} data have {named(alone)}. A meter counts only if it is in both periods."
                run.report(warning("meter_unmatched", message, rule=rule, where=sources_of(alone)))
    run.report(*_out_of_order(pairs, rule), *_out_of_scale(pairs))
    return pairs


def _only_pair(baseline: MeterMeans, reporting: MeterMeans, run: Run) -> list[Pair]:
    if baseline.id and reporting.id and _loosely(baseline.id) != _loosely(reporting.id):
        message = f"The baseline's meter {baseline.id} and the reporting period's {reporting.id} are taken as one."
        run.report(warning("meter_renamed", message, where=sources_of([baseline, reporting])))
    return [Pair(baseline, reporting)]


def _loosely(name: str) -> str:
    """A spreadsheet drops leading zeros from an account number, and people vary case and spacing."""
    return "".join(name.casefold().split()).lstrip("0")


def _by_name(meters: list[MeterMeans]) -> dict[str, MeterMeans]:
    alike = Counter(_loosely(meter.id) for meter in meters)
    by_name = {_loosely(meter.id) if alike[_loosely(meter.id)] == 1 else f"={meter.id}": meter for meter in meters}
    if len(by_name) < len(meters):
        message = "Several meters have the same name, so they cannot be paired. Give each a name of its own."
        raise InputRefused(error("meter_names_repeat", message, where=sources_of(meters)))
    return by_name


def _out_of_scale(pairs: list[Pair]) -> Iterator[Finding]:
    """One period in Wh and the other in kWh would pass for a saving of nearly the whole load."""

    def are_apart(pair: Pair) -> bool:
        levels = [(season.kw, pair.reporting.seasons[name].kw) for name, season in pair.baseline.seasons.items()]
        return any(before and after and not 1 / 80 < abs(before / after) < 80 for before, after in levels)

    if apart := [pair.reporting for pair in pairs if are_apart(pair)]:
        message = (
            f"For {named(apart)}, one period's load is about a hundred times the other's, or more. "
            "Check the unit and the multiplier of each file."
        )
        yield warning("scales_differ", message, where=sources_of(apart))


def _out_of_order(pairs: list[Pair], rule: str | None) -> Iterator[Finding]:
    early = [pair for pair in pairs if pair.reporting.first_start <= pair.baseline.last_start]
    swapped = [pair for pair in early if pair.reporting.last_start < pair.baseline.first_start]
    overlapping = [pair for pair in early if pair.reporting.last_start >= pair.baseline.first_start]
    for code, faulty, fault in (
        ("periods_swapped", swapped, "The reporting period lies before the baseline. Are the files swapped?"),
        ("periods_overlap", overlapping, "The periods overlap, so some hours count as both before and after."),
    ):
        if faulty:
            first = faulty[0]
            message = (
                f"{fault} The last baseline reading is at {hour_in_words(first.baseline.last_start)}, "
                f"and the first reporting reading at {hour_in_words(first.reporting.first_start)}."
            )
            which = f" This concerns {named([pair.baseline for pair in faulty])}." if len(pairs) > 1 else ""
            yield warning(code, message + which, rule=rule, where=sources_of(list(first)))
