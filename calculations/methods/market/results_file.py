"""Reading an auction's results: the MW and the price of each resource and product."""

import math
from typing import Any

from calculations.readers.sources import Sources
from calculations.readers.tables import Column, Table, find_columns, normalise, open_table, parse_numbers
from calculations.requests import Inputs
from calculations.results import Values
from calculations.run import Run

COLUMNS = {
    "provider": ["seller", "participant", "company"],
    "resource": ["resource name"],
    "product": ["product type"],
    "ucap_mw": ["cleared ucap mw", "committed ucap mw", "cleared mw", "committed mw", "cleared ucap", "ucap", "mw"],
    "price": ["clearing price", "price $/MW-day", "clearing price $/MW-day", "resource clearing price"],
    "frr_entity": [],
    "delivery_year": ["year"],
    "auction": [],
}
_PRODUCTS = {
    **dict.fromkeys(["annual", "cp", "capacity_performance"], "annual"),
    **dict.fromkeys(["summer", "summer_period"], "summer"),
    **dict.fromkeys(["base", "base_capacity"], "base"),
}
_MOST_ROWS = 50_000


class ResultsInputs(Inputs):
    results: Sources


def read_results(inputs: ResultsInputs, run: Run) -> Values:
    rows = [row for source in inputs.results for row in _rows(open_table(source, run, COLUMNS))]
    run.stop_on_errors()
    return {"rows": rows}


def _rows(table: Table) -> list[Values]:
    """A row whose MW are blank did not clear, and is left out."""
    found = find_columns(table, COLUMNS, required=["resource", "product", "ucap_mw"])
    cells = table.records(found.values())
    if len(cells) > _MOST_ROWS:
        raise table.faults.refusal("too_many_rows", f"The table has more than {_MOST_ROWS:,} rows. Split it.")
    columns = {name: _values(name, cells[at]) for name, at in found.items()}
    cleared = [mw is not None for mw in columns["ucap_mw"]]
    for name, message in (("resource", "Name the resource."), ("product", "Write annual, summer or base.")):
        faulty = [
            row for row, value, given in zip(cells.rows, columns[name], cleared, strict=True) if given and not value
        ]
        table.faults.add(f"bad_{name}", message, faulty, cells[found[name]].heading)
    priced = [price is not None for price in columns.get("price", [None] * len(cells))]
    lacking = [
        row for row, given, has_price in zip(cells.rows, cleared, priced, strict=True) if has_price and not given
    ]
    message = "The row has a price, and no MW that can be read. Write 0 if nothing cleared."
    table.faults.add("mw_missing", message, lacking, cells[found["ucap_mw"]].heading)
    return [
        {name: values[at] for name, values in columns.items()} | {"where": table.faults.where([row])}
        for at, row in enumerate(cells.rows)
        if cleared[at]
    ]


def _values(name: str, column: Column) -> list[Any]:
    if name in ("ucap_mw", "price"):
        return [None if math.isnan(number) else number for number in parse_numbers(column, percent=False).tolist()]
    texts = [str(text) for text in column.strings()]
    return [_PRODUCTS.get(normalise(text)) for text in texts] if name == "product" else texts
