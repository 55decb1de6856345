"""Redacted copies of tables of records."""

import re
from typing import IO

from calculations.methods.audit.visits import says_not_there
from calculations.methods.evidence.documents import names_document
from calculations.personal import looks_like
from calculations.readers.measures.columns import COLUMNS
from calculations.readers.measures.layout import Layout
from calculations.readers.measures.reader import CALLED_OFF
from calculations.readers.measures.template import open_measures
from calculations.readers.sources import Source
from calculations.readers.tables import Table, normalise, open_table
from calculations.readers.tables.copies import Rewrite, options_for_copy, write_copy
from calculations.records.packages.redacting.tokens import Tokens
from calculations.results import Values
from calculations.rulebooks.schema import Rulebook
from calculations.run import Run

_NAMING = re.compile(
    r"(^|_)(account|acct|address|street|city|town|zip|postal|postcode|site|premises?|facility|customer|name|owner|contact"
    r"|serial|meter|logger|registration|id|unit|lat|latitude|lon|long|longitude|document|proof|file|sheet)(_|$)"
)
_MEASURING = re.compile(r"(^|_)([km]?wh?|factor|share|customers|count|seen)(_|$)")
_OWN_CODE = re.compile(r"M[0-9]+|c[0-9a-f]{8}")
"""An audit's unit and check."""


class NotRedacted(Exception):
    pass


def redact_measures(target: IO[str], source: Source, tokens: Tokens, book: Rulebook, run: Run) -> Values:
    """Without the columns that are not used. Gives the options by which the copy is read."""
    table, *others = open_measures(source, run)
    if others:
        raise NotRedacted("an archive holds several tables")
    mapping = Layout(table, book).mapping
    columns = {table.header.index(heading): _of_measures(name, tokens) for name, heading in mapping.items()}
    headings = {table.header.index(heading): name for name, heading in mapping.items()}
    headings |= {at: table.header[at] for at in columns if tokens.heading(table.header[at]) == table.header[at]}
    write_copy(target, table, dict(sorted(columns.items())), headings)
    options = options_for_copy(table, {})
    options["columns"] = {name: "" for name, heading in source.columns.items() if not heading}
    options["columns"] |= {name: headings[table.header.index(heading)] for name, heading in mapping.items()}
    options["constants"] = {
        name: _of_measures(name, tokens)(each) if isinstance(each, str) else each
        for name, each in source.constants.items()
    }
    return options


def _of_measures(name: str, tokens: Tokens) -> Rewrite:
    if name == "status":
        return lambda cell: "canceled" if CALLED_OFF.match(cell.strip()) else ""
    if name in ("rights_document", "proof_of_installation"):
        return lambda cell: tokens.token(cell) if names_document(cell) else ""
    if name in ("state", "reference_place"):
        return lambda cell: cell.strip() if re.fullmatch("[A-Za-z]{2}", cell.strip()) else tokens.token(cell)
    if name == "resource":
        return tokens.resource
    return (
        tokens.token
        if COLUMNS[name].kind == "text" and COLUMNS[name].group != "Measure" and name not in ("zone", "load_shape")
        else tokens.cell
    )


def redact_table(target: IO[str], source: Source, tokens: Tokens, run: Run) -> Values:
    """Any other table. A column of personal numbers is left out, and one of names or ids is all tokens."""
    table = open_table(source, run)
    if not table.has_header:
        raise NotRedacted("a table has no headings, so its figures cannot be told from its ids")
    kept = (at for at, heading in enumerate(table.header) if not _is_personal(table, at))
    columns = {at: _of_any(normalise(table.header[at]), tokens) for at in kept}
    write_copy(target, table, columns, {at: tokens.heading(table.header[at]) for at in columns})
    options = options_for_copy(table, {})
    options["columns"] = {name: tokens.heading(heading) for name, heading in source.columns.items()}
    return options | ({"column": tokens.heading(source.column)} if source.column else {})


def _is_personal(table: Table, at: int) -> bool:
    is_name = _NAMING.search(table.keys[at])
    return not is_name and bool(looks_like(table.header[at], [row[at] for row in table.sample if row[at]]))


def _of_any(key: str, tokens: Tokens) -> Rewrite:
    if key == "resource":
        return tokens.resource
    if key == "not_reached":
        return lambda cell: "not found" if says_not_there(cell) else tokens.cell(cell)
    rewrite = tokens.token if _NAMING.search(key) and not _MEASURING.search(key) else tokens.cell
    if key in ("unit", "check"):
        return lambda cell: cell if _OWN_CODE.fullmatch(cell) else rewrite(cell)
    return rewrite
