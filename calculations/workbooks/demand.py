"""The workbooks of a demand resource provider, made from the same columns that read them."""

import io
from collections.abc import Mapping, Sequence
from typing import Any

from xlsxwriter import Workbook

from calculations.methods.demand.columns import REGISTRATIONS, SEGMENTS, SITES, Heading, Sheet
from calculations.methods.demand.templates import TEMPLATE_MARK
from calculations.workbooks.styles import HEADER_ROW, LAST_ROW, OPTIONS, STYLES


def sites_workbook() -> bytes:
    """An .xlsx file for a Sell Offer Plan's sites and segments."""
    return _workbook("Sell Offer Plan", [SITES, SEGMENTS], [])


def registrations_workbook(resources: Sequence[Mapping[str, Any]] = ()) -> bytes:
    """An .xlsx file. The resources' names are offered in a drop-down."""
    return _workbook("Demand resource registrations", [REGISTRATIONS], [str(each["name"]) for each in resources])


def _workbook(title: str, sheets: Sequence[Sheet], resources: list[str]) -> bytes:
    content = io.BytesIO()
    with Workbook(content, OPTIONS) as workbook:
        workbook.set_properties({"title": title, "comments": TEMPLATE_MARK})
        styles = {name: workbook.add_format(style) for name, style in STYLES.items()}
        # A list written into the validation itself could hold neither commas nor more than 255 characters.
        lists = {"resource": f"=Help!$E${HEADER_ROW + 2}:$E${HEADER_ROW + 1 + len(resources)}"} if resources else {}
        for sheet in sheets:
            page = workbook.add_worksheet(sheet.name)
            page.write_string(0, 0, f"{title}: {sheet.help} Dark headings are required.", styles["title"])
            page.write_string(1, 0, TEMPLATE_MARK, styles["aside"])
            _write_columns(page, sheet.headings, lists, styles)
        _write_help(workbook.add_worksheet("Help"), sheets, resources, styles)
    return content.getvalue()


def _write_columns(page: Any, headings: Sequence[Heading], lists: dict[str, str], styles: Any) -> None:
    for position, heading in enumerate(headings):
        # As text, an account number keeps its leading zeros and all its digits.
        page.set_column(position, position, 16 if heading.number else 22, None if heading.number else styles["text"])
        needed = heading.required or heading.to_file
        page.write_string(HEADER_ROW, position, heading.label, styles["required" if needed else "optional"])
        rule = {"input_message": heading.help, **_validation(heading, lists)}
        page.data_validation(HEADER_ROW + 1, position, LAST_ROW, position, rule)
    page.set_row(HEADER_ROW, 48)
    page.freeze_panes(HEADER_ROW + 1, 1)
    page.ignore_errors({"number_stored_as_text": f"A1:Z{LAST_ROW}"})


def _validation(heading: Heading, lists: dict[str, str]) -> dict[str, Any]:
    if heading.number:
        return {"validate": "decimal", "criteria": ">=", "value": 0, "error_message": "Enter a number, 0 or more."}
    source = lists.get(heading.key) or list(heading.choices)
    return {"validate": "list", "source": source} if source else {"validate": "any"}


def _write_help(page: Any, sheets: Sequence[Sheet], resources: list[str], styles: Any) -> None:
    page.write_string(0, 0, "What goes in each column", styles["title"])
    page.write_row(HEADER_ROW, 0, ["Sheet", "Column", "Meaning"], styles["optional"])
    rows = [[sheet.name, heading.label, heading.help] for sheet in sheets for heading in sheet.headings]
    for number, row in enumerate(rows, HEADER_ROW + 1):
        page.write_row(number, 0, row, styles["prose"])
    if resources:
        page.write_string(HEADER_ROW, 4, "Your resources", styles["optional"])
    for number, name in enumerate(resources, HEADER_ROW + 1):
        page.write_string(number, 4, name)
    for position, width in enumerate((16, 38, 90, 4, 40)):
        page.set_column(position, position, width)
