"""Reading a table of units: a sample, or the whole population."""

from collections.abc import Collection, Mapping

import numpy as np
import pandas as pd

from calculations.findings import error
from calculations.methods.sampling.inputs import folded
from calculations.readers.sources import Source
from calculations.readers.tables import find_columns, open_table, parse_numbers
from calculations.requests import Inputs
from calculations.run import Run
from calculations.wording import listed

_NAMES = ("id", "stratum", "zone")


def read_units(
    sources: list[Source], columns: Inputs, usual: Mapping[str, str], required: Collection[str], run: Run
) -> pd.DataFrame:
    """A row for each unit, with its `place`, `stratum` and `zone`, and whichever other columns are found.

    `columns` holds the headings that the request names, and `usual` those to look for otherwise.
    """
    chosen = columns.model_dump(exclude_none=True)
    aliases = {name: [heading] for name, heading in {**usual, **chosen}.items()}
    mapped = [source.model_copy(update={"columns": chosen | source.columns}) for source in sources]
    units = pd.concat([_read(source, aliases, required, run) for source in mapped], ignore_index=True)
    if "id" in units:
        named = units[units["id"].fillna("") != ""]
        if len(repeated := named[named["id"].map(folded).duplicated(keep=False)]):
            ids = listed(list(repeated["id"].unique()))
            message = f"Each unit must be listed once, but there is more than one row for {ids}."
            run.report(error("repeated_unit", message, where=places(repeated)))
    run.stop_on_errors()
    return units


def _read(source: Source, aliases: Mapping[str, list[str]], required: Collection[str], run: Run) -> pd.DataFrame:
    table = open_table(source, run, aliases)
    found = find_columns(table, aliases, required=required)
    cells = table.records(found.values())
    units = pd.DataFrame({"place": [f"{table.where}, row {row}" for row in cells.rows], "stratum": "", "zone": ""})
    for name, position in found.items():
        column = cells[position]
        units[name] = column.strings() if name in _NAMES else parse_numbers(column, default=np.nan)
        blank = np.asarray(units[name] == "")
        if name in ("id", "stratum") and (name in required or not blank.all()):
            column.fault("value_missing", f"The unit's {name} is needed here.", blank)
    return units


def places(units: pd.DataFrame) -> str:
    return "; ".join([*units["place"][:5], *([f"{len(units) - 5:,} more"] if len(units) > 5 else [])])
