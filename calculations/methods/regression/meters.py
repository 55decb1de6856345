"""Reading each meter's baseline and reporting data, with what is to be said about the data as a whole."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from calculations.findings import Finding, error
from calculations.methods.metered.coverage import seasonal_means
from calculations.methods.metered.pairs import pair_meters
from calculations.methods.regression.inputs import Adjustment, Exclusion, RegressionInputs
from calculations.readers.meters import read_load
from calculations.readers.series import Series
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.wording import listed

_BRIDGED_BY_THE_MODEL = {"season_absent", "meter_without_season", "missing_hours", "partial_season"}
"""Findings on a plain mean. A baseline's gaps are judged by the model's own checks."""


class Meter(NamedTuple):
    baseline: Series
    reporting: Series

    @property
    def id(self) -> str:
        return self.baseline.id or self.reporting.id

    def has(self, event: Exclusion) -> bool:
        return event.meter is None or event.meter.casefold() in (series.id.casefold() for series in self)


def read_portfolio(inputs: RegressionInputs, rules: Rules, run: Run) -> list[Meter]:
    baseline, reporting = read_load(inputs.baseline, run), read_load(inputs.reporting, run)
    aside = replace(run, findings=[])
    before = seasonal_means(baseline, rules, aside, "baseline data")
    run.report(*(finding for finding in aside.findings if finding.code not in _BRIDGED_BY_THE_MODEL))
    after = seasonal_means(reporting, rules, run, "reporting data")
    pairs = pair_meters(before, after, run, rules.cite("regression"))
    meters = matched(baseline, reporting, [(pair.baseline.id, pair.reporting.id) for pair in pairs])
    run.report(*_misplaced_events(inputs, meters))
    run.stop_on_errors()
    return meters


def matched(baseline: list[Series], reporting: list[Series], names: list[tuple[str, str]]) -> list[Meter]:
    """Those of the named pairs that the data hold."""
    before, after = ({series.id: series for series in side} for side in (baseline, reporting))
    return [Meter(before[first], after[second]) for first, second in names if first in before and second in after]


def _misplaced_events(inputs: RegressionInputs, meters: list[Meter]) -> Iterator[Finding]:
    for place, event in inputs.events.items():
        if not any(meter.has(event) for meter in meters):
            names = listed([meter.id or "one without a name" for meter in meters])
            yield error("unknown_meter", f"There is no meter {event.meter!r}. The data have {names}.", where=place)
        elif isinstance(event, Adjustment) and event.meter is None and len(meters) > 1:
            yield error("which_meter", "The data have several meters. Name the one to adjust.", where=place)
