"""What a sheet's author sees or means, and calamine does not give: errors, hidden rows and the formulas of totals.

The elements are those of ECMA-376 Part 1, SpreadsheetML.
"""

import io
import re
import zipfile

import xlrd

from calculations.readers.tables.cells import UNCALCULATED
from calculations.readers.tables.grids import Marks, column_number
from calculations.readers.tables.workbook_errors import error_cells

_MOST_ERRORS = 1_000_000
_DAYS_FROM_1900_TO_1904 = 1462
_HIDDEN_ROW = re.compile(rb'<row (?=[^<>]*\b(?:hidden="(?:1|true)"|ht="0"))[^<>]*?\br="(\d{1,7})"')
_FORMULA = rb'<c r="([A-Z]{1,3})(\d{1,7})"[^<>]*+><f[^<>]*+'
_PLACEHOLDER = re.compile(_FORMULA + rb">(?:[^<>]*+</f>)?(?:<v>0?</v>|<v ?/>)")
_OWN_CELL = rb"\$?\1\$?\d+"
_OWN_CELLS = rb"%b(?:[:,]%b)+" % (_OWN_CELL, _OWN_CELL)
_SUM = re.compile(
    _FORMULA
    + rb">[=+]?(?:(?:ROUND\()?(?:SUM\(|SUBTOTAL\(\d+, ?)%b\)|%b(?:\+%b)+<)" % (_OWN_CELLS, _OWN_CELL, _OWN_CELL)
)


def add_marks(marks: Marks, xml: bytes, *, calculated: bool) -> None:
    """From a piece of a sheet. A program that cannot calculate stores 0 as each formula's result."""
    if len(marks.errors) < _MOST_ERRORS:
        marks.errors.update(error_cells(xml))
    if b"hidden=" in xml or b' ht="0"' in xml:
        marks.hidden_rows.extend(map(int, _HIDDEN_ROW.findall(xml)))
    if b"</f>" not in xml and b"<f " not in xml:
        return
    marks.sum_rows.extend(int(row) for _, row in _SUM.findall(xml))
    if not calculated and len(marks.errors) < _MOST_ERRORS:
        for letters, row in _PLACEHOLDER.findall(xml):
            marks.errors[int(row) - 1, column_number(letters) - 1] = UNCALCULATED


def was_calculated(book: bytes) -> bool:
    """Such a program asks for the workbook to be calculated when it is opened. Saving it drops the request."""
    return not re.search(rb"""fullCalcOnLoad=["'](1|true)""", book)


def serial_offset(book: bytes) -> int:
    return _DAYS_FROM_1900_TO_1904 if re.search(rb"""date1904=["'](1|true)""", book) else 0


def marks_of_xls(content: bytes) -> dict[str, Marks]:
    """By sheet. The old format has no XML to search."""
    book = xlrd.open_workbook(file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    return {
        sheet.name: Marks(
            errors={
                (row, column): xlrd.error_text_from_code.get(sheet.cell_value(row, column), "#VALUE!")
                for row in range(sheet.nrows)
                if xlrd.XL_CELL_ERROR in sheet.row_types(row)
                for column, kind in enumerate(sheet.row_types(row))
                if kind == xlrd.XL_CELL_ERROR
            },
            hidden_rows=[row + 1 for row, details in sheet.rowinfo_map.items() if details.hidden],
            serial_offset=_DAYS_FROM_1900_TO_1904 * book.datemode,
        )
        for sheet in book.sheets()
    }


def workbook_part(archive: zipfile.ZipFile) -> bytes:
    name = next(name for name in archive.namelist() if name.replace("\\", "/") == "xl/workbook.xml")
    try:
        with archive.open(name) as stream:
            return stream.read(16 << 20)
    except ValueError as fault:
        raise zipfile.BadZipFile from fault
