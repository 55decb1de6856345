"""The size of a sample, before anything is measured (Manual 18B §9.2)."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from calculations.charts.spec import Guide, Plot, Trace
from calculations.findings import note, warning
from calculations.methods.sampling.inputs import Count, Name, SamplingInputs, each_once
from calculations.requests import Inputs
from calculations.results import Values
from calculations.rulebooks.rules import Rules
from calculations.run import Run
from calculations.sampling.sizes import (
    FEWEST_IN_STRATUM,
    Allocation,
    Spread,
    infinite_size,
    required_size,
    standard_error,
    stratified_sizes,
    with_attrition,
)
from calculations.sampling.standard import Standard

Cv = Annotated[float, Field(gt=0, le=20)]
Precision = Annotated[float, Field(ge=0.001, lt=1)]


class SizeInputs(SamplingInputs):
    cv: Cv
    population: Count | None = None
    precision: Precision | None = None


def size(inputs: SizeInputs, run: Run) -> Values:
    rules = inputs.rules(run)
    standard = _target(inputs.precision, rules, run)
    return {"required": _simple_size(inputs.cv, inputs.population, standard, rules, run)}


def _target(precision: float | None, rules: Rules, run: Run) -> Standard:
    if precision is not None and precision > rules["standard_precision"]:
        message = f"A precision of {precision:.1%} is weaker than the standard of {rules['standard_precision']:.0%}."
        run.report(warning("weak_precision", message, rule=rules.cite("sample_selection"), where="precision"))
    return Standard.of(rules, precision=precision)


def _simple_size(cv: float, population: int | None, standard: Standard, rules: Rules, run: Run) -> int:
    rule, infinite = rules.cite("sample_size"), infinite_size(cv, standard)
    inputs = {"t": standard.t_value, "cv": cv, "precision": standard.precision}
    run.step("Size for an infinite population, n′", infinite, formula="(t × c.v. / r.p.)²", inputs=inputs, rule=rule)
    required = required_size(cv, population, standard)
    formula = "n′ / (1 + n′ / N), rounded up" if standard.corrects(population) else "n′, rounded up, and at most N"
    run.step("Required size", required, formula=formula, inputs={"n′": infinite, "N": population}, rule=rule)
    if required == population:
        run.report(note("census", f"All {population:,} units are needed: this is a census.", rule=rule))
    return required


class PlannedStratum(Inputs):
    stratum: Name = ""
    population: Count
    cv: Cv | None = None
    mean_kw: Annotated[float, Field(ge=1e-6, le=1e9)] | None = None
    """The expected reduction of one unit. Without it, the strata's units are taken to be of one size."""


class PlanInputs(SamplingInputs):
    population: Count | None = None
    strata: list[PlannedStratum] = []
    variation: Literal["homogeneous", "heterogeneous"] = "heterogeneous"
    cv: Cv | None = None
    cv_source: str = ""
    precision: Precision | None = None
    allocation: Allocation = "optimal"
    attrition: Annotated[float, Field(ge=0, le=0.9)] = 0.0

    @model_validator(mode="after")
    def _strata_agree(self) -> Self:
        each_once(row.stratum for row in self.strata)
        in_strata = sum(row.population for row in self.strata)
        if self.strata and self.population not in (None, in_strata):
            raise ValueError(f"the strata hold {in_strata:,} units, but the population is {self.population:,}")
        if len({row.mean_kw is None for row in self.strata}) > 1:
            raise ValueError("give mean_kw for every stratum or for none")
        return self


def plan(inputs: PlanInputs, run: Run) -> Values:
    rules = inputs.rules(run)
    standard = _target(inputs.precision, rules, run)
    cv = _planning_cv(inputs, rules, run)
    values = (_stratified_plan if inputs.strata else _simple_plan)(inputs, cv, standard, rules, run)
    run.step(
        "Planned size",
        values["planned"],
        formula="required / (1 − attrition), rounded up in each stratum, and at most its population",
        inputs={"required": values["required"], "attrition": inputs.attrition},
        rule=rules.cite("sample_plan"),
    )
    if not inputs.attrition:
        message = "The plan allows for no loss of data. Oversample, or say how lost sites will be replaced."
        run.report(warning("no_attrition", message, rule=rules.cite("sample_selection"), where="attrition"))
    return values


def _planning_cv(inputs: PlanInputs, rules: Rules, run: Run) -> float:
    """Manual 18B §9.2.2: a c.v. under the default must come from earlier M&V or a reference document."""
    rule, default = rules.cite("sample_selection"), rules[f"{inputs.variation}_cv"]
    cv = inputs.cv or default
    lowest = min([row.cv or cv for row in inputs.strata] or [cv])
    if lowest < default and not inputs.cv_source.strip():
        message = (
            f"A c.v. of {lowest:g} is under the default of {default:g} for a {inputs.variation} population. "
            "Name the earlier study or the reference document that measured it."
        )
        run.report(warning("unsupported_cv", message, rule=rule, where="cv_source"))
    formula = "as given" if inputs.cv else f"the default for a {inputs.variation} population"
    run.step("Coefficient of variation", cv, formula=formula, rule=rule, where=inputs.cv_source or None)
    return cv


def _simple_plan(inputs: PlanInputs, cv: float, standard: Standard, rules: Rules, run: Run) -> Values:
    population = inputs.population
    required = _simple_size(cv, population, standard, rules, run)
    if required < min(FEWEST_IN_STRATUM, population or FEWEST_IN_STRATUM):
        required = FEWEST_IN_STRATUM
        run.step("Required size", required, formula="the fewest units that show a spread")

    def precision(size: int) -> float:
        if population is None:
            return standard.t_value * cv / math.sqrt(size)
        return standard.t_value * standard_error([Spread(population, cv)], [size], standard) / population

    sizes = sorted({max(1, min(round(required * step / 20), population or 2 * required)) for step in range(5, 41)})
    run.charts.append(_precision_chart(sizes, [precision(size) for size in sizes], required, standard))
    planned = _planned(required, population, "", inputs.attrition, rules, run)
    return {"required": required, "planned": planned, "expected_precision": precision(required), "strata": []}


def _stratified_plan(inputs: PlanInputs, cv: float, standard: Standard, rules: Rules, run: Run) -> Values:
    spreads = [Spread(row.population, (row.cv or cv) * (row.mean_kw or 1)) for row in inputs.strata]
    total = math.fsum(row.population * (row.mean_kw or 1) for row in inputs.strata)
    sizes = stratified_sizes(spreads, total, standard, inputs.allocation)
    share = "N × c.v. × mean" if inputs.allocation == "optimal" else "N"
    strata: list[Values] = []
    for row, required in zip(inputs.strata, sizes, strict=True):
        run.step(
            f"Required size in stratum {row.stratum!r}",
            required,
            formula=f"in proportion to {share}, rounded up, at least {FEWEST_IN_STRATUM} and at most N",
            inputs={"N": row.population, "cv": row.cv or cv, "mean_kw": row.mean_kw},
            rule=rules.cite("sample_selection"),
        )
        planned = _planned(required, row.population, f" in stratum {row.stratum!r}", inputs.attrition, rules, run)
        strata.append({"stratum": row.stratum, "population": row.population, "required": required, "planned": planned})
    precision = standard.t_value * standard_error(spreads, sizes, standard) / total
    formula = "t × √Σ(N² × (1 − n / N) × (c.v. × mean)² / n) / Σ(N × mean); 1 − n / N only in a small stratum"
    run.step("Expected precision", precision, share=True, formula=formula, rule=rules.cite("sample_precision"))
    run.charts.append(_allocation_chart(strata))
    planned = sum(row["planned"] for row in strata)
    return {"required": sum(sizes), "planned": planned, "expected_precision": precision, "strata": strata}


def _planned(required: int, population: int | None, place: str, attrition: float, rules: Rules, run: Run) -> int:
    wanted = with_attrition(required, attrition)
    if population is None or wanted <= population:
        return wanted
    message = f"Allowing for attrition takes {wanted:,} units{place}, but there are only {population:,}."
    run.report(warning("no_spare_units", message, rule=rules.cite("sample_selection")))
    return population


def _precision_chart(sizes: list[int], precisions: list[float], required: int, standard: Standard) -> Plot:
    return Plot(
        title="Expected precision by sample size",
        description=f"Precision improves with size, and reaches {standard.precision:.0%} at {required:,} units.",
        x_label="Units measured",
        y_label="Relative precision (%)",
        traces=[Trace(label="Expected precision", x=[*sizes], y=[100 * precision for precision in precisions])],
        guides=[
            Guide(label="Target", axis="y", at=100 * standard.precision),
            Guide(label=f"Required, {required:,}", axis="x", at=required),
        ],
    )


def _allocation_chart(strata: list[Values]) -> Plot:
    names = [row["stratum"] or "All" for row in strata]
    return Plot(
        title="Sample size in each stratum",
        description="The units that the precision requires, and those planned once attrition is allowed for.",
        x_label="Stratum",
        y_label="Units",
        x_scale="category",
        traces=[
            Trace(label=key.capitalize(), mark="bars", x=names, y=[row[key] for row in strata])
            for key in ("required", "planned")
        ],
    )
