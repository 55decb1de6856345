"""The Nominated EE Value workbook, made from the same column definitions that read it."""

import io
from collections.abc import Mapping, Sequence
from datetime import date
from itertools import groupby
from typing import Any

from xlsxwriter import Workbook

from calculations.readers.measures.columns import COLUMNS, FORMULA, LOAD_FORMS, MeasureColumn
from calculations.readers.measures.template import SHEETS, TEMPLATE_MARK
from calculations.rulebooks.loader import rulebook
from calculations.rulebooks.schema import Rulebook
from calculations.workbooks.styles import HEADER_ROW, LAST_ROW, OPTIONS, STYLES

_NUMBER_FORMATS = {"text": "@", "choice": "@", "date": "yyyy-mm-dd"}
_GUIDANCE = [
    "Fill in the sheet Measures, with a row for each measure at each site. Dark headings are required.",
    "In each row give one unit's load in one way: in kW, or as lighting, cooling or a motor. Leave the rest blank.",
    "Or give a saving: in kW, in each season's kW, or in kWh with a load shape.",
    "Write factors as fractions (0.66) or with a percent sign (66%). You may add, move or delete optional columns.",
    f"Reduction in kW = {FORMULA}.",
    *(f"One unit's kW, for {name}: {form.formula}." for name, form in LOAD_FORMS.items() if name != "kw"),
]


def measures_workbook(programme: str, resources: Sequence[Mapping[str, Any]]) -> bytes:
    """An .xlsx file. Each resource has a `name`, and may have a `zone` and an `installation_period`."""
    book, content = rulebook(programme), io.BytesIO()
    with Workbook(content, OPTIONS) as workbook:
        title = _title(book)
        workbook.set_properties({"title": title, "comments": TEMPLATE_MARK})
        styles = {name: workbook.add_format(style) for name, style in STYLES.items()}
        sheets = [workbook.add_worksheet(name) for name in SHEETS]
        for sheet in sheets:
            sheet.write_string(0, 0, title, styles["title"])
            sheet.write_string(1, 0, TEMPLATE_MARK, styles["aside"])
            sheet.set_landscape()
        lists = _write_lists(sheets[1], book, resources, styles)
        _write_measures(workbook, sheets[0], resources, lists, styles)
        _write_help(sheets[2], book, styles)
    return content.getvalue()


def _title(book: Rulebook) -> str:
    """Named for the value that the program claims: in PJM's, the Nominated EE Value."""
    claimed = [value.label for kind in book.kinds.values() for value in kind.claimed_values]
    return f"{book.name}: {claimed[0] if claimed else 'measures'} workbook"


def _write_lists(sheet: Any, book: Rulebook, resources: Sequence[Mapping[str, Any]], styles: Any) -> dict[str, str]:
    """The sheet that the drop-downs draw on, and the range of each."""
    headings = ["Your resources", book.resource.zone_label, "Installation period", "", "All zones", "Zone's name"]
    for position, heading in enumerate(headings):
        sheet.write_string(HEADER_ROW, position, heading, styles["optional"] if heading else None)
    for row, resource in enumerate(resources, HEADER_ROW + 1):
        for position, key in enumerate(("name", "zone", "installation_period")):
            sheet.write_string(row, position, str(resource.get(key) or ""))
    for row, (key, zone) in enumerate(book.zones.items(), HEADER_ROW + 1):
        sheet.write_row(row, 4, [key, zone.name])
    for position, width in enumerate((40, 20, 20, 4, 18, 40)):
        sheet.set_column(position, position, width)
    lengths = {"resource": ("A", len(resources)), "zone": ("E", len(book.zones))}
    return {
        name: f"=Resources!${letter}${HEADER_ROW + 2}:${letter}${HEADER_ROW + 1 + length}"
        for name, (letter, length) in lengths.items()
        if length
    }


def _write_measures(
    workbook: Any, sheet: Any, resources: Sequence[Mapping[str, Any]], lists: dict[str, str], styles: Any
) -> None:
    position = 0
    for group, columns in groupby(COLUMNS.values(), key=lambda column: column.group):
        sheet.write_string(HEADER_ROW - 1, position, group, styles["group"])
        for column in columns:
            cell_format = workbook.add_format({"num_format": _NUMBER_FORMATS.get(column.kind, "General")})
            sheet.set_column(position, position, 14 if column.is_numeric else 24, cell_format)
            sheet.write_string(
                HEADER_ROW, position, column.label, styles["required" if column.required else "optional"]
            )
            prompt = {"input_title": column.label, "input_message": _help(column), "error_title": column.label}
            sheet.data_validation(HEADER_ROW + 1, position, LAST_ROW, position, prompt | _validation(column, lists))
            position += 1
    sheet.set_row(HEADER_ROW, 48)
    sheet.freeze_panes(HEADER_ROW + 1, 2)
    sheet.repeat_rows(HEADER_ROW)
    sheet.ignore_errors({"number_stored_as_text": f"A1:XFD{LAST_ROW}"})
    for row, resource in enumerate(resources, HEADER_ROW + 1):
        for name, key in (("resource", "name"), ("zone", "zone")):
            sheet.write_string(row, list(COLUMNS).index(name), str(resource.get(key) or ""), styles["text"])


def _validation(column: MeasureColumn, lists: dict[str, str]) -> dict[str, Any]:
    if source := lists.get(column.name) or [spellings[0] for spellings in column.choices.values()]:
        return {"validate": "list", "source": source, "error_message": "Choose from the list."}
    if column.kind == "date":
        message = "Enter a date, like 2024-07-16."
        return {"validate": "date", "criteria": ">=", "value": date(1980, 1, 1), "error_message": message}
    if not column.is_numeric:
        return {"validate": "any"}
    least = -1e12 if column.signed else 1e-9 if column.above_zero else 0
    limits = {"criteria": "between", "minimum": least, "maximum": column.maximum or 1e12}
    return {"validate": "decimal", **limits, "error_message": f"The number must be {column.allowed}."}


def _help(column: MeasureColumn) -> str:
    return column.help + ("" if column.default is None else f" Blank counts as {column.default:g}.")


def _write_help(sheet: Any, book: Rulebook, styles: Any) -> None:
    rule = book.citations.get("stipulated")
    guidance = _GUIDANCE + ([f"The rules are in {rule}."] if rule else [])
    sheet.write_column(HEADER_ROW, 0, guidance)
    first = HEADER_ROW + len(guidance) + 1
    sheet.write_row(first, 0, ["Column", "Allowed", "Meaning"], styles["optional"])
    for row, column in enumerate(COLUMNS.values(), first + 1):
        choices = ", ".join(spellings[0] for spellings in column.choices.values())
        allowed = choices or (column.allowed if column.is_numeric else column.kind)
        cells = [column.label, allowed + ("; required" if column.required else ""), _help(column)]
        sheet.write_row(row, 0, cells, styles["prose"])
    for position, width in enumerate((28, 30, 100)):
        sheet.set_column(position, position, width)
