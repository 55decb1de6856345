"""Running a method on files that a test makes."""

import pandas as pd

from calculations.charts.svg import render
from calculations.engine import calculate


def ask(folder, method, **inputs):
    """A DataFrame among the inputs becomes a file, and a Series a file of times and kW."""
    for name, value in inputs.items():
        if isinstance(value, pd.Series):
            value = pd.DataFrame({"time": value.index, "kW": value.to_numpy()})
        if isinstance(value, pd.DataFrame):
            value.to_csv(folder / f"{name}.csv", index=False)
            inputs[name] = f"{name}.csv"
    result = calculate({"method": method, **inputs}, folder)
    assert all("<svg" in render(chart) for chart in result.charts)
    return result


def codes(result, *severities):
    return {finding.code for finding in result.findings if finding.severity in (severities or ("error", "warning"))}


def refusal(result):
    assert result.refused
    return " ".join(f"{f.message} {f.where}" for f in result.findings if f.severity == "error")
