"""What a mapping makes of a table: its columns, the formula, the first rows and the total."""

import math
from typing import Annotated

import pandas as pd
from pydantic import Field

from calculations.calendars.performance_hours import SEASONS
from calculations.findings import Finding, InputRefused, worst_first
from calculations.methods.stipulated.formulas import in_own_words
from calculations.methods.stipulated.lookups import LookupInputs, lookups_of
from calculations.methods.stipulated.resources import Resource
from calculations.methods.stipulated.savings import valued_measures, with_reductions
from calculations.readers.measures import read_measures
from calculations.readers.measures.layout import Layout
from calculations.readers.measures.mapping import missing_columns
from calculations.readers.measures.template import open_measures
from calculations.readers.sources import Sources
from calculations.requests import Programme
from calculations.results import Values
from calculations.rulebooks.loader import rulebook
from calculations.run import Run

_ROWS_SHOWN = 5
_RESOURCES_SHOWN = 20
_SHOWN = ["row", "resource", "measure", "summer_kw", "winter_kw"]


class PreviewInputs(LookupInputs):
    measures: Annotated[Sources, Field(max_length=1)]
    programme: Programme | None = None
    """Needed with resources or load shapes."""
    resources: list[Resource] | None = None


def preview_measures(inputs: PreviewInputs, run: Run) -> Values:
    """Only a file that cannot be opened is refused. Whatever else stands in the way is under `findings`."""
    table = open_measures(inputs.measures[0], run)[0]
    layout = Layout(table, rulebook(inputs.programme) if inputs.programme else None)
    found = layout.given - table.source.constants.keys()
    by_zone = inputs.resources is None or bool(inputs.resources)
    values: Values = {
        "columns": layout.account(),
        "missing": missing_columns(found, by_zone=by_zone, library=bool(inputs.library), could_be=layout.doubts),
        "sample": [[cell[:40] for cell in row] for row in table.sample[:_ROWS_SHOWN]],
    }
    own = Run(run.folder, run.root, run.overrides, run.progress, parameters_read=run.parameters_read)
    try:
        values |= _totals(_valued(inputs, own))
    except InputRefused as refusal:
        own.report(*refusal.findings)
        values |= dict.fromkeys(("rows", "summer_kw", "winter_kw"))
    findings: list[Finding] = worst_first(dict.fromkeys(own.findings))
    return values | {"findings": findings}


def _valued(inputs: PreviewInputs, run: Run) -> pd.DataFrame:
    if inputs.programme and inputs.resources is not None:
        return valued_measures(inputs.measures, inputs.resources, inputs, inputs.programme, run)
    lookups = lookups_of(inputs, inputs.programme, run, by_zone=True)
    measures = with_reductions(read_measures(inputs.measures, run, lookups))
    return measures.assign(resource=measures["resource"].where(measures["resource"] != "", measures["zone"]))


def _totals(measures: pd.DataFrame) -> Values:
    headings = next(iter(measures.attrs["headings"].values()))
    ways = measures.groupby(["form", "saved_per"], sort=False)
    by_resource = measures.groupby("resource", sort=False)[["summer_kw", "winter_kw"]].sum()
    return {
        "rows": len(measures),
        **{f"{season}_kw": math.fsum(measures[f"{season}_kw"]) for season in SEASONS},
        "formulas": [
            {"rows": len(rows)} | {season: in_own_words(rows.iloc[0], season, headings) for season in SEASONS}
            for _, rows in ways
        ],
        "resources": by_resource.head(_RESOURCES_SHOWN).reset_index().to_dict("records"),
        "first_rows": measures[_SHOWN].head(_ROWS_SHOWN).to_dict("records"),
    }
