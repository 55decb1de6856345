"""A random sample from a list of the population, which anyone can draw again (Manual 18B §9.2.2)."""

from typing import Annotated

import pandas as pd
from pydantic import Field

from calculations.charts.spec import Plot, Trace
from calculations.findings import InputRefused, error, warning
from calculations.methods.sampling.expansion import check_strata_known
from calculations.methods.sampling.inputs import UNSTRATIFIED, Name, SamplingInputs, Sizes, folded
from calculations.methods.sampling.units import read_units
from calculations.readers.sources import Sources
from calculations.requests import Inputs
from calculations.results import Values
from calculations.run import Run
from calculations.sampling.draws import RECIPE, fingerprint, in_draw_order, ticket
from calculations.sampling.sizes import FEWEST_IN_STRATUM, shared_in_proportion


class Columns(Inputs):
    id: Name | None = None
    stratum: Name | None = None


class DrawInputs(SamplingInputs):
    frame: Sources
    """A row for every unit of the population."""
    columns: Columns = Columns()
    size: Sizes
    """One number is shared among the strata in proportion to their populations."""
    seed: Annotated[Name, Field(min_length=1)]
    reserves: Annotated[int, Field(ge=0)] = 0
    """For each stratum: the units, in order, that replace any that are lost."""


def draw(inputs: DrawInputs, run: Run) -> Values:
    rule = inputs.rules(run).cite("sample_selection")
    required = ["id"] if UNSTRATIFIED in inputs.size else ["id", "stratum"]
    units = read_units(inputs.frame, inputs.columns, {"id": "id", "stratum": "stratum"}, required, run)
    strata = {rows["stratum"].iloc[0]: rows["id"].tolist() for _, rows in units.groupby(units["stratum"].map(folded))}
    sizes = _sizes(inputs.size, units, {name: len(ids) for name, ids in strata.items()}, rule, run)
    frame_sha256 = fingerprint(units["id"])
    formula = "SHA-256 of the sorted ids, each followed by a line feed"
    run.step("Fingerprint of the population", frame_sha256, formula=formula, inputs={"units": len(units)})
    rows = [row for name, ids in strata.items() for row in _drawn(name, ids, sizes[name], inputs, rule, run)]
    run.tables["sample"] = pd.DataFrame(rows)
    summary = [{"stratum": name, "population": len(ids), "size": sizes[name]} for name, ids in strata.items()]
    if len(strata) > 1:
        run.charts.append(_chart(summary))
    return {
        "selected": [row["id"] for row in rows if row["role"] == "sample"],
        "reserves": [row["id"] for row in rows if row["role"] == "reserve"],
        "strata": summary,
        "frame_sha256": frame_sha256,
        "recipe": RECIPE,
    }


def _sizes(
    given: dict[str, int], units: pd.DataFrame, populations: dict[str, int], rule: str | None, run: Run
) -> dict[str, int]:
    if list(given) == [UNSTRATIFIED]:
        _check_size(UNSTRATIFIED, given[UNSTRATIFIED], len(units), rule, run)
        wanted = shared_in_proportion(given[UNSTRATIFIED], populations)
    else:
        check_strata_known(units, given, "size")
        spelt = {folded(name): name for name in populations}
        wanted = {spelt.get(folded(name), name): size for name, size in given.items()}
    for name, size in wanted.items():
        _check_size(name, size, populations.get(name, 0), rule, run)
    return wanted


def _check_size(stratum: str, size: int, population: int, rule: str | None, run: Run) -> None:
    place = f"stratum {stratum!r}" if stratum else "the population"
    if size > population:
        message = f"A sample of {size:,} cannot be drawn from the {population:,} units in {place}."
        raise InputRefused(error("sample_exceeds_population", message, where="size"))
    if size < min(FEWEST_IN_STRATUM, population):
        message = f"The draw takes {size} from {place}, and an estimate will need at least {FEWEST_IN_STRATUM}."
        run.report(warning("sample_too_small", message, rule=rule, where="size"))


def _drawn(stratum: str, ids: list[str], size: int, inputs: DrawInputs, rule: str | None, run: Run) -> list[Values]:
    order = in_draw_order(ids, inputs.seed)[: size + inputs.reserves]
    run.step(
        f"Units drawn from stratum {stratum!r}" if stratum else "Units drawn",
        size,
        formula="those with the lowest SHA-256 of the UTF-8 text SEED:ID; the table of the sample lists them",
        inputs={"seed": inputs.seed, "population": len(ids), "reserves": len(order) - size},
        rule=rule,
    )
    return [
        {
            "id": unit,
            "stratum": stratum,
            "rank": rank,
            "role": "sample" if rank <= size else "reserve",
            "ticket": ticket(inputs.seed, unit),
        }
        for rank, unit in enumerate(order, start=1)
    ]


def _chart(strata: list[Values]) -> Plot:
    shares = {label: [row[key] for row in strata] for label, key in (("Population", "population"), ("Sample", "size"))}
    return Plot(
        title="Each stratum's share of the population and of the sample",
        description="Where the two differ, the estimate's weights make up for it.",
        x_label="Stratum",
        y_label="Share (%)",
        x_scale="category",
        traces=[
            Trace(
                label=label,
                mark="bars",
                x=[row["stratum"] for row in strata],
                y=[100 * n / sum(counts) for n in counts],
            )
            for label, counts in shares.items()
        ],
    )
