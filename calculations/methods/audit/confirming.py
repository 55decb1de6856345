"""From a filled-in field sheet to the resource's reductions, with their precision, and its confirmed values."""

import math
from typing import Annotated

import pandas as pd
from pydantic import BaseModel, ConfigDict, Field

from calculations.calendars.performance_hours import SEASONS
from calculations.charts.spec import Plot, Trace
from calculations.findings import note, warning
from calculations.methods.audit.design import Design, SampleInputs, design_of
from calculations.methods.audit.failing import failure_rates, reserves_owed, tests_of
from calculations.methods.audit.field_sheet import read_visited
from calculations.methods.audit.valuing import Valuing, confirmed_values
from calculations.methods.audit.visits import outcomes
from calculations.readers.sources import Sources
from calculations.results import Values
from calculations.run import Run
from calculations.sampling.estimates import Stratum, mean_estimate, ratio_estimate
from calculations.sampling.standard import Standard
from calculations.wording import counted

_MOST_POINTS = 500
_FOUND = [f"found_{season}_kw" for season in SEASONS]


class Part(BaseModel):
    """The values of a calculation that the sample does not cover."""

    model_config = ConfigDict(extra="allow", allow_inf_nan=False)

    summer_kw: float | None = None
    winter_kw: float | None = None
    summer_precision: float | None = None
    winter_precision: float | None = None


class InspectInputs(SampleInputs):
    found: Annotated[Sources, Field(max_length=1)]


class ConfirmInputs(InspectInputs, Valuing):
    other_parts: list[Part] = []
    """They stand as they were calculated."""


def confirm(inputs: ConfirmInputs, run: Run) -> Values:
    found = inspect(inputs, run)
    if inputs.other_parts:
        run.report(note("other_parts", "The resource's calculations that have no measures stand as they were."))
    others = [part.model_dump() for part in inputs.other_parts]
    confirmed = at_zero = confirmed_values(inputs, found, others, run)
    if found["no_access"]:
        lower = found | {f"{season}_kw": found[f"{season}_unreached_at_zero_kw"] for season in SEASONS}
        at_zero = confirmed_values(inputs, lower, others, Run(overrides=run.overrides))
    return found | {"confirmed": confirmed, "unreached_at_zero": at_zero}


def inspect(inputs: InspectInputs, run: Run) -> Values:
    """The reductions and the failure rates, for a program whose own rules say what becomes of them."""
    design, rules = design_of(inputs, run), run.rules(inputs.programme, inputs.year)
    visited = read_visited(inputs.found[0], design, inputs.seed, run)
    tests, standard, rule = tests_of(visited), Standard.of(rules), rules.cite("sample_precision")
    if (uncontracted := visited["seen"] & (visited["contract"] == 0)).any() and rules["audit_needs_contract"]:
        visited.loc[uncontracted, _FOUND] = 0.0
        message = f"Counted as zero, for want of a contract: {counted(int(uncontracted.sum()), 'measure')}."
        run.report(warning("no_contract", message, rule=rules.source("audit_needs_contract")))
    units, at_zero = visited[visited["seen"]], visited.fillna(dict.fromkeys(_FOUND, 0.0))
    found: Values = {
        "inspected": len(units),
        "not_found": int(visited["absent"].sum()),
        "no_access": int(visited["lost"].sum()),
        "reserves_unused": reserves_owed(design, visited, run),
    }
    counting = at_zero if found["no_access"] and rules["audit_unreached_at_zero"] else units
    for season in SEASONS:
        found |= _season(season, design, counting, standard, rule, run)
        found[f"{season}_unreached_at_zero_kw"] = _season(season, design, at_zero, standard, rule, Run())[
            f"{season}_kw"
        ]
    run.tables["inspected"], run.tables["sites"] = _table(design, units), _sites(visited, tests)
    run.charts.append(_chart(units))
    return found | {"failure_rates": failure_rates(design, visited, tests, run)}


def _season(season: str, design: Design, units: pd.DataFrame, standard: Standard, rule: str | None, run: Run) -> Values:
    column = f"{season}_kw"
    strata = []
    for layer in design.layers:
        seen = units[units.index.isin(layer.drawn)]
        strata.append(
            Stratum(layer.name, len(layer.units), seen[f"found_{column}"].to_numpy(), seen[column].to_numpy())
        )
    claimed = math.fsum(design.frame[column])
    sampled = pd.concat([layer.units[column] for layer in design.layers])
    if (sampled >= 0).all() and (units[column] > 0).any():
        estimate = ratio_estimate(strata, math.fsum(sampled), standard)
        kw = estimate.total + (claimed - math.fsum(sampled))
        formula = "claim × Σ (N/n × found) / Σ (N/n × claimed), with rows that claim no reduction as they stand"
    else:
        # Claims of both signs, or none in the sample, would make a ratio meaningless.
        gaps = [Stratum(each.name, each.population, each.residuals(ratio=1.0)) for each in strata]
        estimate = mean_estimate(gaps, standard)
        kw, formula = claimed + estimate.total, "claim + Σ N × mean (found − claimed)"
    error_kw = estimate.standard_error
    precision = standard.t_value * error_kw / abs(kw) if kw else None
    shown = {"claim_kw": claimed, "ratio": estimate.ratio} | {s.name: f"{s.size} of {s.population}" for s in strata}
    run.step(f"Reduction that the audit found in the {season}", kw, formula=formula, inputs=shown, unit="kW", rule=rule)
    terms = {"t": standard.t_value, "standard_error_kw": error_kw}
    run.step(f"Its precision in the {season}", precision, formula="t × standard error / kW", inputs=terms, rule=rule)
    return {
        f"{season}_claimed_kw": claimed,
        column: kw,
        f"{season}_ratio": kw / claimed if claimed > 0 else None,
        f"{season}_precision": precision,
    }


def _table(design: Design, units: pd.DataFrame) -> pd.DataFrame:
    strata = {unit: layer.name for layer in design.layers for unit in layer.drawn}
    figures = ["quantity", "found_quantity", "summer_kw", "found_summer_kw", "winter_kw", "found_winter_kw"]
    table = units.assign(unit=units.index, stratum=units.index.map(strata))
    return table[["unit", "stratum", "site", "measure", "file", "row", *figures]]


def _sites(visited: pd.DataFrame, tests: pd.DataFrame) -> pd.DataFrame:
    """Every visit, with the keys of the tests that it failed."""
    failed = [" ".join(test for test in row.index[row == 1] if test != "any") for _, row in tests.iterrows()]
    table = visited.assign(unit=visited.index, outcome=outcomes(visited), failed=failed)
    return table[["unit", "site", "address", "measure", "outcome", "failed", "summer_kw", "found_summer_kw", "remarks"]]


def _chart(units: pd.DataFrame) -> Plot:
    shown = units.nlargest(_MOST_POINTS, "summer_kw")
    ends = [0.0, float(shown["summer_kw"].max())]
    return Plot(
        title="Found against claimed, in the summer",
        description="Each point is an inspected measure. One below the line saves less than was claimed.",
        x_label="Claimed (kW)",
        y_label="Found (kW)",
        from_zero=True,
        traces=[
            Trace(label="Inspected", mark="points", x=shown["summer_kw"].tolist(), y=shown["found_summer_kw"].tolist()),
            Trace(label="As claimed", mark="line", x=ends, y=ends),
        ],
    )
