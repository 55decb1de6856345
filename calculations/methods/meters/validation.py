"""M-MVDR §12.2(4): the time, sum, high/low and zero checks, and the class of every value."""

from datetime import datetime
from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from pydantic import model_validator

from calculations.calendars.eastern import EASTERN
from calculations.findings import note, warning
from calculations.methods.meters.checks import RULE, time_check
from calculations.methods.meters.limits import LimitsInputs, all_pass
from calculations.readers.meters import read_load
from calculations.readers.meters.statuses import UNSTATED
from calculations.readers.series import Gaps, Series
from calculations.readers.sources import Sources
from calculations.requests import Programme
from calculations.results import Values
from calculations.run import Run
from calculations.wording import counted, listed, long_date

_LISTED_MISSING = 1_000_000
"""Among all the meters, beyond one for each reading. A clock that was reset would otherwise fill the memory."""
_FAILURES = ["", "high", "low", "zero", "sum", "time"]


class ValidateMeterInputs(LimitsInputs):
    programme: Programme
    meter: Sources
    clock_error_seconds: float | None = None
    estimate_method: str | None = None
    """How the estimates were made, for those of which the file does not say it."""

    @model_validator(mode="after")
    def _has_limits(self) -> Self:
        if not self.meter_limits and (self.low_kw is None or self.high_kw is None):
            raise ValueError("give the lowest and the highest expected reading (`low_kw`, `high_kw`)")
        return self


def validate_meter(inputs: ValidateMeterInputs, run: Run) -> Values:
    meters = read_load(inputs.meter, run)
    # The checks are ISO New England's. A program without limits of its own borrows them.
    rules = run.rules(inputs.programme)
    rules = rules if "sum_check_tolerance" in rules.book.parameters else run.rules("isone")
    total = sum(float(series.kwh.sum()) for series in meters)
    inputs.check_names(meters, run)
    sums, on_time = inputs.sum_checks(meters, rules, run), time_check(inputs.clock_error_seconds, rules, run)
    checks = {"sum_check": all_pass(sums), "time_check": on_time}
    failures = ["sum" if adds_up is False else "time" if on_time is False else "" for adds_up in sums]
    book = run.rules(inputs.programme)
    confirm = "zeros_need_confirmation" in book.book.parameters and book["zeros_need_confirmation"]
    tables = [
        _classified(series, inputs, failed, gaps, confirm_zeros=confirm)
        for series, failed, gaps in zip(meters, failures, _gaps_to_list(meters, run), strict=True)
    ]
    counts = [_counts(series, table, inputs) for series, table in zip(meters, tables, strict=True)]
    totals = {name: sum(each[name] for each in counts) for name in counts[0]}
    _report(meters, inputs, totals, run)
    run.tables["readings"] = _joined(meters, tables)
    by_meter = [
        {"id": series.id, **each, "sum_check": adds_up}
        for series, each, adds_up in zip(meters, counts, sums, strict=True)
    ]
    return {**totals, **checks, "total_kwh": total, "meters": by_meter}


def _outside(series: Series, inputs: ValidateMeterInputs) -> dict[str, NDArray[np.bool_]]:
    # Rounded, so that a reading of exactly the limit passes after its change from kW to kWh and back.
    kw, limits = np.round(series.kw, 9), inputs.limits(series.id)
    return {"high": kw > limits.high_kw, "low": kw < limits.low_kw, "zero": series.kwh == 0}


def _gaps_to_list(meters: list[Series], run: Run) -> list[Gaps]:
    found = [series.gaps() for series in meters]
    kept = [
        gaps.within(len(series.starts) + _LISTED_MISSING // len(meters))
        for series, gaps in zip(meters, found, strict=True)
    ]
    if cut := [at for at in range(len(meters)) if len(kept[at].starts) < len(found[at].starts)]:
        series, gaps = meters[cut[0]], found[cut[0]]
        start, readings = int(gaps.starts[longest := gaps.readings.argmax()]), int(gaps.readings[longest])
        ends = (start, start + readings * series.interval_minutes * 60)
        first, last = (long_date(datetime.fromtimestamp(each, EASTERN)) for each in ends)
        message = (
            f"A gap in {counted(len(cut), 'meter')} is too long to list in the table of readings, but is counted. "
            f"The first runs from {first} to {last}. Check for a clock that was reset, or a mistyped year."
        )
        run.report(warning("gap_not_listed", message, rule=f"{RULE}(d)", where=series.where))
    return kept


def _classified(
    series: Series, inputs: ValidateMeterInputs, failed: str, gaps: Gaps, *, confirm_zeros: bool
) -> dict[str, Any]:
    """Every interval from the first reading to the last, as columns."""
    outside = _outside(series, inputs)
    outside["zero"] &= confirm_zeros and not series.zeros_confirmed
    failure = np.select(list(outside.values()), [_FAILURES.index(name) for name in outside], _FAILURES.index(failed))
    method = np.full(len(series.starts), "", dtype=object)
    for name, starts in series.estimates.items():
        method[np.isin(series.starts, starts)] = (name == UNSTATED and inputs.estimate_method) or name
    missing = gaps.starts_of_readings(series.interval_minutes * 60, int(gaps.readings.sum()))
    order = np.argsort(np.concatenate([series.starts, missing]), kind="stable")

    def filled(values: NDArray[Any], gap: Any) -> NDArray[Any]:
        return np.concatenate([values, np.full(len(missing), gap, values.dtype)])[order]

    return {
        "start": np.concatenate([series.starts, missing])[order],
        "kwh": filled(series.kwh, np.nan),
        "kw": filled(series.kw, np.nan),
        "class": filled(series.estimated.astype(np.int8), 2),
        "estimate_method": filled(method, ""),
        "failed_check": filled(failure.astype(np.int8), 0),
    }


def _counts(series: Series, table: dict[str, Any], inputs: ValidateMeterInputs) -> dict[str, int]:
    estimated = int(series.estimated.sum())
    return {
        **{name: int(readings.sum()) for name, readings in _outside(series, inputs).items()},
        "missing": int(series.gaps().readings.sum()),
        "actual": len(series.starts) - estimated,
        "estimated": estimated,
        "failed": int(np.count_nonzero(table["failed_check"])),
    }


def _joined(meters: list[Series], tables: list[dict[str, Any]]) -> pd.DataFrame:
    of_meter = np.repeat(np.arange(len(meters), dtype=np.int32), [len(table["start"]) for table in tables])
    columns = {name: np.concatenate([table.pop(name) for table in tables]) for name in list(tables[0])}
    frame: dict[str, Any] = {
        "meter": pd.Categorical.from_codes(of_meter, pd.Index([series.id for series in meters])),
        **columns,
        "start": pd.to_datetime(columns["start"], unit="s", utc=True),
        "class": pd.Categorical.from_codes(columns["class"], pd.Index(["actual", "estimated", "missing"])),
        "estimate_method": pd.Categorical(columns["estimate_method"]),
        "failed_check": pd.Categorical.from_codes(columns["failed_check"], pd.Index(_FAILURES)),
    }
    return pd.DataFrame(frame, copy=False)


def _report(meters: list[Series], inputs: ValidateMeterInputs, totals: dict[str, int], run: Run) -> None:
    confirmed = all(series.zeros_confirmed for series in meters)
    low, high = (
        f"{min(kw):,g} kW" if len(set(kw)) == 1 else "the meter's own limit"
        for kw in zip(*(inputs.limits(series.id) for series in meters), strict=True)
    )
    said = {
        "high": (f"above {high}", "These fail validation.", "c"),
        "low": (f"below {low}", "These fail validation.", "c"),
        "zero": ("of zero", "The provider has confirmed them." if confirmed else "Check that each is right.", "d"),
        "missing": ("missing", "A missing reading is never taken as zero.", "d"),
        "estimated": ("estimated", "The table of readings has the method of each.", "e"),
    }
    for name, (what, remark, item) in said.items():
        run.step(f"Readings {what}", totals[name], unit="readings", rule=f"{RULE}({item})")
        if totals[name]:
            series, starts = next((each, found) for each in meters if (found := _starts_of(name, each, inputs)).size)
            times = [f"{datetime.fromtimestamp(start, EASTERN):%Y-%m-%d %H:%M %Z}" for start in starts[:3].tolist()]
            message = f"{counted(totals[name], 'reading')} {what}, first at {listed(times)}. {remark}"
            finding = note if name == "zero" and confirmed else warning
            run.report(finding(f"{name}_readings", message, rule=f"{RULE}({item})", where=series.where))
    if not inputs.estimate_method and (unexplained := [series for series in meters if UNSTATED in series.estimates]):
        message = "The file does not say how its estimates were made. Add a column for it, or give the estimate_method."
        run.report(warning("estimate_method_missing", message, rule=f"{RULE}(e)", where=unexplained[0].where))


def _starts_of(name: str, series: Series, inputs: ValidateMeterInputs) -> NDArray[np.int64]:
    if name == "missing":
        return series.gaps().starts
    return series.starts[series.estimated if name == "estimated" else _outside(series, inputs)[name]]
