"""Cells like #DIV/0!, and formulas that were never calculated. calamine gives both as empty, which would hide them."""

import re
import zipfile
from pathlib import PurePosixPath
from typing import TypeVar

from defusedxml import DefusedXmlException, ElementTree

from calculations.readers.tables.cells import UNCALCULATED
from calculations.readers.tables.grids import column_number

Errors = dict[tuple[int, int], str]
"""What each such cell shows, by its row and column, counted from 0."""
Found = TypeVar("Found")

_CELL = rb'<c r="([A-Z]{1,3})(\d{1,7})"'
_ERROR = re.compile(_CELL + rb'[^<>]* t="e"[^<>]*+>(?:<f[^<>]*+>[^<>]*+(?:</f>)?)?<v>([^<>]{1,20})')
_UNCALCULATED = re.compile(_CELL + rb'(?![^<>]* t="str")[^<>]*+><f[^<>]*+>(?:[^<>]*+</f>)?(?:<v ?/>|<v></v>)?</c>')


def error_cells(xml: bytes) -> Errors:
    found = _ERROR.findall(xml) if b't="e"' in xml else []
    if b"</f>" in xml or b"<f " in xml:
        found += [(*cell, UNCALCULATED.encode()) for cell in _UNCALCULATED.findall(xml)]
    return {(int(row) - 1, column_number(letters) - 1): text.decode("latin-1") for letters, row, text in found}


def by_sheet_name(by_part: dict[str, Found], archive: zipfile.ZipFile) -> dict[str, Found]:
    errors = {PurePosixPath(part).name: cells for part, cells in by_part.items() if cells}
    if not errors:
        return {}
    try:
        book, links = (
            ElementTree.fromstring(archive.read(part)) for part in ("xl/workbook.xml", "xl/_rels/workbook.xml.rels")
        )
    except (KeyError, ElementTree.ParseError, DefusedXmlException) as fault:
        raise zipfile.BadZipFile from fault
    parts = {link.get("Id"): PurePosixPath(link.get("Target", "")).name for link in links}
    return {
        sheet.get("name", ""): errors[parts[value]]
        for sheet in book.iterfind(".//{*}sheet")
        for attribute, value in sheet.items()
        if attribute.endswith("}id") and parts.get(value) in errors
    }
