"""What was understood of a measures table, for a provider to check and correct before it is calculated."""

from calculations.findings import warning
from calculations.readers.measures import COLUMNS, suggest_mapping
from calculations.readers.measures.layout import Layout
from calculations.readers.measures.mapping import missing_columns
from calculations.readers.measures.template import open_measures, template_version
from calculations.readers.sources import Sources
from calculations.readers.tables import Table
from calculations.requests import Inputs
from calculations.results import Values
from calculations.run import Run
from calculations.wording import listed

_PREVIEW_ROWS = 5


class ReadMeasuresInputs(Inputs):
    measures: Sources
    previous: dict[str, str] = {}
    """The provider's last mapping, from our names to their headings."""


def read_measures_file(inputs: ReadMeasuresInputs, run: Run) -> Values:
    """The first table's columns, and any further table's under `other_tables`. Cells are checked by `stipulated`."""
    tables = [table for source in inputs.measures for table in open_measures(source, run)]
    first, *others = [_understood(table, inputs.previous, run) for table in tables]
    return {**first, "other_tables": others}


def _understood(table: Table, previous: dict[str, str], run: Run) -> Values:
    layout = Layout(table)
    mapping = layout.mapping
    chosen = table.source.columns
    suggested = suggest_mapping(
        table.header, {name: each for name, each in previous.items() if each not in chosen.values()} | chosen
    )
    if missing := missing_columns(layout.given, by_zone=True, library=True, could_be=layout.doubts):
        message = f"Say which column is {listed([COLUMNS[name].label for name in missing], most=20)}."
        run.report(warning("columns_needed", message, where=table.where))
    return {
        "file": table.file,
        "sheet": table.sheet,
        "sheets": table.sheets,
        "header_row": table.header_row,
        "template_version": template_version(table.grid),
        "headers": table.header,
        "mapping": mapping,
        "suggestions": {
            name: each for name, each in suggested.items() if mapping.get(name) != each and name not in chosen
        },
        "missing": missing,
        "account": [_accounted(each) for each in layout.account()],
        "rows": sum(len(batch) for batch in table.batches({0, *(at[0] for at in layout.named.values())})),
        "preview": [[cell[:100] for cell in row] for row in table.sample[:_PREVIEW_ROWS]],
    }


def _accounted(column: Values) -> Values:
    if name := column["read_as"]:
        return {"heading": column["heading"], "use": "used", "note": COLUMNS[name].label}
    could_be = listed([COLUMNS[each].label for each in column["could_be"]], joiner="or")
    note = f"Could be {could_be}" if could_be else "Looks like a factor" if column["like_factor"] else ""
    return {"heading": column["heading"], "use": "unused", "note": note}
