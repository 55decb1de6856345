"""An audit's sample, as the field sheet that an inspector takes along."""

import pandas as pd

from calculations.findings import note
from calculations.methods.audit.design import Layer, SampleInputs, design_of
from calculations.methods.audit.field_sheet import CLAIMED, TO_FILL, check_code
from calculations.methods.audit.frame import DESCRIBING
from calculations.results import Values
from calculations.run import Run
from calculations.sampling.draws import RECIPE
from calculations.wording import counted


def audit_sample(inputs: SampleInputs, run: Run) -> Values:
    design = design_of(inputs, run)
    rule = run.rules(inputs.programme, inputs.year).cite("sample_selection")
    for layer in design.layers:
        run.step(
            f"Measures drawn from {layer.name.lower()}",
            layer.size,
            formula="those with the lowest SHA-256 of the text SEED:UNIT, where unit M1 is the resource's first row",
            inputs={"seed": inputs.seed, "population": len(layer.units), "reserves": len(layer.drawn) - layer.size},
            rule=rule,
        )
    size, population = sum(layer.size for layer in design.layers), sum(len(layer.units) for layer in design.layers)
    if inputs.size and size != inputs.size:
        why = "each stratum needs two" if size > inputs.size else "that is all there are"
        run.report(note("size_changed", f"The sample has {counted(size, 'measure')}, since {why}.", where="size"))
    if left_out := len(design.frame) - population:
        run.report(note("not_sampled", f"Not sampled, as claiming no reduction: {counted(left_out, 'measure')}."))
    sheet = pd.concat([_rows(layer, inputs.seed) for layer in design.layers])
    run.tables["field_sheet"] = sheet.drop(columns=[name for name in DESCRIBING if not sheet[name].any()])
    strata = [
        {
            "stratum": layer.name,
            "population": len(layer.units),
            "size": layer.size,
            "summer_kw": layer.units["summer_kw"].sum(),
            "winter_kw": layer.units["winter_kw"].sum(),
        }
        for layer in design.layers
    ]
    return {"size": size, "population": population, "seed": inputs.seed, "recipe": RECIPE, "strata": strata}


def _rows(layer: Layer, seed: str) -> pd.DataFrame:
    units = layer.units.loc[layer.drawn]
    roles = ["Sample"] * layer.size + [f"Reserve {rank}" for rank in range(1, len(units) - layer.size + 1)]
    heads = {"unit": units.index, "check": [check_code(seed, unit) for unit in units.index]}
    return pd.DataFrame(
        heads
        | {"stratum": layer.name, "role": roles}
        | {name: units[name].to_numpy() for name in DESCRIBING}
        | {f"claimed_{name}": units[name].to_numpy() for name in CLAIMED}
        | dict.fromkeys(TO_FILL, "")
    )
