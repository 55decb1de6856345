"""Option D: the reduction between two runs of a calibrated simulation (Manual 18B §7.4)."""

from typing import Literal

from calculations.calendars.seasons import Season
from calculations.findings import InputRefused, error, note, warning
from calculations.methods.metered.choice import HoursChoice
from calculations.methods.metered.hours import PerformanceHours
from calculations.methods.metered.means import MeterMeans, meter_means
from calculations.methods.metered.profiles import profile_chart
from calculations.methods.simulation.agreement import matched, total_load
from calculations.methods.simulation.calibration import Evidence, calibrate
from calculations.readers.meters import read_load
from calculations.readers.series import Series
from calculations.readers.sources import Sources
from calculations.requests import Programme
from calculations.results import Values
from calculations.run import Run


class SimulatedInputs(Evidence, HoursChoice):
    programme: Programme
    baseline: Sources
    reporting: Sources
    measured_case: Literal["baseline", "reporting"] = "reporting"
    """Which of the two runs describes the site as it was metered."""
    calibration_run: Sources | None = None
    """A third run, in the weather of the metered period, where the two use a typical year."""


def simulated(inputs: SimulatedInputs, run: Run) -> Values:
    rules = run.rules(inputs.programme)
    rule = rules.cite("simulation")
    runs = {"baseline": read_load(inputs.baseline, run), "reporting": read_load(inputs.reporting, run)}
    hours = matched(total_load(runs["baseline"], run), total_load(runs["reporting"], run), "two simulations")
    seasons = PerformanceHours(inputs, rules, run).over(hours.starts)
    means = {
        label: meter_means(Series("", "delivered", 60, hours.starts, kw, label), seasons)
        for label, kw in (("Simulated baseline", hours.first), ("Simulated project", hours.second))
    }
    values = {f"{name}_kw": _reduction(name, season, means, rule, run) for name, season in seasons.items()}
    if all(kw is None for kw in values.values()):
        raise InputRefused(error("no_performance_hours", "The two simulations share no performance hour.", rule=rule))
    message = (
        "A simulation has no sampling error, so no precision is stated. Its calibration shows how far to trust it."
    )
    run.report(note("no_precision", message, rule=rule))
    if inputs.measured or inputs.bills:
        model = read_load(inputs.calibration_run, run) if inputs.calibration_run else runs[inputs.measured_case]
        return values | calibrate(inputs, model, run)
    message = "No metered data or bills are given, so nothing shows that the model is calibrated."
    run.report(warning("calibration_not_shown", message, rule=rule, where="measured"))
    return values | {"calibrated": None}


def _reduction(name: str, season: Season, runs: dict[str, MeterMeans], rule: str | None, run: Run) -> float | None:
    before, after = (means.seasons[name] for means in runs.values())
    if before.kw is None or after.kw is None:
        run.report(warning("season_absent", f"The two simulations share no {name} performance hour.", rule=rule))
        return None
    if len(before.missing):
        due = before.hours + len(before.missing)
        message = f"The two simulations share only {before.hours:,} of {due:,} {name} performance hours."
        run.report(warning("missing_hours", message, rule=rule))
    run.step(
        f"Reduction in the {name}",
        before.kw - after.kw,
        formula=f"mean baseline − mean reporting load, over {season.describe()}",
        inputs={"baseline_kw": before.kw, "reporting_kw": after.kw, "hours": before.hours},
        unit="kW",
        rule=rule,
    )
    run.charts.append(profile_chart(name, season, {label: [means] for label, means in runs.items()}))
    return before.kw - after.kw
