"""How much of a claim fails each of the inspector's tests, and whether the fieldwork is done."""

import math

import pandas as pd

from calculations.findings import note, warning
from calculations.methods.audit.design import Design
from calculations.methods.audit.names import TESTS
from calculations.methods.audit.visits import failures
from calculations.results import Values
from calculations.run import Run
from calculations.sampling.rates import CONFIDENCE, weighted_rate
from calculations.wording import counted

_SHORT_BELOW = 0.95
"""A count is in whole units, so a row that falls short of its claim by less than this has not failed."""
_REDUCTIONS = ["summer_kw", "winter_kw"]


def tests_of(visited: pd.DataFrame) -> pd.DataFrame:
    found = visited[[f"found_{name}" for name in _REDUCTIONS]].max(axis=1)
    return failures(visited, found < _SHORT_BELOW * visited[_REDUCTIONS].max(axis=1))


def failure_rates(design: Design, visited: pd.DataFrame, tests: pd.DataFrame, run: Run) -> list[Values]:
    """Each is a share of the claimed kW, for the tests that were made."""
    rates, population = [], sum(len(layer.units) for layer in design.layers)
    for test, label in TESTS.items():
        results = tests[test].dropna()
        if results.empty:
            continue
        weights = visited.loc[results.index, _REDUCTIONS].max(axis=1)
        for layer in design.layers:
            if (own := weights.index.isin(layer.drawn)).any():
                weights[own] *= len(layer.units) / own.sum()
        census = len(results) + (test == "quantity") * int(visited["absent"].sum()) == population
        rate = weighted_rate((results == 1).tolist(), weights.tolist(), census=census)
        rates.append({"test": test, **rate._asdict()})
        formula = "Σ (N/n × claimed kW) of the units that failed ÷ that of the units tested"
        run.step(f"Failure rate: {label.lower()}", rate.rate, formula=formula, inputs=rate._asdict(), share=True)
        if test == "any" and not rate.failed and not census:
            at_most = rate.high * math.fsum(design.frame[_REDUCTIONS].max(axis=1).clip(lower=0))
            message = (
                f"None of the {counted(rate.tested, 'inspected measure')} failed, which does not show that none would. "
                f"With {(1 + CONFIDENCE) / 2:.0%} confidence, at most {rate.high:.1%} of the claim fails: "
                f"{at_most:,.1f} kW."
            )
            run.report(note("no_fault_found", message))
    return rates


def reserves_owed(design: Design, visited: pd.DataFrame, run: Run) -> int:
    """How many reserves are left that should have stood in for a unit without access."""
    owed = 0
    for layer in design.layers:
        own = visited[visited.index.isin(layer.drawn)]
        owed += max(0, min(layer.size - int(own["seen"].sum()), len(layer.drawn) - len(own)))
    if owed:
        message = (
            f"Visit {counted(owed, 'more reserve')} in place of the measures without access. "
            "The audit cannot be finalized until then."
        )
        run.report(warning("reserves_unused", message))
    return owed
