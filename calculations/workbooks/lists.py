"""Plain lists as a workbook, a sheet for each."""

import io
from collections.abc import Iterable
from typing import Any, NamedTuple

from calculations.workbooks.styles import OPTIONS, STYLES

_SHEET_ROWS = 1_048_575


class Sheet(NamedTuple):
    title: str
    header: list[str]
    rows: list[list[Any]]


def workbook_of(sheets: Iterable[Sheet]) -> bytes:
    """A list that is too long for a sheet goes on in another."""
    import xlsxwriter

    target = io.BytesIO()
    with xlsxwriter.Workbook(target, OPTIONS | {"default_date_format": "yyyy-mm-dd"}) as book:
        heading = book.add_format(STYLES["optional"])
        for title, header, rows in sheets:
            for part, first in enumerate(range(0, len(rows) or 1, _SHEET_ROWS), 1):
                sheet = book.add_worksheet(title + (f" {part}" if first else ""))
                _fill(sheet, header, rows[first : first + _SHEET_ROWS], heading)
    return target.getvalue()


def _fill(sheet: Any, header: list[str], rows: list[list[Any]], heading: Any) -> None:
    # XlsxWriter would take a name like {=A1} for an array formula, whatever its options say.
    sheet.add_write_handler(str, lambda sheet, *arguments: sheet.write_string(*arguments))
    sheet.write_row(0, 0, header, heading)
    for number, row in enumerate(rows, 1):
        sheet.write_row(number, 0, row)
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(rows), len(header) - 1)
    sheet.autofit()
