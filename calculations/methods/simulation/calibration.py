"""Whether a simulation is calibrated to metered data (Manual 18B §7.4)."""

from typing import Annotated, Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from pydantic import Field, model_validator

from calculations.calendars.performance_hours import in_season, seasons_of
from calculations.charts.spec import Plot, Trace
from calculations.findings import InputRefused, error, note, warning
from calculations.methods.simulation.agreement import (
    GUIDELINE,
    LIMITS,
    Agreement,
    Matched,
    agreement,
    matched,
    total_load,
)
from calculations.methods.simulation.months import Bill, Month, as_readings, calendar_months, coarse_months
from calculations.readers.meters import read_load
from calculations.readers.series import Hourly, Series
from calculations.readers.sources import Sources
from calculations.requests import Inputs, Programme
from calculations.results import Values
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.weather.days import eastern_days_and_hours
from calculations.wording import counted


class Evidence(Inputs):
    """What a simulation is compared with: interval data, or else monthly bills."""

    programme: Programme = "pjm-ee"
    measured: Sources | None = None
    bills: list[Bill] = []
    parameters: Annotated[int, Field(ge=0)] = 1
    """p, in n − p."""

    @model_validator(mode="after")
    def _not_both(self) -> Self:
        if self.measured and self.bills:
            raise ValueError("give measured or bills, not both: a model is judged at the finest interval there is")
        return self


class CalibrationInputs(Evidence):
    simulated: Sources


def calibration(inputs: CalibrationInputs, run: Run) -> Values:
    if not (inputs.measured or inputs.bills):
        raise InputRefused(error("missing_input", "The input measured is needed, or else bills.", where="measured"))
    return calibrate(inputs, read_load(inputs.simulated, run), run)


def calibrate(evidence: Evidence, simulated: list[Series], run: Run) -> Values:
    rules = run.rules(evidence.programme)
    hourly = None
    measured = read_load(evidence.measured, run) if evidence.measured else [as_readings(evidence.bills)]
    has_hours = all(series.interval_minutes <= 60 for series in measured + simulated)
    if has_hours:
        hours = _matched_hours(total_load(measured, run), total_load(simulated, run), run)
        hourly = _tested("hourly", hours.first, hours.second, evidence.parameters, run)
        _check_performance_hours(hours, rules, run)
        run.charts.append(_day_chart(hours))
        months = calendar_months(hours, np.ones(len(hours.starts)), run)
    else:
        run.report(note("monthly_only", "Without hourly data, the test says little about the performance hours."))
        months = coarse_months(measured, simulated, run)
    energies = np.array([month[1:] for month in months]).reshape(-1, 2)
    monthly = _tested("monthly", energies[:, 0], energies[:, 1], evidence.parameters, run)
    if months:
        run.tables["monthly"] = pd.DataFrame(months, columns=["month", "measured_kwh", "simulated_kwh"])
        run.charts.append(_month_chart(months))
    tests = {"hourly": hourly, "monthly": monthly}
    values = {f"{name}_{key}": getattr(test, key, None) for name, test in tests.items() for key in Agreement._fields}
    return values | {"calibrated": _verdict(tests, "hourly" if has_hours else "monthly", rules, run)}


def _matched_hours(measured: Hourly, simulated: Hourly, run: Run) -> Matched:
    hours = matched(measured, simulated, "measured and simulated series")
    if unmatched := len(measured.starts) - len(hours.starts):
        message = f"Left out: {counted(unmatched, 'measured hour')} that the simulation does not cover."
        run.report(warning("missing_hours", message, where="simulated"))
    return hours


def _tested(
    interval: str, measured: NDArray[np.float64], simulated: NDArray[np.float64], parameters: int, run: Run
) -> Agreement | None:
    test = agreement(measured, simulated, parameters)
    if test is None:
        message = (
            f"There is no {interval} test: it needs a load above zero and more points than the "
            f"{counted(parameters, 'parameter')}, and has {counted(len(measured), 'point')}."
        )
        run.report(note("no_test", message, rule=GUIDELINE))
        return None
    inputs = {"n": len(measured), "p": parameters, "mean_measured_kwh": measured.mean()}
    for label, value, limit, formula in (
        ("NMBE", test.nmbe, LIMITS[interval].nmbe, "Σ(measured − simulated) / (n − p) / mean"),
        ("CV(RMSE)", test.cv_rmse, LIMITS[interval].cv_rmse, "√(Σ(measured − simulated)² / (n − p)) / mean"),
    ):
        run.step(
            f"{interval.capitalize()} {label}",
            value,
            share=True,
            formula=formula,
            inputs=inputs | {"limit": limit},
            rule=GUIDELINE,
        )
    return test


def _verdict(tests: dict[str, Agreement | None], finest: str, rules: Rules, run: Run) -> bool:
    deciding, rule = tests[finest], rules.cite("simulation")
    if deciding is None:
        raise InputRefused(
            error(
                "too_little_data",
                f"The measured and simulated data share too little for the {finest} test.",
                rule=GUIDELINE,
            )
        )
    for interval, test in tests.items():
        if test and not test.within(limits := LIMITS[interval]):
            misses = (
                f"misses the {interval} limits: its NMBE is {test.nmbe:.1%} (within ±{limits.nmbe:.0%} passes) and "
                f"its CV(RMSE) {test.cv_rmse:.1%} (up to {limits.cv_rmse:.0%} passes)."
            )
            run.report(
                warning("not_calibrated", f"The model is not calibrated. It {misses}", rule=rule)
                if interval == finest
                else note("monthly_limits_missed", f"The hourly test decides, but the model {misses}", rule=GUIDELINE)
            )
    passed = deciding.within(LIMITS[finest])
    run.step("Calibrated", passed, formula=f"within both {finest} limits, the finest interval of the data", rule=rule)
    return passed


def _check_performance_hours(hours: Matched, rules: Rules, run: Run) -> None:
    """A model can pass over the year and still be wrong in the only hours that are paid for."""
    for name, season in seasons_of(rules).items():
        wanted = in_season(season, hours.starts)
        test = agreement(hours.first[wanted], hours.second[wanted], 0)
        if test is None:
            continue
        formula = "Σ(measured − simulated) / Σ measured"
        run.step(
            f"Bias in the {name} performance hours",
            test.nmbe,
            share=True,
            formula=formula,
            inputs={"hours": wanted.sum()},
        )
        if abs(test.nmbe) > LIMITS["hourly"].nmbe:
            message = (
                f"In the {name} performance hours the simulation runs {abs(test.nmbe):.1%} "
                f"{'below' if test.nmbe > 0 else 'above'} the meter."
            )
            run.report(warning("performance_hours_bias", message, rule=rules.cite("simulation")))


def _day_chart(hours: Matched) -> Plot:
    _, clock = eastern_days_and_hours(hours.starts)
    means = pd.DataFrame({"Measured": hours.first, "Simulated": hours.second}).groupby(clock).mean()
    return Plot(
        title="The mean day, measured and simulated",
        description="Mean load in each hour of the day. A shift between the curves points to a schedule or a clock.",
        x_label="Hour starting, Eastern time",
        y_label="Mean load (kW)",
        traces=[Trace(label=label, x=means.index.tolist(), y=means[label].tolist()) for label in means.columns],
    )


def _month_chart(months: list[Month]) -> Plot:
    labels, measured, simulated = zip(*months, strict=True)
    return Plot(
        title="Energy by month, measured and simulated",
        description="Each month's energy, over the hours that both series have.",
        x_label="Month",
        y_label="Energy (kWh)",
        x_scale="category",
        traces=[
            Trace(label="Measured", mark="bars", x=[*labels], y=[*measured]),
            Trace(label="Simulated", mark="bars", x=[*labels], y=[*simulated]),
        ],
    )
