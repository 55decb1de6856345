"""`evidence.coverage`: what a table of measures has on record for each resource."""

from collections.abc import Iterable, Sequence

import pandas as pd

from calculations.matching.tables import with_stake
from calculations.methods.evidence.coverage import marks, named, on_file, totals
from calculations.methods.evidence.documents import OnFile
from calculations.methods.evidence.factors import profile, unusual_rows
from calculations.methods.evidence.names import EVIDENCE, FACTORS, ON_FILE
from calculations.methods.stipulated.lookups import LookupInputs
from calculations.methods.stipulated.resources import Resource
from calculations.methods.stipulated.savings import valued_measures
from calculations.readers.sources import Sources
from calculations.requests import Programme
from calculations.results import Values
from calculations.rulebooks.loader import rulebook
from calculations.rulebooks.schema import Rulebook
from calculations.run import Run

_PLACE = ["file", "sheet", "row", "resource", "measure", "kw"]


class CoverageInputs(LookupInputs):
    programme: Programme
    measures: Sources
    resources: list[Resource] | None = None
    """With them, rows are checked against their resource's zone and installation period."""
    documents: list[str] | None = None
    """The names of the files on hand. With them, what a row only names is told from what is on file."""


def evidence_coverage(inputs: CoverageInputs, run: Run) -> Values:
    measures = valued_measures(inputs.measures, inputs.resources, inputs, inputs.programme, run)
    measures, kinds = with_stake(measures), EVIDENCE
    values, run.tables["gaps"] = coverage([measures], inputs.resources or [], rulebook(inputs.programme))
    if inputs.documents is not None:
        held = totals(measures, on_file(measures, named(measures)["site"], OnFile(inputs.documents)))
        for each, more in zip(values["resources"], held.to_dict("records"), strict=True):
            each |= more
        kinds = EVIDENCE | ON_FILE
    for each in values["resources"]:
        for name, label in kinds.items():
            each[f"{name}_share"] = each[f"{name}_kw"] / each["kw"] if each["kw"] else None
            run.step(
                f"{each['resource']}: {label.lower()}",
                each[f"{name}_share"],
                formula="summer kW of the rows that have it ÷ summer kW of all rows",
                inputs={"with_it_kw": each[f"{name}_kw"], "all_kw": each["kw"]},
            )
    return values


def coverage(
    pieces: Iterable[pd.DataFrame], resources: Sequence[Resource], book: Rulebook
) -> tuple[Values, pd.DataFrame]:
    """The values, and a table of the rows that lack some evidence or raise a doubt."""
    marked = (piece[[*_PLACE, *FACTORS]].join(marks(piece, resources, book)) for piece in pieces)
    rows = pd.concat(marked, ignore_index=True)
    rows["unusual_factor"], cases = unusual_rows(rows)
    found = rows.drop(columns=[*_PLACE, *FACTORS])
    values = {
        "resources": totals(rows, found).reset_index().to_dict("records"),
        "unusual_factors": [case._asdict() for case in cases],
        "factors": profile(rows),
    }
    faults = (~found[["site", "rights", "proof"]]).add_prefix("lacks_").join(found.drop(columns=list(EVIDENCE)))
    return values, rows[_PLACE].join(faults)[faults.any(axis=1)]
