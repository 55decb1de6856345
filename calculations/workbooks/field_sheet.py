"""An audit's field sheet as a workbook."""

import io
from collections.abc import Sequence

import xlsxwriter

from calculations.methods.audit.field_sheet import TO_FILL
from calculations.workbooks.styles import HEADER_ROW, OPTIONS, STYLES

VERSION = 2
_WIDE = ("site", "address", "measure", "not_found", "not_reached", "notes")


def _heading(name: str) -> str:
    return name.replace("_", " ").capitalize().replace(" kw", " kW")


def field_workbook(title: str, header: Sequence[str], rows: Sequence[Sequence[str]]) -> bytes:
    """`header` and `rows` are those of the table `field_sheet`, as text."""
    target = io.BytesIO()
    with xlsxwriter.Workbook(target, OPTIONS) as book:
        style = {name: book.add_format(options) for name, options in STYLES.items()}
        blank, figure = (
            book.add_format({"border": 1, "border_color": "#7c8796"}),
            book.add_format({"num_format": "0.000"}),
        )
        sheet = book.add_worksheet("Field sheet")
        sheet.write_string(0, 0, title, style["title"])
        aside = f"mvportal field sheet, version {VERSION}. Fill in the dark columns. The sheet “Help” explains them."
        sheet.write_string(1, 0, aside, style["aside"])
        sheet.set_row(HEADER_ROW, 32)
        for at, name in enumerate(header):
            sheet.set_column(at, at, 26 if name in _WIDE else 13)
            sheet.write_string(HEADER_ROW, at, _heading(name), style["required" if name in TO_FILL else "optional"])
            for line, row in enumerate(rows, start=HEADER_ROW + 1):
                if name in TO_FILL:
                    sheet.write_blank(line, at, None, blank)
                elif name.startswith("claimed_"):
                    sheet.write_number(line, at, float(row[at]), figure if name.endswith("_kw") else None)
                else:
                    sheet.write_string(line, at, row[at], style["text"])
            if name.endswith("_seen"):
                choices = {"validate": "list", "source": ["Yes", "No"]}
                sheet.data_validation(HEADER_ROW + 1, at, HEADER_ROW + len(rows), at, choices)
        sheet.freeze_panes(HEADER_ROW + 1, 1)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(HEADER_ROW)

        guide = book.add_worksheet("Help")
        guide.set_column(0, 0, 22, style["prose"])
        guide.set_column(1, 1, 110, style["prose"])
        guide.write_row(0, 0, ["Column", "What to enter"], style["required"])
        for line, name in enumerate((name for name in TO_FILL if name in header), start=1):
            guide.write_row(line, 0, [_heading(name), TO_FILL[name]])
    return target.getvalue()
