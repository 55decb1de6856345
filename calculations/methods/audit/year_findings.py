"""What a sample across providers shows of a whole year. It values no resource."""

from typing import Annotated

import numpy as np
import pandas as pd
from pydantic import Field

from calculations.findings import note
from calculations.methods.audit.field_sheet import check_code
from calculations.methods.audit.names import TESTS, YEAR_COLUMNS, YEAR_TO_FILL
from calculations.methods.audit.visits import failures, name_unused, outcomes, read_visits
from calculations.methods.sampling.inputs import Count, Name
from calculations.readers.sources import Source, Sources
from calculations.readers.tables import find_columns, open_table, parse_numbers
from calculations.requests import Inputs, NonNegative
from calculations.results import Values
from calculations.run import Run
from calculations.sampling.rates import CONFIDENCE, exact_interval
from calculations.wording import listed

_COLUMNS: dict[str, list[str]] = {name: [name] for name in ("unit", "check", *YEAR_TO_FILL)}
_SHORT_BELOW = 0.95


class Drawn(Inputs):
    unit: Name
    draws: Count
    """How many times the row was drawn."""
    in_service: NonNegative
    """The units that it claims to be installed and working."""


class YearFindingsInputs(Inputs):
    seed: Annotated[Name, Field(min_length=1)]
    total_kw: NonNegative
    """Of all that could have been drawn."""
    drawn: Annotated[list[Drawn], Field(min_length=1)]
    found: Annotated[Sources, Field(max_length=1)]


def year_findings(inputs: YearFindingsInputs, run: Run) -> Values:
    drawn = pd.DataFrame([each.model_dump() for each in inputs.drawn]).set_index("unit")
    visits = drawn.join(_read(inputs.found[0], drawn.index, inputs.seed, run))
    tests = failures(visits, visits["found_quantity"] < np.floor(_SHORT_BELOW * visits["in_service"]).clip(lower=1e-9))
    rates = [rate for test in TESTS if (rate := _rate(test, tests, visits, inputs.total_kw, run))]
    failed = [" ".join(test for test in row.index[row == 1] if test != "any") for _, row in tests.iterrows()]
    sites = visits.assign(outcome=outcomes(visits), failed=failed)[["draws", "outcome", "failed", "remarks"]]
    if visits["lost"].any():
        message = "A site without access is taken to pass for an interval's lower end, and to fail for its upper end."
        run.report(note("not_reached", message))
    return {"draws": int(drawn["draws"].sum()), "failure_rates": rates, "sites": sites.reset_index().to_dict("records")}


def _read(source: Source, units: pd.Index, seed: str, run: Run) -> pd.DataFrame:
    table = open_table(source, run, _COLUMNS)
    found = find_columns(table, _COLUMNS, required=[name for name in _COLUMNS if name != "notes"])
    name_unused(table, found.values(), YEAR_COLUMNS)
    cells = table.records(found.values())
    columns = {name: cells[position] for name, position in found.items()}
    counts, named = (
        parse_numbers(columns["found_quantity"]),
        pd.Index([each.upper() for each in columns["unit"].strings()]),
    )
    visits = read_visits(columns).assign(found_quantity=counts).set_axis(named)
    foreign = [
        code.lower() != check_code(seed, unit) for unit, code in zip(named, columns["check"].strings(), strict=True)
    ]
    counted, excused = ~np.isnan(counts), (visits["absent"] | visits["lost"]).to_numpy()
    for column, code, message, faulty in (
        ("unit", "not_in_sample", "This row is not from this sample's field sheet.", foreign | ~named.isin(units)),
        ("unit", "repeated_unit", "This unit has more than one row.", named.duplicated(keep=False)),
        ("found_quantity", "negative", "This cannot be negative.", counts < 0),
        (
            "found_quantity",
            "percentage",
            "Give the count itself, not a percentage.",
            np.char.endswith(columns["found_quantity"].strings(), "%"),
        ),
        ("found_quantity", "not_inspected", "Enter what was found, or why nothing was.", ~counted & ~excused),
        (
            "found_quantity",
            "reached_after_all",
            "Give a count or a reason, and not both.",
            (visits["lost"].to_numpy() & counted) | (excused & (counts > 0)),
        ),
    ):
        columns[column].fault(code, message, faulty)
    run.stop_on_errors()
    if absent := units.difference(named).tolist():
        raise table.faults.refusal("unit_missing", f"The sheet has no row for {listed(absent)}.")
    return visits


def _rate(test: str, tests: pd.DataFrame, visits: pd.DataFrame, total_kw: float, run: Run) -> Values | None:
    """Each draw fails with a chance that is the failing share of the kW, so the binomial interval is exact."""
    results, draws = tests[test].mask(visits["absent"] & (test == "quantity"), 0), visits["draws"]
    size, failed, untested = int(draws.sum()), int(draws[results == 1].sum()), int(draws[results.isna()].sum())
    if untested == size:
        return None
    shares = {
        "rate": failed / (size - untested),
        "low": exact_interval(failed, size)[0],
        "high": exact_interval(failed + untested, size)[1],
    }
    counts = {"tested": size - untested, "failed": failed}
    formula = f"draws that failed ÷ draws tested, with Clopper and Pearson's {CONFIDENCE:.0%} interval"
    run.step(
        f"Failure rate: {TESTS[test].lower()}", shares["rate"], formula=formula, inputs=counts | shares, share=True
    )
    return {
        "test": test,
        **counts,
        **shares,
        **{f"{name}_mw": share * total_kw / 1000 for name, share in shares.items()},
    }
